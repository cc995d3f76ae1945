import { buildSync } from "esbuild";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";

test.each([
  ["assignMatrix", 15],
  ["assign", 50],
  ["maxFlow", 45],
  ["minCostFlow", 70],
])("a browser bundle with %s alone is at most %i kB, minified and gzipped", (name, kilobytes) => {
  const { outputFiles } = buildSync({
    stdin: { contents: `export { ${name} } from "./dist/esm/index.js"`, resolveDir: "." },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThanOrEqual(1000 * kilobytes);
});
