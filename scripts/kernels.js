// The kernels are written once, for doubles. A function that meets two array types slows down, so each other type
// gets its own copy, which differs only in one import.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";

const FLOW = ["residual", "push-relabel", "flow", "spanning-tree", "simplex"];
const COPIES = { int32: [...FLOW, "search-trees", "cost-scaling"], bigint: [...FLOW, "sparse-assignment"] };

export function copyKernels() {
  for (const [width, names] of Object.entries(COPIES)) {
    const folder = `src/engines/kernels-${width}`;
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder);
    for (const name of names) {
      const source = readFileSync(`src/engines/kernels/${name}.ts`, "utf8").replace("widths/float64.js", `widths/${width}.js`);
      writeFileSync(`${folder}/${name}.ts`, `// Made by scripts/kernels.js from ../kernels/${name}.ts. Edit that file.\n${source}`);
    }
  }
}
