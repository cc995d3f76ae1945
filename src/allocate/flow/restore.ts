// From a result as JSON holds it back to a report, with all that its explanation needs. The result has been checked.
import { maskOf } from "../../core/groups.js";
import type { Ints } from "../../core/integers.js";
import type { Decimals } from "../../core/numbers.js";
import { type Rows, positions } from "../../core/report.js";
import { columnToUnits } from "../../input/decimals.js";
import { type Allocation, choicesOf, sessionName } from "../model/allocation.js";
import type { Placement, StoredResult } from "../model/result.js";
import { buildNetwork, flowsOf } from "./network.js";
import { type AllocateReport, infeasible, reportOfShares } from "./report.js";

/** Those of the placements whose person and session are still there. */
function sharesFrom({ people, options }: Allocation, placements: Placement[]): AllocateReport["shares"] {
  const personAt = new Map(people.map(({ name }, k) => [name, k]));
  const keyOf = (name: string, slots: readonly string[]): string => sessionName({ name, slots: [...slots].sort() });
  const sessionAt = new Map(options.map(({ name, slots }, k) => [keyOf(name, slots), k]));
  return placements.flatMap(({ person: name, option: title, slots = [], rank, units, score, leftover = false }) => {
    const person = personAt.get(name);
    const option = sessionAt.get(keyOf(title, slots));
    return person === undefined || option === undefined
      ? []
      : { person, option, rank: rank ?? 0, units, score, leftover };
  });
}

/** The places of each choice. */
export function placesFrom(allocation: Allocation, placements: Placement[]): Float64Array {
  const { choices } = allocation;
  const places = new Float64Array(choices.option.length);
  for (const { person, option, units, leftover } of sharesFrom(allocation, placements))
    for (const k of choicesOf(choices, person)) if (choices.option[k] === option && !leftover) places[k] += units;
  return places;
}

/** The result's nodes count from `base`. */
export function restore(allocation: Allocation, stored: StoredResult, base = 1): AllocateReport {
  const { answer, solution, certificate: own } = stored;
  const nodesOf = (nodes?: number[]): Rows | undefined => nodes && positions(nodes.map((node) => node - base));
  const certificate = { ...own, sourceSide: nodesOf(own.sourceSide), nodes: nodesOf(own.nodes) };
  if (answer === "INFEASIBLE") return infeasible(allocation, certificate);
  const report = reportOfShares(allocation, sharesFrom(allocation, solution.placements), certificate);
  const network = buildNetwork(allocation);
  if (!network.isExact) return report;
  const steps = [own.priorityPotentials, own.keptPotentials, own.keptOptionPotentials, own.sharePotentials];
  const flow = {
    flows: flowsOf(network, placesFrom(allocation, solution.placements)),
    sourceSide: maskOf(certificate.sourceSide?.values ?? [], network.nodeCount),
    potentials: [...steps, ...(own.potentials ?? [])]
      .filter((prices): prices is Decimals => prices !== undefined)
      .map((prices): Ints => columnToUnits(prices, 0)),
  };
  return { ...report, flow };
}
