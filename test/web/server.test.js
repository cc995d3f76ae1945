import { get } from "node:http";
import { expect, test } from "vitest";
import { useServer } from "../support/browser.js";

const site = useServer();

test("the server gives out the page's files and nothing else", async () => {
  const { address } = site;
  const status = (path, headers) =>
    new Promise((done) =>
      get({ host: "127.0.0.1", port: new URL(address).port, path, headers }, (response) =>
        done(response.resume().statusCode),
      ),
    );
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect(await Promise.all(["/", "/index.html?x", "/allocate.html"].map((path) => status(path)))).toEqual([
    200, 200, 200,
  ]);
  for (const path of ["/../cli/tightcut.cjs", "/%2e%2e/tightcut.html", "/..%5cpackage.json", "//main.js", "/%"])
    expect(await status(path)).toBe(404);
  expect(await status("/", { host: "elsewhere.test" })).toBe(403);
});
