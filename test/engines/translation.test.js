import { expect, test } from "vitest";
import { refuseSharedNames, translated } from "../../scripts/kernels.js";

const FILE = "src/engines/max-flow/kernels/trial.ts";

test("a destructured name is written out", () => {
  expect(translated(FILE, "const { a, b: c } = this.graph;")).toBe("const a = this.graph.a, c = this.graph.b;");
});

test.each([
  "const { a, b } = next();",
  "const { a } = lists[k++];",
  "const { a = 1 } = graph;",
  "const { a, ...rest } = graph;",
  "const [a, b] = pair;",
  "function f({ a }: Graph): void {}",
  'import { noMonitor } from "../../../core/progress.js";',
  'import { ZERO as NIL } from "../../shared/float64.js";',
])("%s is refused, with its line", (code) => {
  expect(() => translated(FILE, `\n${code}`)).toThrow(`${FILE}:2: cannot be translated`);
});

test("two kernel files may not have one name", () => {
  expect(() => refuseSharedNames(["a/heap.ts", "a/heap.ts", "b/heap.ts"])).toThrow("have one name");
});
