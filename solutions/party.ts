// Picky Professor Party: can every professor be served from the beer types that they accept?
//
// Let a unit of flow be a unit of beer. The source gives each professor what they want, a professor may pass it to any type
// that they accept, and each type passes its stock to the sink. Everyone is served if the maximum flow is the total wanted.
import { Dinic } from "./shared/dinic.js";
import { type Input, run } from "./shared/input.js";

export function read(input: Input): { wants: number[]; stock: number[]; accepts: number[][] } {
  const list = (length: number, item: () => number): number[] => Array.from({ length }, item);
  const professorCount = input.int(0, 1e7);
  const typeCount = input.int(0, 1e7);
  const wants = list(professorCount, () => input.int());
  const stock = list(typeCount, () => input.int());
  const accepts = wants.map(() => list(input.int(0, 1e7), () => input.int(1, typeCount) - 1));
  return { wants, stock, accepts };
}

function solve(input: Input): string {
  const { wants, stock, accepts } = read(input);
  const wanted = wants.reduce((a, b) => a + b, 0);
  input.expect(Number.isSafeInteger(wanted), "demands that sum to less than 2^53");
  // The professors come first among the nodes, and then the types.
  const firstType = wants.length;
  const source = firstType + stock.length;
  const sink = source + 1;
  const network = new Dinic(sink + 1);
  wants.forEach((units, professor) => {
    network.addEdge(source, professor, units);
    for (const type of accepts[professor]) network.addEdge(professor, firstType + type, Infinity);
  });
  stock.forEach((units, type) => network.addEdge(firstType + type, sink, units));
  return network.maxFlow(source, sink) === wanted ? "PARTY" : "NO";
}

run(solve);
