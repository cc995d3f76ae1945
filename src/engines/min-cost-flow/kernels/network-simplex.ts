// What finite-flow.ts calls. WebAssembly exports only functions.
import { type Amount, type Amounts, ZERO, copyAmounts, toDouble } from "../../shared/float64.js";
import type { f64, i32 } from "../../shared/kernel.js";
import { PathGeneration } from "./path-generation.js";
import { ShortestPaths } from "./shortest-paths.js";
import { Simplex } from "./simplex.js";

export { growForest } from "./shortest-paths.js";

/** Shifting a node's potential takes about this share of the time of a step along a cycle. */
const SHIFT_SHARE: f64 = 0.03;

/** `penalty` must exceed the cost of any path. */
export function loadSimplex(
  from: Int32Array,
  to: Int32Array,
  capacity: Amounts,
  cost: Amounts,
  supply: Amounts,
  penalty: Amount,
): Simplex {
  const simplex = new Simplex(from.length, supply, penalty);
  simplex.dealArcs(from, to, capacity, cost);
  return simplex;
}

export function plantBasis(simplex: Simplex, order: Int32Array, parentArcs: Int32Array, flows: Amounts): void {
  simplex.plantBasis(order, parentArcs, flows);
}

export function startSimplex(simplex: Simplex, rootCapacity: Amount): void {
  simplex.start(rootCapacity);
}

export function runSimplex(simplex: Simplex, budget: f64): boolean {
  return simplex.run(budget);
}

/** What the mean pivot has cost in the tree, in steps along a cycle. */
export function meanPivotCost(simplex: Simplex): f64 {
  return (simplex.cycleNodes + SHIFT_SHARE * simplex.subtreeNodes) / simplex.pivots;
}

export function readBasis(simplex: Simplex, order: Int32Array, parentArcs: Int32Array): void {
  simplex.readBasis(order, parentArcs);
}

/** Returns false if there is no feasible flow. */
export function readSimplex(simplex: Simplex, flows: Amounts, potentials: Amounts): boolean {
  simplex.readFlows(flows);
  simplex.readPotentials(potentials);
  return simplex.unmetDemand() === ZERO;
}

export function loadPaths(
  nodeCount: i32,
  from: Int32Array,
  to: Int32Array,
  capacity: Amounts,
  cost: Amounts,
  typicalCost: f64,
): ShortestPaths {
  return new ShortestPaths(nodeCount, from, to, capacity, cost, typicalCost);
}

/** It goes on to change `flows`. */
export function startGeneration(
  paths: ShortestPaths,
  from: Int32Array,
  to: Int32Array,
  capacity: Amounts,
  supply: Amounts,
  flows: Amounts,
  order: Int32Array,
  parentArcs: Int32Array,
): PathGeneration {
  const generation = new PathGeneration(paths, from, to, capacity, supply, flows);
  generation.start(order, parentArcs);
  return generation;
}

export function solveCore(generation: PathGeneration, penalty: Amount, rootCapacity: Amount, budget: f64): boolean {
  return generation.solveCore(penalty, rootCapacity, budget);
}

export function addPaths(generation: PathGeneration): boolean {
  return generation.addPaths();
}

export function unmetDemand(generation: PathGeneration): f64 {
  return toDouble(generation.unmetDemand);
}

export function transitCount(generation: PathGeneration): i32 {
  return generation.transitCount;
}

export function coreSize(generation: PathGeneration): i32 {
  return generation.size;
}

export function readCore(
  generation: PathGeneration,
  order: Int32Array,
  parentArcs: Int32Array,
  potentials: Amounts,
): void {
  generation.readBasis(order, parentArcs);
  copyAmounts(generation.paths.label, potentials);
}
