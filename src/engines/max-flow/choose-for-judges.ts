import { InputError } from "../../core/errors.js";
import { MAX_SAFE } from "../../core/limits.js";
import type { ProgressMonitor } from "../../core/progress.js";
import type { Flow, FlowNetwork } from "../shared/network.js";
import { sourceCapacity } from "./flow-bounds.js";
import { solveFlow } from "./kernels/flow.js";

/** Stands in for the full engine in a contest bundle: push-relabel alone, on doubles, for finite capacities. */
export function integerMaxFlow(network: FlowNetwork, monitor: ProgressMonitor): Flow {
  const total = Number(sourceCapacity(network));
  if (2 * total + 2 > MAX_SAFE) throw new InputError("the capacities sum to more than this program can hold exactly");
  const capacity = Float64Array.from(network.capacity, Number);
  return solveFlow({ ...(network as FlowNetwork<number>), capacity }, total + 1, monitor);
}
