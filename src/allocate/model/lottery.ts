// The order of people and sessions depends on the seed and on their ids, and never on the order of the rows.
import { scramble } from "../../core/random.js";
import type { Allocation } from "./allocation.js";

/** A number drawn from the seed and a text alone. */
export function ticket(seed: number, text: string): number {
  let hash = scramble(seed ^ scramble(Math.floor(seed / 2 ** 32) + 1));
  for (let k = 0; k < text.length; k++) hash = scramble(hash + text.charCodeAt(k));
  return hash;
}

export function lotteryName(name: string): string {
  return name.normalize().toLowerCase().replace(/\s+/g, " ");
}

/** Compares positions among the labels by their tickets. */
function byTicket(seed: number, labels: string[]): (a: number, b: number) => number {
  const tickets = labels.map((label) => ticket(seed, label));
  return (a, b) => tickets[a] - tickets[b] || (labels[a] < labels[b] ? -1 : Number(labels[a] > labels[b]));
}

export function peopleOrder({ people, seed }: Allocation): (a: number, b: number) => number {
  return byTicket(
    seed,
    people.map(({ id }) => id),
  );
}

export function sessionOrder({ options, seed }: Allocation): (a: number, b: number) => number {
  return byTicket(
    seed,
    options.map(({ id }) => lotteryName(id)),
  );
}
