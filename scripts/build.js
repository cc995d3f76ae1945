// Builds dist/. Name parts to build only those: node scripts/build.js cjs esm
import { chmodSync, cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { build } from "rolldown";
import { dts } from "rolldown-plugin-dts";
import { buildWeb } from "./build-web.js";
import { embedHighs, embedWorker } from "./embed.js";
import { compileKernels, copyKernels } from "./kernels.js";
import { DEPENDENCIES, examplePictures, importsOf, loadProblems, manifest } from "./problem-table.js";
import { buildSolutions } from "./solutions.js";

/** The five problems, each with the names that its solver exports. */
function contestProblems(all) {
  const isOfTheFive = ({ name }) => existsSync(`src/problems/contest/${name}`);
  return Promise.all(
    all.filter(isOfTheFive).map(async ({ name, aliases, solve }) => {
      const { answerLine, read } = await solve();
      const parts = answerLine ? "solve, answerLine" : "solve";
      const folder = `./problems/contest/${name}`;
      const reader = `import { read } from "${folder}/${read ? "solve" : "read"}.js";`;
      return { name, aliases, folder, parts, imports: `${reader} import { ${parts} } from "${folder}/solve.js";` };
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
    // A module may be loaded lazily for the command's sake, and eagerly by another entry.
    checks: { ineffectiveDynamicImport: false },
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
}).map(([name, test], k, all) => ({
  name,
  test: (id) => test.test(id.replaceAll("\\", "/")),
  priority: all.length - k,
}));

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

/** The input validators of "package". Kattis takes the exit status 42 as yes, and 43 as no. */
function validatorOutputs(problems) {
  return problems.map(({ name, folder }) => ({
    ...entry(
      `import { validateForJudge } from "./cli/validator.js"; import { validate } from "${folder}/contest.js"; validateForJudge(validate);`,
    ),
    transform: { target: "es2019" },
    output: {
      file: `dist/contest/${name}-validator.txt`,
      format: "cjs",
      postBanner: `#!/usr/bin/env node\n// Validates an input of "${name}": exit status 42 accepts it, and 43 rejects it.\n// From tightcut (MIT licence).`,
    },
  }));
}

copyKernels();
await Promise.all([compileKernels(), embedHighs()]);
const [list] = await Promise.all([loadProblems(), embedWorker()]);
const problems = await contestProblems(list);
let contestBuild;
/** The playground shows the solutions, so both parts wait for one build of them. */
const contest = () => (contestBuild ??= Promise.all([buildSolutions(problems), build(validatorOutputs(problems))]));
const PARTS = {
  types,
  esm: () => build(moduleOutput()),
  cjs: () => build(commandOutputs(problems)).then(() => chmodSync("dist/cli/tightcut.cjs", 0o755)),
  contest,
  web: () => contest().then(async () => buildWeb(await examplePictures(list), problems)),
};
const wanted = process.argv.slice(2);
for (const folder of wanted.length > 0 ? wanted : [""]) rmSync(`dist/${folder}`, { recursive: true, force: true });
mkdirSync("dist", { recursive: true });
cpSync("generated/data", "dist/data", { recursive: true, filter: (path) => !path.endsWith(".cts") });
await Promise.all((wanted.length > 0 ? wanted : Object.keys(PARTS)).map((part) => PARTS[part]()));
