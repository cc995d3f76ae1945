import type { Highs } from "highs";
import type { Searcher } from "./program.js";
import { search } from "./search.js";

let loading: Promise<Highs> | undefined;

/** HiGHS is large, so it is loaded only for a search. */
export function loadHighs(): Promise<Highs> {
  loading ??= import("highs").then(({ default: load }) => load());
  return loading;
}

/** Searches in the caller's own thread. */
export function searchHere(shouldStop: () => boolean = () => false): Searcher {
  return async (program, seconds, tick) =>
    search(await loadHighs(), program, seconds, () => {
      tick();
      return shouldStop();
    });
}
