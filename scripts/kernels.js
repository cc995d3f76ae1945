// The kernels are written once, for doubles. A function that meets two array types slows down, so each other type
// gets its own copy, which differs only in one import.
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

const FLOW = ["residual", "push-relabel", "flow", "spanning-tree", "simplex"];
const COPIES = { int32: [...FLOW, "search-trees", "cost-scaling"], bigint: [...FLOW, "sparse-assignment"] };

export function copyKernels() {
  for (const [width, names] of Object.entries(COPIES)) {
    const folder = `src/engines/kernels-${width}`;
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder);
    for (const name of names) {
      const source = readFileSync(`src/engines/kernels/${name}.ts`, "utf8").replace(
        "widths/float64.js",
        `widths/${width}.js`,
      );
      writeFileSync(
        `${folder}/${name}.ts`,
        `// Made by scripts/kernels.js from ../kernels/${name}.ts. Edit that file.\n${source}`,
      );
    }
  }
}

/** Compiles the vector kernel into a module that holds its bytes. It is slow, so an up-to-date result is kept. */
export async function compileVectorKernel() {
  const [source, target] = ["src/engines/assembly/row-scans.as", "src/engines/kernels-wasm/row-scans.ts"];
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
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(
    target,
    `// Made by scripts/kernels.js from ${source}.\nexport const ROW_SCANS_WASM: number[] = [${binary.join(", ")}];\n`,
  );
}
