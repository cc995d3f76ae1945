import { expect, test } from "vitest";
import { findProblem } from "../../src/commands/list.ts";
import { fileTable } from "../../web/playground/job.ts";
import { placeOf } from "../../web/playground/worker/reading.ts";

const long = (heading, row) => `${heading}\n${Array.from({ length: 30_000 }, (_, k) => row(k)).join("\n")}\n`;

test.each([
  ["routes", "mincost", "From,To,Capacity,Cost\nMill,Shop,5,2\n", "main"],
  ["routes with a bad cell", "mincost", "From,To,Cost\nA,B,5\nB,C,4\nC,D,1O\n", "main"],
  ["routes with a column in doubt", "maxflow", "From,To,Day,Night\ns,t,12,7\n", "main"],
  ["long routes", "maxflow", long("From,To,Capacity", (k) => `Town${k},Town${k + 1},5`), "main"],
  ["a tableau", "mincost", ",Shop,Yard,Supply\nMill,2,3,5\nPit,4,1,5\nDemand,6,4,\n", "main"],
  ["DIMACS", "mincost", "p min 2 1\nn 1 1\nn 2 -1\na 1 2 0 1 4\n", "main"],
  ["supplies", "mincost", "Node,Supply\nMill,3\nShop,-3\n", "nodes"],
  ["supplies with a bad cell", "mincost", "Node,Supply\nMill,3\nPit,2\nShop,-S\n", "nodes"],
  ["supplies and demands", "mincost", "Node,Supply,Demand\nMill,3,0\nShop,0,3\n", "nodes"],
  ["long supplies", "mincost", long("Node,Supply", (k) => `Town${k},5`), "nodes"],
  ["capacities of nodes", "maxflow", "Node,Capacity\nMill,3\nShop,4\n", "nodes"],
  ["unknown headings", "mincost", "Foo,Bar,Baz\nMill,3,0\nShop,0,3\n", undefined],
])("a dropped file of %s has its place, or is asked about", async (_, problem, text, place) => {
  expect(await placeOf(findProblem(problem), fileTable("table.csv", Buffer.from(text)))).toBe(place);
});
