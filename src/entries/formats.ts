export type { ShownReading } from "../core/reading.js";
export type { Plan } from "../formats/tables/plan.js";
export { type AllocationOptions, readAllocation } from "./formats/allocation.js";
export {
  readCostflow,
  readDominoes,
  readParty,
  readProcessors,
  readTree,
  writeCostflow,
  writeDominoes,
  writeParty,
  writeProcessors,
  writeTree,
} from "./formats/contest.js";
export {
  type NetworkOptions,
  readAssignment,
  readMatching,
  readMaxFlow,
  readMinCostFlow,
  readGraph,
  readPairs,
} from "./formats/networks.js";
export type { FileData, ReadOptions, Reading } from "./formats/open.js";
export {
  writeAssignment,
  writeMatching,
  writeMaxFlow,
  writeMinCostFlow,
  writePairs,
  writeTable,
} from "./formats/writers.js";
