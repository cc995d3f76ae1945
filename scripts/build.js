// Builds dist/. Name parts to build only those: node scripts/build.js cjs esm
import { chmodSync, cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { transform } from "esbuild";
import { build } from "rolldown";
import { dts } from "rolldown-plugin-dts";
import { buildWeb } from "./build-web.js";
import { embedHighs, embedWorker } from "./embed.js";
import { compileKernels, copyKernels } from "./kernels.js";
import { DEPENDENCIES, examplePictures, importsOf, loadProblems, manifest } from "./problem-table.js";

/** The five problems, each with the names that its solver exports. */
function contestProblems(all) {
  const isOfTheFive = ({ name }) => existsSync(`src/problems/contest/${name}`);
  return Promise.all(
    all.filter(isOfTheFive).map(async ({ name, aliases, solve }) => {
      const { answerLine, read } = await solve();
      const parts = answerLine ? "solve, answerLine" : "solve";
      const folder = `./problems/contest/${name}`;
      const reader = `import { read } from "${folder}/${read ? "solve" : "read"}.js";`;
      return {
        name,
        aliases,
        folder,
        parts,
        reader,
        imports: `${reader} import { ${parts} } from "${folder}/solve.js";`,
      };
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

const ENTRIES = Object.keys(manifest.exports)
  .filter((path) => !path.endsWith(".json"))
  .map((path) => (path === "." ? "index" : basename(path)));
const ENTRY_FILES = ENTRIES.map((name) => `src/entries/${name}.ts`);

/** The large texts are shipped once, for both kinds of module. */
const SHARED_DATA = {
  name: "shared-data",
  resolveId: (name) => (name.includes("/generated/data/") ? { id: `../data/${basename(name)}`, external: true } : null),
};

/** For `import`, and for bundlers, which drop what is not used. */
function moduleOutput() {
  return {
    input: ENTRY_FILES,
    external: importsOf(DEPENDENCIES),
    plugins: [SHARED_DATA],
    makeAbsoluteExternalsRelative: false,
    transform: { target: "es2022" },
    output: { dir: "dist/esm", comments: { jsdoc: false } },
  };
}

/** One set of declarations serves both kinds of module. */
async function types() {
  await build({
    input: ENTRY_FILES,
    external: [/^[^./]/].map((pattern) => new RegExp(`${pattern.source}(?!rc/)`)),
    plugins: [dts({ emitDtsOnly: true, compilerOptions: { noCheck: true } })],
    checks: { bundlerTimings: false },
    output: { dir: "dist/types" },
  });
  writeFileSync("dist/types/package.json", '{ "type": "commonjs" }\n');
  for (const name of ENTRIES) writeFileSync(`dist/types/${name}.d.mts`, `export * from "./${name}.js";\n`);
}

/** Small modules that load together share a file. Each group also takes what it imports, unless an earlier one has that. */
const GROUPS = Object.entries({
  base: /src\/(core\/|input\/|engines\/shared\/|.*\/shape\.ts|formats\/(bytes|scanner|numerals|records|sniff|unpack|\w+-lines))/,
  check: /src\/(verify\/|problems\/.*\/check)/,
  tables: /src\/formats\/tables\/(?!options|xls|ods|archive|preflib|spaced|stored-values|workbook|csv|encoding)/,
  contest: /src\/problems\/contest\/\w+\/contest\.ts/,
}).map(([name, test], k) => ({ name, test: (id) => test.test(id.replaceAll("\\", "/")), priority: -k }));

/** Only the playground teaches. */
const NO_LESSONS = {
  name: "no-lessons",
  resolveId: (name) => (name === "./teach.js" ? { id: name, external: true } : null),
};

// A judge runs "tightcut party < input" and counts the milliseconds. So that way of calling a contest problem loads one
// small file, and every other way loads the whole command line.
function commandOutputs(problems) {
  const words = problems.flatMap(({ name, aliases }) => [name, ...aliases].map((word) => [word, name]));
  const launcher = `const [, , word, file, ...rest] = process.argv;
    const name = rest.length === 0 && !file?.startsWith("-") && new Map(${JSON.stringify(words)}).get(word);
    const whole = (input) => module.require(__dirname + "/../cjs/main.cjs").run(input);
    if (name) module.require(__dirname + "/" + name + ".cjs").run(file, whole);
    else whole();`;
  return [
    {
      // The command shares its code with the library's CommonJS copy.
      input: [...ENTRY_FILES, "src/cli/main.ts", "src/cli/search-worker.ts"],
      platform: "node",
      external: importsOf(DEPENDENCIES),
      plugins: [SHARED_DATA, NO_LESSONS],
      makeAbsoluteExternalsRelative: false,
      transform: { target: "node20", define: { PACKAGE_VERSION: JSON.stringify(manifest.version) } },
      output: {
        ...COMMAND_OUTPUT,
        dir: "dist/cjs",
        entryFileNames: "[name].cjs",
        chunkFileNames: "[name]-[hash].cjs",
        dynamicImportInCjs: false,
        codeSplitting: { groups: GROUPS },
        // Chunks hand over their exports through getters, which would slow the hot loops. This makes them plain values.
        footer: ({ isEntry }) => (isEntry ? "" : "module.exports = { ...module.exports };"),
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

const PROVENANCE = `// Built from the source of tightcut ${manifest.version} (MIT licence). Runs on Node 12 and later.`;

function judgeOutputs(problems) {
  const program = (file, heading, code) => ({
    ...entry(code, ONE_METHOD, FOR_NODE_12),
    checks: { bundlerTimings: false },
    output: { file: `dist/contest/${file}.txt`, format: "cjs", strict: true, postBanner: `${heading}\n${PROVENANCE}` },
  });
  return problems.flatMap(({ name, folder, reader, imports, parts }) => [
    program(
      name,
      `// Solves "${name}": standard input to standard output. The program starts at the last line.`,
      `import { answerJudge } from "./cli/judge-io.js"; ${imports} answerJudge(read, ${parts});`,
    ),
    ...Object.entries({ wrong: "gives wrong answers", slow: "is far too slow" }).map(([kind, fault]) =>
      program(
        `${name}-${kind}`,
        `// A solution of "${name}" that ${fault}. The tests must catch it.`,
        `import { answerJudge } from "./cli/judge-io.js"; ${reader} import { ${kind} } from "${folder}/contest.js"; answerJudge(read, ${kind});`,
      ),
    ),
    program(
      `${name}-validator`,
      `#!/usr/bin/env node\n// Validates an input of "${name}": exit status 42 accepts it, and 43 rejects it.`,
      `import { validateForJudge } from "./cli/judge-io.js"; import { validate } from "${folder}/contest.js"; validateForJudge(validate);`,
    ),
  ]);
}

/** Code to paste above one's own. It declares one name, and its strict mode ends with it. */
function classOutputs() {
  return Object.entries({ maxflow: "MfGraph", mincost: "McfGraph" }).map(([name, own]) => ({
    ...entry(`export { ${own} as default } from "./judge/classes/${name}.js";`, FOR_NODE_12),
    checks: { bundlerTimings: false },
    output: {
      file: `dist/contest/${name}.txt`,
      format: "iife",
      name: own,
      strict: true,
      postBanner: `// The class ${own}, with the calls of AtCoder Library in camel case. Your own code goes below.\n${PROVENANCE}`,
    },
  }));
}

copyKernels();
await Promise.all([compileKernels(), embedHighs()]);
const [list] = await Promise.all([loadProblems(), embedWorker()]);
const problems = await contestProblems(list);
const PARTS = {
  types,
  esm: () => build(moduleOutput()),
  cjs: () => build(commandOutputs(problems)).then(() => chmodSync("dist/cli/tightcut.cjs", 0o755)),
  contest: () => build([...judgeOutputs(problems), ...classOutputs()]),
  web: () => PARTS.contest().then(async () => buildWeb(await examplePictures(list), problems)),
};
const wanted = process.argv.slice(2);
for (const folder of wanted.length > 0 ? wanted : [""]) rmSync(`dist/${folder}`, { recursive: true, force: true });
mkdirSync("dist", { recursive: true });
cpSync("generated/data", "dist/data", { recursive: true, filter: (path) => !path.endsWith(".cts") });
await Promise.all((wanted.length > 0 ? wanted : Object.keys(PARTS)).map((part) => PARTS[part]()));
