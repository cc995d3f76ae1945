import { IndexColumn } from "../src/core/column.js";

export type Engine = "maxflow" | "mincost" | "match" | "assign" | "pair";

/** One input of an engine. `sizes` is nodes, source and sink; or rows and columns. Then come the columns of its file. */
export interface Input {
  engine: Engine;
  sizes: number[];
  /** A full matrix of doubles has no rows and columns. */
  columns: (Int32Array | Float64Array)[];
  flags?: string[];
}

/** Collects arcs or entries of up to four numbers each. */
export class Arcs {
  private readonly columns: IndexColumn[];

  constructor(width: number) {
    this.columns = Array.from({ length: width }, () => new IndexColumn());
  }

  get count(): number {
    return this.columns[0].length;
  }

  add(...values: number[]): void {
    for (let k = 0; k < values.length; k++) this.columns[k].push(values[k]);
  }

  finish(engine: Engine, sizes: number[], ...more: Int32Array[]): Input {
    return { engine, sizes, columns: [...this.columns.map((column) => column.finish()), ...more] };
  }
}

/** The input as DIMACS or Matrix Market, line by line. */
export function* fileLines({ engine, sizes, columns: [a, b, c, d, supply] }: Input): Generator<string> {
  if (engine === "maxflow") {
    yield `p max ${sizes[0]} ${a.length}\nn ${sizes[1] + 1} s\nn ${sizes[2] + 1} t`;
    for (let k = 0; k < a.length; k++) yield `a ${a[k] + 1} ${b[k] + 1} ${c[k]}`;
  } else if (engine === "mincost") {
    yield `p min ${sizes[0]} ${a.length}`;
    for (let node = 0; node < supply.length; node++) if (supply[node]) yield `n ${node + 1} ${supply[node]}`;
    for (let k = 0; k < a.length; k++) yield `a ${a[k] + 1} ${b[k] + 1} 0 ${c[k]} ${d[k]}`;
  } else if (c?.length === sizes[0] * sizes[1]) {
    yield `%%MatrixMarket matrix array ${c instanceof Int32Array ? "integer" : "real"} general\n${sizes.join(" ")}`;
    for (let column = 0; column < sizes[1]; column++)
      for (let row = 0; row < sizes[0]; row++) yield String(c[row * sizes[1] + column]);
  } else {
    yield `%%MatrixMarket matrix coordinate ${c ? "integer" : "pattern"} general\n${sizes.join(" ")} ${a.length}`;
    for (let k = 0; k < a.length; k++) yield `${a[k] + 1} ${b[k] + 1}${c ? ` ${c[k]}` : ""}`;
  }
}
