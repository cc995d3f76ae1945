// A bipartite multigraph needs only as many colours as its greatest degree (König 1916). Make the graph regular. If its degree is
// even, Euler tours split it into two halves of half the degree; if it is odd, a perfect matching is one colour (Gabow 1976).
import type { Call, Returned, Shape, Solver } from "../../../core/definition.js";
import type { ProgressMonitor, SolveOptions } from "../../../core/progress.js";
import { type Report, type Rows, positions } from "../../../core/report.js";
import type { Name } from "../../../core/shape.js";
import { int32s } from "../../../core/slab.js";
import { largestMatching } from "../../../engines/matching/matching.js";
import type { Widened } from "../../../input/names.js";
import { type Solved, solverOf } from "../../../input/results.js";
import { type Check, checkerOf } from "../../../verify/result.js";
import { givenUnweighted as given } from "../shared/check.js";
import { type BipartiteGraph, bipartiteAt } from "../shared/graph.js";
import { type GraphInput, unweightedShape } from "../shared/shape.js";
import { check } from "./check.js";

/** `value` is the number of colours. */
export interface EdgeColouringResult<N extends Name = number> extends Solved {
  /** One per edge, counted from 0. */
  colours: number[];
  /** The proof: a node with `value` edges. The list is empty only if there is no edge. */
  busiest: N[];
}

export interface EdgeColouringTypes {
  input: GraphInput;
  options: SolveOptions;
  result: EdgeColouringResult<Name>;
  instance: BipartiteGraph;
  report: Report<{ colours: Rows }, { busiest: Rows }>;
  call<N extends Name = number>(
    input: GraphInput<N>,
    options?: this["options"],
  ): Returned<this, EdgeColouringResult<Widened<N>>>;
}

const shape: Shape<EdgeColouringTypes> = /* @__PURE__ */ unweightedShape([], {
  solution: { colours: "positions" },
  certificate: { busiest: "nodes" },
});

/** A regular bipartite multigraph with `size` rows and as many columns. Colouring it puts its edges in order, `size` of each colour. */
class RegularGraph {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  /** Each edge's position in the input. The edges that were added have higher ones. */
  readonly edges: Int32Array;
  readonly size: number;

  /** Nodes of one side are merged while their degrees sum to no more than the greatest, and new edges fill the rest. So the graph at most doubles. */
  constructor(
    { from, to, isColumn }: BipartiteGraph,
    degrees: Int32Array,
    degree: number,
    private readonly monitor: ProgressMonitor,
  ) {
    const loads: number[][] = [[0], [0]];
    const merged = degrees.map((own, node) => {
      const side = loads[isColumn[node]];
      if (side[side.length - 1] + own > degree) side.push(0);
      side[side.length - 1] += own;
      return side.length - 1;
    });
    this.size = Math.max(loads[0].length, loads[1].length);
    this.edges = new Int32Array(this.size * degree).map((_, edge) => edge);
    const endsOn = (side: number): Int32Array => {
      const ends = new Int32Array(this.edges.length);
      let at = 0;
      for (; at < from.length; at++) ends[at] = merged[isColumn[from[at]] === side ? from[at] : to[at]];
      for (let node = 0; node < this.size; node++)
        for (let load = loads[side][node] ?? 0; load < degree; load++) ends[at++] = node;
      return ends;
    };
    this.rows = endsOn(0);
    this.columns = endsOn(1);
  }

  /** Orders the edges that take the colours from `low` up to `high`. */
  colour(low: number, high: number): void {
    const degree = high - low;
    if (degree <= 1) return;
    this.monitor("splitting the edges");
    const start = low * this.size;
    const end = high * this.size;
    if (degree % 2 === 1) {
      this.moveForward(start, this.perfectMatching(start, end));
      return this.colour(low + 1, high);
    }
    this.moveForward(start, this.eulerHalf(start, end));
    this.colour(low, low + degree / 2);
    // Taking finished colours back makes the second half's degree a power of two, which needs no matching.
    this.colour(high - 2 ** Math.ceil(Math.log2(degree / 2)), high);
  }

  /** Swaps the marked edges to the front of the run that begins at `start`. */
  private moveForward(start: number, isMarked: Uint8Array): void {
    for (const values of [this.rows, this.columns, this.edges]) {
      for (let k = 0, front = start; k < isMarked.length; k++) {
        if (isMarked[k] !== 1) continue;
        const value = values[start + k];
        values[start + k] = values[front];
        values[front++] = value;
      }
    }
  }

  private perfectMatching(start: number, end: number): Uint8Array {
    const rows = this.rows.slice(start, end);
    const columns = this.columns.slice(start, end);
    const { columnOfRow } = largestMatching(
      { rowCount: this.size, columnCount: this.size, rows, columns },
      this.monitor,
    );
    return new Uint8Array(rows.length).map((_, k) => {
      if (columnOfRow[rows[k]] !== columns[k]) return 0;
      columnOfRow[rows[k]] = -1;
      return 1;
    });
  }

  /** Pairs the edges at each node. The pairs form cycles of even length, whose edges go to the halves 1 and 2 in turn. */
  private eulerHalf(start: number, end: number): Uint8Array {
    const partners = (ends: Int32Array): Int32Array => {
      const waiting = int32s(this.size).fill(-1);
      const partner = int32s(end - start);
      for (let k = 0; k < partner.length; k++) {
        const other = waiting[ends[start + k]];
        waiting[ends[start + k]] = other < 0 ? k : -1;
        partner[k] = other;
        if (other >= 0) partner[other] = k;
      }
      return partner;
    };
    const atRow = partners(this.rows);
    const atColumn = partners(this.columns);
    const half = new Uint8Array(end - start);
    for (let first = 0; first < half.length; first++) {
      for (let k = first; half[k] === 0; k = atColumn[atRow[k]]) {
        half[k] = 1;
        half[atRow[k]] = 2;
      }
    }
    return half;
  }
}

function solve(graph: BipartiteGraph, monitor: ProgressMonitor): EdgeColouringTypes["report"] {
  const { nodeCount, from, to } = graph;
  const degrees = new Int32Array(nodeCount);
  for (const node of from) degrees[node]++;
  for (const node of to) degrees[node]++;
  const degree = degrees.reduce((most, own) => Math.max(most, own), 0);
  const regular = new RegularGraph(graph, degrees, degree, monitor);
  regular.colour(0, degree);
  const colours = new Int32Array(regular.edges.length);
  regular.edges.forEach((edge, place) => (colours[edge] = Math.floor(place / regular.size)));
  return {
    answer: degree,
    solution: { colours: positions(colours.subarray(0, from.length)) },
    certificate: { busiest: positions(degree > 0 ? [degrees.indexOf(degree)] : []) },
  };
}

export const EDGE_COLOURING_SOLVER: Solver<EdgeColouringTypes> = { shape, instanceOf: bipartiteAt, solve };

/**
 * The fewest rounds in which the edges of a bipartite multigraph can be held, with no node in two at once: a timetable of teachers and classes.
 *
 * @param input The edges. One that is repeated is held that often.
 * @param options A time limit, and a callback for progress.
 * @returns The number of rounds, each edge's round in `colours`, and a node that needs them all.
 * @throws {InputError} If the input is malformed or not bipartite. `place.path` names the part.
 * @example
 * edgeColouring({ edges: [["Ann", "7a"], ["Ann", "7b"], ["Bo", "7a"]] }).value; // 2
 */
export const edgeColouring: Call<EdgeColouringTypes> = /* @__PURE__ */ solverOf(EDGE_COLOURING_SOLVER);

/** Confirms a result of `edgeColouring` and its certificate, without solving. */
export const checkEdgeColouring: Check<EdgeColouringTypes> = /* @__PURE__ */ checkerOf<EdgeColouringTypes>({
  shape,
  given,
  check,
});
