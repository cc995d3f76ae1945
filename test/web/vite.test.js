import { symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { build, preview } from "vite";
import { describe, expect, onTestFinished, test } from "vitest";
import { hasNoBrowser, useBrowser } from "../support/browser.js";
import { projectWithTarball } from "../support/tarball.js";

const APP = `
import { dominoes } from "tightcut";
import { allocate } from "tightcut/allocate";
import { assign } from "tightcut/async";
import { drawDominoes } from "tightcut/draw";
import { readAssignment } from "tightcut/formats";
import { maxFlow } from "tightcut/graphology";

const people = ["Ada", "Ben"].map((name, k) => ({ name, choices: k ? ["Chess", "Drama"] : ["Drama", "Chess"] }));
const options = ["Chess", "Drama"].map((name) => ({ name, capacity: 2, minimum: 2 }));
window.found = Promise.all([
  dominoes([".."]).answer,
  allocate({ people, options, mayCancel: true }).then(({ certificate }) => certificate.proof),
  readAssignment("4,1\\n2,8").then(async (costs) => (await assign(costs)).value),
  assign([[1]], { signal: AbortSignal.abort() }).catch(({ name }) => name),
  drawDominoes([".."]).slice(0, 4),
  typeof maxFlow.assign,
]);
`;

describe.skipIf(hasNoBrowser)("a Vite app without a configuration", () => {
  const site = {};
  const visit = useBrowser(site);

  test("can use every entry of the tarball", async () => {
    const root = projectWithTarball({
      "index.html": '<link rel="icon" href="data:,"><script type="module" src="app.js"></script>',
      "app.js": APP,
    });
    symlinkSync(resolve("node_modules"), `${root}/node_modules/tightcut/node_modules`);
    await build({ root, configFile: false, logLevel: "error" });
    const server = await preview({
      root,
      configFile: false,
      logLevel: "error",
      preview: { host: "127.0.0.1", port: 0 },
    });
    onTestFinished(() => server.close());
    [site.address] = server.resolvedUrls.local;
    expect(await (await visit("")).evaluate(() => window.found)).toEqual([
      1,
      "search",
      3,
      "AbortError",
      "<svg",
      "function",
    ]);
  });
});
