import { type Pushes, type SweepSteps, type TreeSteps, lightestCut, treeOfCuts } from "../../engines/cut/cuts.js";
import { type Int, type Ints, largestFinite, tabulate } from "../../core/integers.js";
import { Rows, Triples, positions } from "../../core/report.js";
import type { Numbers } from "../../core/numbers.js";
import type { CutInstance, CutReport, PushList, TreeFlow } from "./shape.js";
import { marked, positionsWhere } from "../../core/groups.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { smallestSeparator } from "../../engines/cut/separator.js";
import { toDecimals, toDecimal, placesOfAll, columnToUnits, plainText } from "../../input/decimals.js";
import { solveWeighted } from "../../input/floating.js";

function pushList({ arcs, amounts }: Pushes, places: number, start = 0, end = arcs.length): PushList {
  return {
    edges: positions(arcs.subarray(start, end)),
    amounts: toDecimals((amounts as Int[]).slice(start, end), places),
  };
}

function sweepsOf(sweeps: SweepSteps[], places: number): CutReport["certificate"]["sweeps"] {
  return sweeps.map((sweep) => ({ order: positions(sweep.order), ends: sweep.ends, ...pushList(sweep, places) }));
}

function edgesLeaving({ from, to, directed }: CutInstance, side: Uint8Array): number[] {
  const edges = [];
  for (let edge = 0; edge < from.length; edge++)
    if (side[from[edge]] !== side[to[edge]] && (!directed || side[from[edge]])) edges.push(edge);
  return edges;
}

function cutInUnits(instance: CutInstance, weight: Ints, places: number, monitor: ProgressMonitor): CutReport {
  const { nodeCount, from, to, directed, certificate } = instance;
  const { value, side, contractions, sweeps } = lightestCut(
    { nodeCount, from, to, weight, isDirected: directed },
    certificate,
    monitor,
  );
  const edges = edgesLeaving(instance, side);
  const orders = contractions.map(({ order, groups }) => ({ order: positions(order), groups: positions(groups) }));
  const bound = toDecimal(value, places);
  const inside = marked(side);
  const part = directed || 2 * inside.length <= nodeCount ? inside : positionsWhere(nodeCount, (node) => !side[node]);
  return {
    answer: bound,
    solution: { side: positions(part), edges: positions(edges) },
    certificate: certificate ? { contractions: orders, sweeps: sweepsOf(sweeps, places) } : {},
  };
}

/** No edge of a lightest cut weighs more than all the edges at one node. */
function ceilingOf({ nodeCount, from, to, directed }: CutInstance, weight: Numbers): number {
  const degree = new Float64Array(nodeCount);
  for (let edge = 0; edge < from.length; edge++) {
    if (from[edge] === to[edge]) continue;
    degree[from[edge]] += Number(weight[edge]);
    if (!directed) degree[to[edge]] += Number(weight[edge]);
  }
  return 2 * degree.reduce((a, b) => Math.min(a, b)) || largestFinite(weight);
}

/** Floating weights are rounded down, so that the certificate's flows also fit the true ones. */
function cutEdges(instance: CutInstance, monitor: ProgressMonitor): CutReport {
  const { from, weight = new Int32Array(from.length).fill(1) } = instance;
  const { found, places, answer, errorBound } = solveWeighted({
    weights: weight,
    keepsWholeDigits: true,
    ceiling: () => ceilingOf(instance, weight),
    solve: (units, own) => cutInUnits(instance, units, own, monitor),
    chosen: (report) => (report.solution.edges as Rows).values,
  });
  if (errorBound === undefined) return found;
  const certificate = instance.certificate ? { ...found.certificate, places, bound: found.answer } : {};
  return { ...found, answer, errorBound, certificate };
}

function cutNodes({ nodeCount, from, to, directed, certificate }: CutInstance, monitor: ProgressMonitor): CutReport {
  const graph = { nodeCount, from, to, isDirected: directed };
  const { nodes, rootCount, sweeps } = smallestSeparator(graph, certificate, monitor);
  return {
    answer: nodes.length,
    solution: { nodes: positions(nodes) },
    certificate: certificate ? { sweeps: sweepsOf(nodes.length > 0 ? sweeps : [], 0), rootCount } : {},
  };
}

function byAmount(amounts: Ints): (a: number, b: number) => number {
  return (a, b) => Number(amounts[a] > amounts[b]) - Number(amounts[a] < amounts[b]);
}

function treeFlow(steps: TreeSteps, step: number, places: number): TreeFlow {
  const { ends, terminals, standIns, standInEnds } = steps;
  const pushes = pushList(steps, places, ends[step - 1] ?? 0, ends[step]);
  const start = standInEnds[step - 1] ?? 0;
  if (start === standInEnds[step]) return pushes;
  return {
    ...pushes,
    between: positions(terminals.subarray(2 * step, 2 * step + 2)),
    standIns: new Rows(standIns.subarray(start, standInEnds[step]), 2),
  };
}

/** It keeps every digit, also of floating weights. */
export function solveTree(instance: CutInstance, monitor: ProgressMonitor): CutReport {
  const { nodeCount, from, to, weight = new Int32Array(from.length).fill(1), certificate } = instance;
  const places = placesOfAll([weight]);
  monitor("cutting");
  const graph = { nodeCount, from, to, weight: columnToUnits(weight, places), isDirected: false };
  const found = treeOfCuts(graph, certificate, monitor);
  const { values } = found;
  const steps = Array.from(values, (_, step) => step);
  const rising = steps.slice().sort(byAmount(values));
  const weights = tabulate(rising.length, (k) => toDecimal(values[rising[k]], places));
  const pairs = new Int32Array(found.pairs.length);
  rising.forEach((step, k) => {
    pairs[2 * k] = Math.min(found.pairs[2 * step], found.pairs[2 * step + 1]);
    pairs[2 * k + 1] = Math.max(found.pairs[2 * step], found.pairs[2 * step + 1]);
  });
  // A flow may rest on earlier ones of the same value, so the sort must be stable.
  const falling = certificate ? steps.filter((step) => values[step] > 0).sort((a, b) => byAmount(values)(b, a)) : [];
  const flows = falling.map((step) => treeFlow(found, step, places));
  return {
    answer: weights[0] ?? 0,
    solution: { tree: new Triples(new Rows(pairs, 2), weights) },
    certificate: certificate ? { flows } : {},
  };
}

export function solveCut(instance: CutInstance, monitor: ProgressMonitor): CutReport {
  monitor("cutting");
  return instance.ofNodes ? cutNodes(instance, monitor) : cutEdges(instance, monitor);
}

export function solve(instance: CutInstance, monitor: ProgressMonitor): CutReport {
  return (instance.tree ? solveTree : solveCut)(instance, monitor);
}

export function answerLine({ solution: { tree } }: CutReport): string | undefined {
  return tree && Array.from(tree.amounts, plainText).join(" ");
}
