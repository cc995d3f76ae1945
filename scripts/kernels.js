// Each kernel is written once, in the part of TypeScript that AssemblyScript also reads. This makes its copies in generated/.
// A JavaScript function that meets two array types slows down, so bigints get a copy that differs only in its imports.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { parseAst } from "rolldown/parseAst";

const WIDTH_MODULE = "src/engines/shared/float64.ts";
const RUNTIME = "src/engines/shared/kernel.ts";

/** Each kernel's entry, whether it has a copy for bigints, and the types of its amounts in WebAssembly. */
const KERNELS = [
  { entry: "max-flow/kernels/max-flow", bigint: true, int32: "i32", wide: "i64" },
  { entry: "max-flow/kernels/grid-arcs", int32: "i32", wide: "i64" },
  { entry: "max-flow/kernels/grid-planes", int32: "i32", wide: "i64" },
  { entry: "min-cost-flow/kernels/network-simplex", bigint: true, int32: "i32", wide: "i64" },
  { entry: "min-cost-flow/kernels/arc-fixing", int32: "i32", wide: "f64" },
  { entry: "min-cost-flow/kernels/detours", bigint: true, wide: "i64" },
  { entry: "min-cost-flow/kernels/cheapest-paths", bigint: true, wide: "i64" },
  { entry: "transport/kernels/arc-pool", bigint: true, wide: "i64" },
  { entry: "transport/kernels/pricing", wide: "f64" },
  { entry: "transport/kernels/point-pricing", wide: "f64" },
  { entry: "mean-cycle/kernels/negative-cycle", bigint: true, wide: "i64" },
  { entry: "cut/kernels/cuts", bigint: true, int32: "i32", wide: "i64" },
  { entry: "assignment/kernels/murty", bigint: true },
  { entry: "matching/kernels/matching", int32: "i32" },
  { entry: "matching/kernels/dominoes", int32: "i32" },
  { entry: "matching/kernels/desks", int32: "i32" },
  { entry: "blossom/kernels/cardinality", int32: "i32" },
  { entry: "blossom/kernels/weighted", bigint: true, int32: "i32", wide: "i64" },
  { entry: "assignment/kernels/path-search", bigint: true },
  { entry: "assignment/kernels/sparse-assignment", wide: "i64" },
  { entry: "assignment/kernels/dense-assignment", wide: "f64" },
].map((kernel) => ({ ...kernel, name: posix.basename(kernel.entry), entry: `src/engines/${kernel.entry}.ts` }));

const read = (path) => readFileSync(path, "utf8");
const parse = (text) => parseAst(text, { lang: "ts" });
const targetOf = (file, source) => posix.join(posix.dirname(file), source.value).replace(/\.js$/, ".ts");
const isKernel = (file) => file.includes("/kernels/");

function nodesOf(node) {
  if (typeof node !== "object" || node === null) return [];
  return [...(node.type ? [node] : []), ...Object.values(node).flatMap(nodesOf)];
}

function refuse(file, text, { start }, reason) {
  throw new Error(`${file}:${text.slice(0, start).split("\n").length}: cannot be translated: ${reason}`);
}

/** Replaces each node for which `rewrite` gives a text. */
function rewritten(file, text, rewrite) {
  const textOf = (part) => text.slice(part.start, part.end);
  const edits = nodesOf(parse(text))
    .map((node) => [node, rewrite(node, textOf, (reason) => refuse(file, text, node, reason))])
    .filter(([, replacement]) => replacement !== undefined)
    .sort(([a], [b]) => b.start - a.start);
  edits.forEach(([node], k) => k > 0 && node.end > edits[k - 1][0].start && refuse(file, text, node, "two edits nest"));
  return edits.reduce(
    (done, [{ start, end }, replacement]) => done.slice(0, start) + replacement + done.slice(end),
    text,
  );
}

/** Copies lie side by side in one folder. */
export function refuseSharedNames(files) {
  const byName = new Map();
  for (const file of files) {
    const other = byName.get(posix.basename(file)) ?? file;
    if (other !== file) throw new Error(`${file} and ${other} have one name, and would overwrite each other`);
    byName.set(posix.basename(file), file);
  }
}

/** The entry, and the kernel files that it imports. */
function filesOf(entry) {
  const files = new Set([entry]);
  for (const file of files)
    for (const { source } of parse(read(file)).body)
      if (source && isKernel(targetOf(file, source))) files.add(targetOf(file, source));
  return [...files];
}

function bigintCopy(file) {
  const text = rewritten(file, read(file), (node, textOf) => {
    if (!node.source) return undefined;
    const target = targetOf(file, node.source);
    const path = isKernel(target)
      ? `./${posix.basename(target)}`
      : `../../${target === WIDTH_MODULE ? target.replace("float64", "bigint") : target}`;
    return textOf(node).replace(textOf(node.source), JSON.stringify(path.replace(/\.ts$/, ".js")));
  });
  return `// Made by scripts/kernels.js from ${file}. Edit that file.\n${text}`;
}

export function copyKernels() {
  refuseSharedNames([...KERNELS.flatMap(({ entry }) => filesOf(entry)), "runtime.ts", "main.ts"]);
  rmSync("generated/bigint", { recursive: true, force: true });
  mkdirSync("generated/bigint", { recursive: true });
  for (const file of KERNELS.filter(({ bigint }) => bigint).flatMap(({ entry }) => filesOf(entry)))
    writeFileSync(`generated/bigint/${posix.basename(file)}`, bigintCopy(file));
}

/** Reading it again gives the same, and does nothing else. */
function isPath({ type, object, computed }) {
  return (
    type === "Identifier" || type === "ThisExpression" || (type === "MemberExpression" && !computed && isPath(object))
  );
}

function writtenOut({ id, init }, textOf, refuse) {
  if (!init || !isPath(init)) refuse("only a name or a field can be destructured, since it is read once for each part");
  const isPlain = ({ type, computed, value }) => type === "Property" && !computed && value.type === "Identifier";
  if (!id.properties.every(isPlain)) refuse("a destructured part must be a plain name");
  return id.properties.map(({ key, value }) => `${value.name} = ${textOf(init)}.${key.name}`).join(", ");
}

function constantsOf(target, names, refuse) {
  const declared = nodesOf(parse(read(target))).filter(({ type }) => type === "VariableDeclarator");
  const lines = names.map((name) => {
    const { value } = declared.find(({ id }) => id.name === name)?.init ?? {};
    return typeof value === "number" ? `const ${name} = ${value};` : refuse(`${name} is no plain number in ${target}`);
  });
  return lines.join("\n");
}

/** Imports come from the runtime, from other kernel files, or are plain constants. Destructuring is written out. */
export function translated(file, source) {
  return rewritten(file, source, (node, textOf, refuse) => {
    if (node.type === "VariableDeclarator" && node.id.type === "ObjectPattern") return writtenOut(node, textOf, refuse);
    if (node.type === "ArrayPattern" || node.params?.some(({ type }) => type === "ObjectPattern"))
      refuse("only a declaration can destructure, and only an object");
    if (!node.source) return undefined;
    if (!node.specifiers?.every(({ imported, exported, local }) => (imported ?? exported)?.name === local.name))
      refuse("names are imported one by one, and keep their names");
    const target = targetOf(file, node.source);
    const names = node.specifiers.map(({ local }) => local.name).filter((name) => name !== "i32" && name !== "f64");
    const isRuntime = target === WIDTH_MODULE || target === RUNTIME;
    if (!isRuntime && !isKernel(target)) return constantsOf(target, names, refuse);
    return `${textOf(node).split(" ")[0]} { ${names.join(", ")} } from "./${isRuntime ? "runtime" : posix.basename(target, ".ts")}";`;
  });
}

function asAssemblyScript(file) {
  const twin = file.replace(/\.ts$/, ".as");
  return `import { Float64Array, Int32Array, Uint8Array } from "./runtime";\n${existsSync(twin) ? read(twin) : translated(file, read(file))}`;
}

function sourcesOf({ name, entry }, amount) {
  return {
    ...Object.fromEntries(filesOf(entry).map((file) => [posix.basename(file), asAssemblyScript(file)])),
    "runtime.ts": `export type Amount = ${amount};\n${read(RUNTIME.replace(/\.ts$/, ".as"))}`,
    "main.ts": `export * from "./${name}";\nexport { allocate, mark, release, reset, toDoubles, toIntegers } from "./runtime";`,
  };
}

/** The text that `Binary` in webassembly.ts describes. */
function asText(bytes) {
  const characters = (byte) => ["", "|", "}", "~"][Math.floor(byte / 84)] + String.fromCharCode(40 + (byte % 84));
  return JSON.stringify(Array.from(bytes, characters).join(""));
}

async function compile(sources, isChecked) {
  const [{ main }, { default: binaryen }] = await Promise.all([
    import("assemblyscript/asc"),
    import("assemblyscript/binaryen"),
  ]);
  let plain;
  const { error, stderr } = await main(
    [
      "main.ts",
      "--outFile",
      "out",
      "--runtime",
      "stub",
      "--enable",
      "simd",
      ...(isChecked ? [] : ["--noAssert"]),
      "--use",
      "abort=",
      ...(process.env.NAMES ? ["--debug"] : []),
    ],
    { readFile: (name) => sources[name] ?? null, listFiles: () => [], writeFile: (_, bytes) => void (plain = bytes) },
  );
  if (error) throw new Error(`${sources["main.ts"].split("\n")[0]}\n${stderr}`);
  if (isChecked) return asText(plain);
  // A running WebAssembly function is never swapped for its optimised code, so a loop must stay in the function that has it.
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setOneCallerInlineMaxSize(0);
  binaryen.setFlexibleInlineMaxSize(120);
  binaryen.setDebugInfo(Boolean(process.env.NAMES));
  const module = binaryen.readBinary(plain);
  const { SIMD128, BulkMemory, BulkMemoryOpt, NontrappingFPToInt, SignExt, MutableGlobals } = binaryen.Features;
  module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | NontrappingFPToInt | SignExt | MutableGlobals);
  module.optimize();
  const binary = module.emitBinary();
  module.dispose();
  return asText(binary);
}

/**
 * Compiling is slow, so a result is kept while its sources stay the same. NAMES=1 keeps the functions' names, for a profiler.
 * The checked build is for tests: it asserts the kernels' invariants, and that every index lies in its array.
 */
export async function compileKernels(isChecked = false) {
  const folder = isChecked ? "generated/checked" : "generated/wasm";
  mkdirSync(folder, { recursive: true });
  for (const kernel of KERNELS.filter(({ int32, wide }) => int32 ?? wide)) {
    const builds = ["int32", "wide"]
      .filter((key) => kernel[key])
      .map((key) => [key, kernel[key], sourcesOf(kernel, kernel[key])]);
    const hash = createHash("sha256")
      .update(JSON.stringify([builds, String(compile), process.env.NAMES]))
      .digest("hex");
    const target = `${folder}/${kernel.name}.ts`;
    const heading = `// Made by scripts/kernels.js from ${kernel.entry}: ${hash}\n`;
    if (existsSync(target) && read(target).startsWith(heading)) continue;
    const fields = [];
    for (const [key, amount, sources] of builds)
      fields.push(`  ${key}: { amount: "${amount}", code: ${await compile(sources, isChecked)} },\n`);
    const type = 'import("../../src/engines/shared/back-ends.js").Builds<unknown>["webassembly"]';
    writeFileSync(target, `${heading}export const webassembly: ${type} = {\n${fields.join("")}};\n`);
  }
}
