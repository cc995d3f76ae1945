// What the package carries inside itself: HiGHS, and the worker of tightcut/async. Both kinds of module share each text.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const packagePath = createRequire(import.meta.url).resolve;

function writeData(name, heading, text) {
  mkdirSync("generated/data", { recursive: true });
  writeFileSync(`generated/data/${name}.cjs`, `/*! ${heading} */\nmodule.exports = ${JSON.stringify(text)};\n`);
  writeFileSync(`generated/data/${name}.d.cts`, "declare const text: string;\nexport = text;\n");
}

/** The loader is told that it is never in Node, so that it asks for none of Node's modules. */
export async function embedHighs() {
  const licence = readFileSync(`${dirname(packagePath("highs"))}/../LICENSE`, "utf8");
  const binary = gzipSync(readFileSync(packagePath("highs/runtime"))).toString("base64");
  writeData("highs", `HiGHS (https://highs.dev), from the package "highs", gzipped.\n\n${licence}`, binary);
  const loader = readFileSync(packagePath("highs"), "utf8").replace(/require\("node:\w+"\)/g, "undefined");
  await build({
    stdin: { contents: loader },
    define: { "globalThis.process": "undefined", __filename: "undefined", __dirname: "undefined", define: "undefined" },
    bundle: true,
    minify: true,
    format: "esm",
    outfile: "generated/highs-loader.js",
  });
  writeFileSync("generated/highs-loader.d.ts", 'export { default } from "highs";\n');
}

export async function embedWorker() {
  const options = { bundle: true, minify: true, format: "iife", target: "es2022", write: false };
  const { outputFiles } = await build({ entryPoints: ["src/entries/async/worker.ts"], ...options });
  writeData("worker", "The worker of tightcut/async.", outputFiles[0].text);
}
