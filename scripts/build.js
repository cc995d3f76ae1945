// Builds dist/. Name parts to build only those: node scripts/build.js cli lib
import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { promisify } from "node:util";
import { build, transform } from "esbuild";
import { buildWeb } from "./build-web.js";
import { compileVectorKernel, copyKernels } from "./kernels.js";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));

/** The rows of the table of problems, without their parts. */
async function loadTable() {
  const { code } = await transform(
    readFileSync("src/problems/table.ts", "utf8")
      .replace(/^import .*/gm, "")
      .replace(/^ +flags: .*/gm, ""),
    { loader: "ts" },
  );
  return (await import(`data:text/javascript,${encodeURIComponent(code)}`)).PROBLEMS;
}

const CONTEST = (await loadTable()).filter(({ contest }) => contest);
const solverParts = (name) =>
  /function answerLine/.test(readFileSync(`src/problems/${name}/solve.ts`, "utf8")) ? "solve, answerLine" : "solve";
const solverImports = (name) =>
  `import { read } from "./problems/${name}/read.js"; import { ${solverParts(name)} } from "./problems/${name}/solve.js";`;

function lib() {
  return build({
    entryPoints: ["src/index.ts", "src/draw.ts"],
    outdir: "dist/lib",
    bundle: true,
    splitting: true,
    format: "esm",
    target: "es2022",
    packages: "external",
    minifySyntax: true,
  });
}

function types() {
  return promisify(execFile)(process.execPath, [
    createRequire(import.meta.url).resolve("typescript/bin/tsc"),
    "-p",
    "tsconfig.types.json",
  ]);
}

// CommonJS starts sooner than ES modules, but esbuild splits only the latter. Its own conversion would put a getter
// behind every imported name, which slows the hot loops, so the pieces' imports and exports are rewritten here.
function asCommonJs(text) {
  return text
    .replace(/^import (\w+) from (".*");$/gm, "const $1 = ((loaded) => loaded.default ?? loaded)(require($2));")
    .replace(
      /^import (\{[^}]*\}) from (".*");$/gm,
      (_, names, path) => `const ${names.replace(/ as /g, ": ")} = require(${path});`,
    )
    .replace(/^import (".*");$/gm, "require($1);")
    .replace(/^export (\{[^}]*\});$/m, (_, names) => `module.exports = ${names.replace(/(\S+) as (\w+)/g, "$2: $1")};`)
    .replace(/\bimport\((".*?")\)/g, "Promise.resolve(require($1))");
}

async function cli() {
  const { outputFiles } = await build({
    entryPoints: ["src/cli/main.ts"],
    outdir: "dist/cli",
    outExtension: { ".js": ".cjs" },
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    minifySyntax: true,
    external: Object.keys(manifest.dependencies).filter((name) => name !== "commander"),
    define: { PACKAGE_VERSION: JSON.stringify(manifest.version) },
    write: false,
  });
  for (const { path, text } of outputFiles) {
    const { code } = await transform(asCommonJs(text), { minifyWhitespace: true });
    writeFileSync(path, `"use strict";${code}`);
  }
  await launcher();
}

// A judge runs "tightcut party < input" and counts the milliseconds. So that way of calling a contest problem loads one
// small file, and every other way loads the whole command line.
async function launcher() {
  for (const { name } of CONTEST) {
    const contents = `import { answerPlainly } from "./cli/plain.js"; ${solverImports(name)} export const run = (file, whole) => answerPlainly("${name}", file, whole, read, ${solverParts(name)});`;
    await build({
      stdin: { contents, resolveDir: "src" },
      outfile: `dist/cli/${name}.cjs`,
      bundle: true,
      format: "cjs",
      platform: "node",
      target: "node20",
      minifySyntax: true,
      minifyWhitespace: true,
      banner: { js: '"use strict";' },
    });
  }
  const names = CONTEST.flatMap(({ name, aliases }) => [name, ...aliases].map((word) => [word, name]));
  const code = `#!/usr/bin/env node
const [, , word, file, ...rest] = process.argv;
const name = rest.length === 0 && !file?.startsWith("-") && new Map(${JSON.stringify(names)}).get(word);
const whole = (input) => require("./main.cjs").run(input);
if (name) require(\`./\${name}.cjs\`).run(file, whole);
else whole();
`;
  writeFileSync("dist/cli/tightcut.cjs", code, { mode: 0o755 });
}

// A bundle gets one algorithm per engine. It keeps the doc comments, which esbuild spares only if they look like licences.
const forJudges = {
  name: "for-judges",
  setup(bundler) {
    bundler.onResolve({ filter: /engines\/max-flow\.js$/ }, () => ({
      path: resolve("src/engines/max-flow-doubles.ts"),
    }));
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(
        /^\/\*\*(?=((?!\*\/)[^])*\*\/\n(export )?(function|class|const))/gm,
        "/*!*",
      ),
      loader: "ts",
    }));
  },
};

async function judgeProgram(file, heading, contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: "src", sourcefile: "main" },
    bundle: true,
    format: "cjs",
    platform: "node",
    target: "node12",
    charset: "utf8",
    plugins: [forJudges],
    legalComments: "inline",
    write: false,
  });
  writeFileSync(
    `dist/contest/${file}.txt`,
    `${heading}\n// Built from the source of tightcut ${manifest.version} (MIT licence). Runs on Node 12 and later.\n"use strict";\n${outputFiles[0].text
      .replace(/^"use strict";\n/, "")
      .replace(/(^\/\*!\*((?!\*\/)[^])*\*\/\n)+(?=\/\*!|\n)/gm, "")
      .replaceAll("/*!*", "/**")}`,
  );
}

async function contest() {
  for (const { name } of CONTEST) {
    await judgeProgram(
      name,
      `// Solves "${name}": standard input to standard output. The program starts at the last line.`,
      `import { answerJudge } from "./cli/judge-io.js"; ${solverImports(name)} answerJudge(read, ${solverParts(name)});`,
    );
    await judgeProgram(
      `${name}-validator`,
      `#!/usr/bin/env node\n// Validates an input of "${name}": exit status 42 accepts it, and 43 rejects it.`,
      `import { validateForJudge } from "./cli/judge-io.js"; import { validate } from "./problems/${name}/validate.js"; validateForJudge(validate);`,
    );
  }
}

const PARTS = { types, lib, cli, contest, web: buildWeb };
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
copyKernels();
await compileVectorKernel();
for (const part of wanted) {
  rmSync(`dist/${part}`, { recursive: true, force: true });
  mkdirSync(`dist/${part}`, { recursive: true });
}
await Promise.all(wanted.map((part) => PARTS[part]()));
