// The packed package in a page, by each bundler, with no configuration.
import { build as esbuild } from "esbuild";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { promisify } from "node:util";
import * as vite from "vite";
import * as vite7 from "vite7";
import { describe, expect, onTestFinished, test } from "vitest";
import webpack from "webpack";
import { hasNoBrowser, useBrowser } from "../support/browser.js";
import { FROM_EVERY_ENTRY, addDependencies, projectWithTarball, usingEveryEntry } from "../support/tarball.js";

const ENTRIES = ["", "/async", "/allocate", "/draw", "/formats", "/graphology"].map((name) => `tightcut${name}`);
const APP = `${ENTRIES.map((name, k) => `import * as entry${k} from "${name}";`).join("\n")}
const entries = { ${ENTRIES.map((name, k) => `"${name}": entry${k}`).join(", ")} };
window.found = ${usingEveryEntry("entries[$]")};`;
const page = (script) => `<link rel="icon" href="data:,"><script ${script}></script>`;
const LOCAL = { host: "127.0.0.1", port: 0 };

async function serveFolder(folder) {
  const server = createServer(({ url }, response) => {
    const path = `${folder}${url === "/" ? "/index.html" : url}`;
    response.writeHead(200, { "content-type": `text/${url === "/" ? "html" : "javascript"}; charset=utf-8` });
    response.end(existsSync(path) ? readFileSync(path) : "");
  }).listen(LOCAL);
  onTestFinished(() => server.close());
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}/`;
}

const BUNDLERS = {
  async "Vite's build"(root) {
    await vite.build({ root, configFile: false, logLevel: "error" });
    return serveFolder(`${root}/dist`);
  },
  async "Vite 7's development server"(root) {
    const server = await (
      await vite7.createServer({ root, configFile: false, logLevel: "error", server: LOCAL })
    ).listen();
    onTestFinished(() => server.close());
    return server.resolvedUrls.local[0];
  },
  async esbuild(root) {
    await esbuild({ entryPoints: [`${root}/app.js`], bundle: true, outdir: `${root}/dist` });
    writeFileSync(`${root}/dist/index.html`, page('src="app.js"'));
    return serveFolder(`${root}/dist`);
  },
  async webpack(root) {
    const stats = await promisify(webpack)({
      context: root,
      entry: "./app.js",
      mode: "none",
      output: { path: `${root}/dist` },
    });
    expect([...stats.compilation.errors, ...stats.compilation.warnings].map(String)).toEqual([]);
    writeFileSync(`${root}/dist/index.html`, page('src="main.js"'));
    return serveFolder(`${root}/dist`);
  },
};

describe.skipIf(hasNoBrowser)("every entry of the tarball works in a page", () => {
  const site = {};
  const visit = useBrowser(site);

  test.each(Object.keys(BUNDLERS))("by %s", async (name) => {
    const root = projectWithTarball({ "index.html": page('type="module" src="app.js"'), "app.js": APP });
    site.address = await BUNDLERS[name](addDependencies(root));
    const opened = await visit("");
    await opened.waitForFunction(() => "found" in window);
    expect(await opened.evaluate(() => window.found)).toEqual(FROM_EVERY_ENTRY);
  });
});
