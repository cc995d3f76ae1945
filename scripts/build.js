// Builds dist/. Name parts to build only those: node scripts/build.js cli lib
import { execFile } from "node:child_process";
import { chmodSync, mkdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { promisify } from "node:util";
import { transform } from "esbuild";
import { build } from "rolldown";
import { buildWeb } from "./build-web.js";
import { compileKernels, copyKernels } from "./kernels.js";
import { DEPENDENCIES, examplePictures, importsOf, loadProblems, manifest } from "./problem-table.js";

/** The contest problems of the table of commands, each with the names that its solver exports. */
function contestProblems(all) {
  return Promise.all(
    all
      .filter(({ contest }) => contest)
      .map(async ({ name, aliases, solve }) => {
        const parts = (await solve()).answerLine ? "solve, answerLine" : "solve";
        const folder = `./problems/contest/${name}`;
        const imports = `import { read } from "${folder}/read.js"; import { ${parts} } from "${folder}/solve.js";`;
        return { name, aliases, folder, parts, imports };
      }),
  );
}

/** Options for a bundle whose entry is this code, as if it were a file in src/. */
function entry(code, ...plugins) {
  const id = resolve("src/main.js");
  const plugin = {
    name: "entry",
    resolveId: (name) => (name === id ? id : null),
    load: (name) => (name === id ? code : null),
  };
  return { input: id, platform: "node", plugins: [plugin, ...plugins] };
}

/** CommonJS starts sooner than ES modules, and text without blanks is parsed sooner. */
const COMMAND_OUTPUT = { format: "cjs", strict: true, minify: { compress: true, mangle: false }, comments: false };

/** package.json's "imports" picks the thread, which starts the worker beside it. */
const WORKER_PARTS = ["node-thread", "node-worker", "browser-thread", "browser-worker"].map((name) => `async/${name}`);

function libraryOutputs() {
  return [
    {
      input: [
        "src/index.ts",
        "src/draw.ts",
        ...["allocate", "formats", "async", "graphology", ...WORKER_PARTS].map((name) => `src/entries/${name}.ts`),
      ],
      external: [...importsOf(DEPENDENCIES), /^node:/, "#thread"],
      transform: { target: "es2022" },
      output: { dir: "dist/lib", comments: { jsdoc: false } },
    },
  ];
}

// A judge runs "tightcut party < input" and counts the milliseconds. So that way of calling a contest problem loads one
// small file, and every other way loads the whole command line.
function commandOutputs(problems) {
  const words = problems.flatMap(({ name, aliases }) => [name, ...aliases].map((word) => [word, name]));
  const launcher = `const [, , word, file, ...rest] = process.argv;
    const name = rest.length === 0 && !file?.startsWith("-") && new Map(${JSON.stringify(words)}).get(word);
    const whole = (input) => module.require(__dirname + "/main.cjs").run(input);
    if (name) module.require(__dirname + "/" + name + ".cjs").run(file, whole);
    else whole();`;
  return [
    {
      input: ["src/cli/main.ts", "src/cli/search-worker.ts"],
      platform: "node",
      external: importsOf(DEPENDENCIES.filter((name) => name !== "commander")),
      transform: { target: "node20", define: { PACKAGE_VERSION: JSON.stringify(manifest.version) } },
      output: {
        ...COMMAND_OUTPUT,
        dir: "dist/cli",
        entryFileNames: "[name].cjs",
        chunkFileNames: "[name]-[hash].cjs",
        dynamicImportInCjs: false,
        // Chunks hand over their exports through getters, which would slow the hot loops. This makes them plain values.
        footer: "module.exports = { ...module.exports };",
      },
    },
    ...problems.map(({ name, imports, parts }) => ({
      ...entry(`import { answerPlainly } from "./cli/plain.js"; ${imports}
        export const run = (file, whole) => answerPlainly("${name}", file, whole, read, ${parts});`),
      output: { ...COMMAND_OUTPUT, file: `dist/cli/${name}.cjs` },
    })),
    { ...entry(launcher), output: { file: "dist/cli/tightcut.cjs", format: "cjs", banner: "#!/usr/bin/env node" } },
  ];
}

/** A judge's program carries one max-flow method and no WebAssembly, so that a student can read it whole. */
const ONE_METHOD = {
  name: "one-method",
  resolveId(name) {
    if (name.includes("/generated/wasm/")) return "no-webassembly";
    const [, path] = /(max-flow\/max-flow|shared\/back-ends)\.js$/.exec(name) ?? [];
    return path ? resolve(`src/engines/${path}-for-judges.ts`) : null;
  },
  load: (name) => (name === "no-webassembly" ? "export const webassembly = {};" : null),
};

/**
 * esbuild writes `??` and `?.` for Node 12 more plainly than Rolldown does, but it drops comments. So it gets one
 * statement at a time, and the comments between them stay.
 */
const FOR_NODE_12 = {
  name: "for-node-12",
  async renderChunk(code) {
    const statements = this.parse(code).body;
    const pieces = statements.map(async ({ start, end }, k) => {
      const lowered = await transform(code.slice(start, end), { target: "node12", charset: "utf8" });
      return code.slice(statements[k - 1]?.end ?? 0, start) + lowered.code.trimEnd();
    });
    return `${(await Promise.all(pieces)).join("")}\n`;
  },
};

function judgeOutputs(problems) {
  const program = (file, heading, code) => ({
    ...entry(code, ONE_METHOD, FOR_NODE_12),
    checks: { bundlerTimings: false },
    output: {
      file: `dist/contest/${file}.txt`,
      format: "cjs",
      strict: true,
      postBanner: `${heading}\n// Built from the source of tightcut ${manifest.version} (MIT licence). Runs on Node 12 and later.`,
    },
  });
  return problems.flatMap(({ name, folder, imports, parts }) => [
    program(
      name,
      `// Solves "${name}": standard input to standard output. The program starts at the last line.`,
      `import { answerJudge } from "./cli/judge-io.js"; ${imports} answerJudge(read, ${parts});`,
    ),
    ...Object.entries({ wrong: "gives wrong answers", slow: "is far too slow" }).map(([kind, fault]) =>
      program(
        `${name}-${kind}`,
        `// A solution of "${name}" that ${fault}. The tests must catch it.`,
        `import { answerJudge } from "./cli/judge-io.js"; import { read } from "${folder}/read.js"; import { ${kind} } from "${folder}/failing.js"; answerJudge(read, ${kind});`,
      ),
    ),
    program(
      `${name}-validator`,
      `#!/usr/bin/env node\n// Validates an input of "${name}": exit status 42 accepts it, and 43 rejects it.`,
      `import { validateForJudge } from "./cli/judge-io.js"; import { validate } from "${folder}/validate.js"; validateForJudge(validate);`,
    ),
  ]);
}

function types() {
  const compiler = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  return promisify(execFile)(process.execPath, [compiler, "-p", "tsconfig.types.json"]);
}

copyKernels();
await compileKernels();
const table = await loadProblems();
const problems = await contestProblems(table);
const PARTS = {
  types,
  lib: () => build(libraryOutputs()),
  cli: () => build(commandOutputs(problems)).then(() => chmodSync("dist/cli/tightcut.cjs", 0o755)),
  contest: () => build(judgeOutputs(problems)),
  web: async () => buildWeb(await examplePictures(table)),
};
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
for (const part of wanted) {
  rmSync(`dist/${part}`, { recursive: true, force: true });
  mkdirSync(`dist/${part}`, { recursive: true });
}
await Promise.all(wanted.map((part) => PARTS[part]()));
