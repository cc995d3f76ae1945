import { InputError } from "../../core/errors.js";
import type { Int } from "../../core/integers.js";
import { MAX_SAFE } from "../../core/limits.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { plainMemory } from "../shared/memory.js";
import type { FlowNetwork, MaximumFlow, Start } from "../shared/network.js";
import { sourceCapacity } from "./flow-bounds.js";
import { finish, network as makeNetwork, prepare, pushAndRelabel, resume } from "./kernels/flow.js";
import { LoadedNetwork } from "./load.js";

/** Stands in for the full engine in a contest bundle: push-relabel alone, on doubles, for finite capacities, with no series. */
export function integerMaxFlow(
  network: FlowNetwork,
  _monitor: ProgressMonitor,
  _bound?: Int,
  start?: Start,
): MaximumFlow {
  const total = Number(sourceCapacity(network));
  if (4 * total + 2 > MAX_SAFE) throw new InputError("the capacities sum to more than this program can hold exactly");
  const memory = plainMemory("float64");
  const loaded = new LoadedNetwork(network, total + 1, memory, makeNetwork);
  const state = prepare(loaded.network, loaded.inflow, loaded.outflow, loaded.value);
  if (start) resume(state, memory.fromAmounts(start.flows), start.sourceSide);
  pushAndRelabel(state);
  finish(state, loaded.flows, loaded.sourceSide, false);
  return loaded.read();
}

export const listedMaxFlow = integerMaxFlow;
