// Builds dist/. Name parts to build only those: node scripts/build.js cli lib
import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, resolve } from "node:path";
import { promisify } from "node:util";
import { build, transform } from "esbuild";
import { buildWeb } from "./build-web.js";
import { copyKernels } from "./kernels.js";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const CONTEST = ["party", "dominoes", "processors", "costflow", "tree"];

function lib() {
  return build({ entryPoints: ["src/index.ts", "src/draw.ts"], outdir: "dist/lib", bundle: true, splitting: true, format: "esm", target: "es2022", packages: "external" });
}

function types() {
  return promisify(execFile)(process.execPath, [createRequire(import.meta.url).resolve("typescript/bin/tsc"), "-p", "tsconfig.types.json"]);
}

// CommonJS starts sooner than ES modules, but esbuild splits only the latter. So each piece is converted afterwards.
async function cli() {
  const { outputFiles } = await build({
    entryPoints: ["src/cli/tightcut.ts"],
    outdir: "dist/cli",
    outExtension: { ".js": ".cjs" },
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    external: Object.keys(manifest.dependencies).filter((name) => name !== "commander"),
    define: { PACKAGE_VERSION: JSON.stringify(manifest.version) },
    write: false,
  });
  for (const { path, text } of outputFiles) {
    const { code } = await transform(text, { format: "cjs", platform: "node", supported: { "dynamic-import": false }, minifyWhitespace: true });
    const isMain = basename(path) === "tightcut.cjs";
    writeFileSync(path, `${isMain ? "#!/usr/bin/env node\n" : ""}"use strict";${code}`, { mode: isMain ? 0o755 : 0o644 });
  }
}

const oneAlgorithm = {
  name: "one-algorithm",
  setup: (bundler) => bundler.onResolve({ filter: /engines\/max-flow\.js$/ }, () => ({ path: resolve("src/engines/max-flow-doubles.ts") })),
};

async function judgeProgram(file, heading, contents) {
  const { outputFiles } = await build({ stdin: { contents, resolveDir: "src", sourcefile: "main" }, bundle: true, format: "cjs", platform: "node", target: "node12", charset: "utf8", plugins: [oneAlgorithm], write: false });
  writeFileSync(`dist/contest/${file}.txt`, `${heading}\n// Built from the source of tightcut ${manifest.version} (MIT licence). Runs on Node 12 and later.\n"use strict";\n${outputFiles[0].text.replace(/^"use strict";\n/, "")}`);
}

async function contest() {
  for (const name of CONTEST) {
    const parts = /function answerLine/.test(readFileSync(`src/problems/${name}/solve.ts`, "utf8")) ? "solve, answerLine" : "solve";
    await judgeProgram(name, `// Solves "${name}": standard input to standard output. The program starts at the last line.`,
      `import { answerJudge } from "./cli/judge-io.js"; import { read } from "./problems/${name}/read.js"; import { ${parts} } from "./problems/${name}/solve.js"; answerJudge(read, ${parts});`);
    await judgeProgram(`${name}-validator`, `#!/usr/bin/env node\n// Validates an input of "${name}": exit status 42 accepts it, and 43 rejects it.`,
      `import { validateForJudge } from "./cli/judge-io.js"; import { validate } from "./problems/${name}/validate.js"; validateForJudge(validate);`);
  }
}

const PARTS = { types, lib, cli, contest, web: buildWeb };
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
copyKernels();
for (const part of wanted) {
  rmSync(`dist/${part}`, { recursive: true, force: true });
  mkdirSync(`dist/${part}`, { recursive: true });
}
await Promise.all(wanted.map((part) => PARTS[part]()));
