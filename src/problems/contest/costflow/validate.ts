import { StrictReader } from "../../../formats/strict.js";

/** The statement sets no limit on the capacities. */
export function validate(text: string): void {
  const input = new StrictReader(text);
  const [nodes, arcs] = [input.integer("a number of nodes", 2, 100), input.integer("a number of arcs", 1, 1000)];
  input.integer("a total weight", 1, 10);
  input.endLine();
  for (let arc = 0; arc < arcs; arc++) {
    if (input.integer("a node", 1, nodes) === input.integer("a node", 1, nodes))
      input.fail("expected two different nodes, found a self-loop");
    input.integer("a capacity", 0);
    input.endLine();
  }
  input.end();
}
