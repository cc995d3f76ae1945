import type { ProgressMonitor } from "../../core/progress.js";
import type { Allocation } from "../model/allocation.js";
import { obeysRules } from "../model/ledger.js";
import { stepsOf } from "./goals.js";
import { buildNetwork } from "./network.js";
import { place } from "./place.js";
import { type AllocateReport, infeasibleByFlow, flowCertificate, reportOf } from "./report.js";

/**
 * The optimum of the relaxation, which breaks a rule that a flow cannot express. It is a bound, and a start for the
 * search.
 */
export interface Relaxed {
  places: Float64Array;
  certificate: AllocateReport["certificate"];
}

export function solveByFlow(allocation: Allocation, monitor: ProgressMonitor): AllocateReport | Relaxed {
  const network = buildNetwork(allocation);
  const steps = stepsOf(allocation);
  const flow = place(allocation, network, steps, monitor);
  if (flow instanceof Int32Array) return infeasibleByFlow(allocation, network, flow);
  const places = flow.flows.subarray(0, network.choiceCount);
  const certificate = flowCertificate(allocation, network, steps, flow);
  if (network.isExact) return { ...reportOf(allocation, places, certificate, monitor), flow };
  return obeysRules(allocation, places) ? reportOf(allocation, places, certificate, monitor) : { places, certificate };
}
