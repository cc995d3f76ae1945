// Where the engine for general graphs picks its width and its back end. Equal weights go to the method without any.
import { type Choice, choice, forced } from "../shared/choice.js";

/** A price, a time or a sum of those is at most this many times the heaviest edge. */
const PRICE_GROWTH = 32;

/** Steps per edge that the trees may take while they all grow at once. Random graphs need fewer. */
const STEPS_PER_EDGE = 25;

/** Tests force "batches", which leaves them a few steps. */
export function treeBudget(edgeCount: number): number {
  return forced.blossom?.method === "batches" ? edgeCount / 4 : STEPS_PER_EDGE * edgeCount;
}

export function choose(heaviest: number, edgeCount: number): Choice {
  return choice("blossom", "blossom", PRICE_GROWTH * heaviest, edgeCount);
}
