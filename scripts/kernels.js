// The kernels are written once, for doubles. A function that meets two array types slows down, so each other type
// gets its own copy in generated/, which differs only in what it imports.
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { parseAst } from "rolldown/parseAst";

const kernels = (engine, ...names) => names.map((name) => `src/engines/${engine}/kernels/${name}.ts`);
const FLOW = [
  ...kernels("max-flow", "residual", "push-relabel", "flow"),
  ...kernels("min-cost-flow", "spanning-tree", "simplex"),
];
const COPIES = {
  int32: [...FLOW, ...kernels("max-flow", "boykov-kolmogorov"), ...kernels("min-cost-flow", "cost-scaling")],
  bigint: [...FLOW, ...kernels("assignment", "sparse-assignment")],
};

/** Where a copy finds what its original imports as `specifier`. */
function importOfCopy(original, specifier, width) {
  const target = posix.join(posix.dirname(original), specifier);
  if (posix.basename(posix.dirname(target)) === "kernels") return `./${posix.basename(target)}`;
  return `../../${target === "src/engines/shared/float64.js" ? `src/engines/shared/${width}.js` : target}`;
}

function copyOf(original, width) {
  let text = readFileSync(original, "utf8");
  const imports = parseAst(text, { lang: "ts" }).body.filter(({ type }) => type === "ImportDeclaration");
  for (const { source } of imports.reverse())
    text = `${text.slice(0, source.start)}"${importOfCopy(original, source.value, width)}"${text.slice(source.end)}`;
  return `// Made by scripts/kernels.js from ${original}. Edit that file.\n${text}`;
}

export function copyKernels() {
  for (const [width, originals] of Object.entries(COPIES)) {
    const folder = `generated/${width}`;
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    for (const original of originals) writeFileSync(`${folder}/${posix.basename(original)}`, copyOf(original, width));
  }
}

/** Compiles the vector kernel into a module that holds its bytes. It is slow, so an up-to-date result is kept. */
export async function compileVectorKernel() {
  const [source, target] = ["src/engines/assignment/kernels/row-scans.as", "generated/wasm/row-scans.ts"];
  if (existsSync(target) && statSync(target).mtimeMs > statSync(source).mtimeMs) return;
  const { compileString } = await import("assemblyscript/asc");
  const { error, stderr, binary } = await compileString(readFileSync(source, "utf8"), {
    optimizeLevel: 3,
    runtime: "stub",
    enable: ["simd"],
    importMemory: true,
    noExportMemory: true,
  });
  if (error) throw new Error(stderr.toString());
  mkdirSync(posix.dirname(target), { recursive: true });
  writeFileSync(
    target,
    `// Made by scripts/kernels.js from ${source}.\nexport const ROW_SCANS_WASM: number[] = [${binary.join(", ")}];\n`,
  );
}
