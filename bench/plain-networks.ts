import type { Allocation } from "../src/allocate/model/allocation.js";
import { type Board, COMPUTER, OPEN, PROGRAMMER } from "../src/problems/contest/boards/board.js";
import type { Game } from "../src/problems/contest/costflow/read.js";
import type { Party } from "../src/problems/contest/party/read.js";
import { Arcs, type Input } from "./networks.js";

function beside({ columnCount, cells }: Board, cell: number, kind: number): number[] {
  const column = cell % columnCount;
  return [
    cell - columnCount,
    column > 0 ? cell - 1 : -1,
    column + 1 < columnCount ? cell + 1 : -1,
    cell + columnCount,
  ].filter((other) => cells[other] === kind);
}

function party({ wants, stock, accepts: { first, items } }: Party): Input {
  const arcs = new Arcs(3);
  const source = wants.length + stock.length;
  for (let professor = 0; professor < wants.length; professor++) {
    arcs.add(source, professor, wants[professor]);
    for (const type of items.subarray(first[professor], first[professor + 1]))
      arcs.add(professor, wants.length + type, wants[professor]);
  }
  for (let type = 0; type < stock.length; type++) arcs.add(wants.length + type, source + 1, stock[type]);
  return arcs.finish("maxflow", [source + 2, source, source + 1]);
}

function dominoes(board: Board): Input {
  const arcs = new Arcs(3);
  const source = board.cells.length;
  board.cells.forEach((kind, cell) => {
    if (kind !== OPEN) return;
    if (((cell % board.columnCount) + Math.floor(cell / board.columnCount)) % 2) return arcs.add(cell, source + 1, 1);
    arcs.add(source, cell, 1);
    for (const other of beside(board, cell, OPEN)) arcs.add(cell, other, 1);
  });
  return arcs.finish("maxflow", [source + 2, source, source + 1]);
}

function processors(board: Board): Input {
  const arcs = new Arcs(3);
  const source = board.cells.length;
  const isOdd = (cell: number): boolean => Math.floor(cell / board.columnCount) % 2 === 1;
  let nodeCount = source + 2;
  board.cells.forEach((kind, cell) => {
    if (kind === COMPUTER) arcs.add(...(isOdd(cell) ? [source, cell] : [cell, source + 1]), 1);
    if (kind !== PROGRAMMER) return;
    const exit = nodeCount++;
    arcs.add(cell, exit, 1);
    for (const computer of beside(board, cell, COMPUTER))
      arcs.add(...(isOdd(computer) ? [computer, cell] : [exit, computer]), 1);
  });
  return arcs.finish("maxflow", [nodeCount, source, source + 1]);
}

function costflow({ nodeCount, from, to, capacity }: Game): Input {
  return { engine: "maxflow", sizes: [nodeCount, 0, nodeCount - 1], columns: [from, to, Int32Array.from(capacity)] };
}

/** The peer is told how many can be placed, which is part of our work. */
export function allocationNetwork({ people, options, choices }: Allocation, placed: number): Input {
  const arcs = new Arcs(4);
  const source = people.length + options.length;
  people.forEach(({ need }, person) => {
    arcs.add(source, person, need, 0);
    for (let k = choices.first[person]; k < choices.first[person + 1]; k++)
      arcs.add(person, people.length + choices.option[k], 1, choices.rank[k]);
  });
  options.forEach(({ capacity }, k) => arcs.add(people.length + k, source + 1, capacity, 0));
  return arcs.finish(
    "mincost",
    [source + 2],
    new Int32Array(source + 2).fill(placed, source).fill(-placed, source + 1),
  );
}

/** The textbook flow network of each problem, for the peers. */
export const PLAIN_NETWORKS: Record<string, (instance: never) => Input> = { party, dominoes, processors, costflow };
