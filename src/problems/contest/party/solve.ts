import { marked } from "../../../core/groups.js";
import type { ProgressMonitor } from "../../../core/progress.js";
import { Rows, positions } from "../../../core/report.js";
import { integerMaxFlow } from "../../../engines/max-flow/max-flow.js";
import type { FlowNetwork } from "../../../engines/shared/network.js";
import type { Party } from "./read.js";
import type { PartyReport } from "./shape.js";

/**
 * Each professor is a source of their demand, each type is a sink of its stock, and an arc joins a professor to each
 * accepted type.
 */
function buildNetwork({ wants, stock, accepts: { first, items } }: Party): FlowNetwork<number> {
  const nodeCount = wants.length + stock.length;
  const from = new Int32Array(items.length);
  const to = new Int32Array(items.length);
  const capacity = wants instanceof Int32Array ? new Int32Array(items.length) : new Float64Array(items.length);
  const lastProfessor = new Int32Array(stock.length).fill(-1);
  for (let professor = 0; professor < wants.length; professor++) {
    for (let i = first[professor]; i < first[professor + 1]; i++) {
      from[i] = professor;
      to[i] = wants.length + items[i];
      // A type listed twice gets one arc with room.
      if (lastProfessor[items[i]] !== professor) capacity[i] = wants[professor];
      lastProfessor[items[i]] = professor;
    }
  }
  const supply = new Float64Array(nodeCount);
  const demand = new Float64Array(nodeCount);
  supply.set(wants);
  demand.set(stock, wants.length);
  return { nodeCount, from, to, capacity, role: new Uint8Array(nodeCount), supply, demand };
}

function listPours(from: Int32Array, types: Int32Array, flows: ArrayLike<number>): Rows {
  let count = 0;
  for (let arc = 0; arc < from.length; arc++) if (flows[arc] > 0) count++;
  const pours = new Float64Array(3 * count);
  for (let arc = 0, at = 0; arc < from.length; arc++) {
    if (flows[arc] <= 0) continue;
    pours[at++] = from[arc];
    pours[at++] = types[arc];
    pours[at++] = flows[arc];
  }
  return new Rows(pours, 3, 2);
}

/**
 * The professors on the source side of the minimum cut violate Hall's condition: they want more than the stock that
 * they accept.
 */
export function solve(party: Party, monitor: ProgressMonitor): PartyReport {
  const network = buildNetwork(party);
  const { flows, sourceSide } = integerMaxFlow(network, monitor);
  const short = marked(sourceSide.subarray(0, party.wants.length));
  const pours = listPours(network.from, party.accepts.items, flows as ArrayLike<number>);
  return {
    answer: short.length > 0 ? "NO" : "PARTY",
    solution: { pours },
    certificate: { professors: positions(short) },
  };
}
