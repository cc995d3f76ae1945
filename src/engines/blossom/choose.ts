// Where the engine for general graphs picks its width and its back end. Equal weights go to the method without any.
import { type Choice, choice } from "../shared/choice.js";

/** A price, a time or a sum of those is at most this many times the heaviest edge. */
export const PRICE_GROWTH = 32;

export function choose(heaviest: number, edgeCount: number): Choice {
  return choice("blossom", "blossom", PRICE_GROWTH * heaviest, edgeCount);
}
