// A problem's task, input and limits, beside the editor.
import type { Problem } from "../../src/problems/shared/problem.js";
import { MAX_ARCS, MAX_NODES } from "../../src/core/limits.js";
import { counted } from "../../src/core/words.js";
import { byId, element } from "../shared/dom.js";

const TASKS: Record<string, string> = {
  maxflow:
    "Send as much as possible from the source to the sink. No arc may carry more than its capacity, and every other node passes on all that it gets.",
  mincost:
    "Move each node's supply to the nodes that need it. Each unit on an arc costs that arc's cost, and each arc has its bounds. Find the least total cost.",
  match:
    "Pair rows with columns, using only the allowed pairs and each row and column at most once. Make as many pairs as possible.",
  assign:
    "Give each row a column of its own, or the other way round if there are fewer columns. Find the least total cost.",
  pair: "Pair up the nodes of a graph along its edges, each node at most once. Find the greatest total weight.",
};

// In one column, the result would be far below the editor.
byId<HTMLDetailsElement>("format").open = matchMedia("(min-width: 861px)").matches;

/** The statements are in LaTeX, for the problem packages. */
function plainText(latex: string): string {
  return latex
    .replace(/\\texttt\{(.*?)\}/g, "“$1”")
    .replace(/10\^\{-4\}/g, "0.0001")
    .replace(/_([1ijnm])/g, (_, index: string) => "₁ᵢⱼₙₘ"["1ijnm".indexOf(index)])
    .replace(/\\(ldots|le|ge|,)/g, (_, name: string) => ({ ldots: "…", le: "≤", ge: "≥" })[name] ?? ",")
    .replace(/\$/g, "");
}

/** `isCurrent` says whether the problem is still the one on the page. */
export async function showTask(problem: Problem, isCurrent: () => boolean): Promise<void> {
  const contest = (await problem.contest?.())?.contest;
  if (!isCurrent()) return;
  const paragraph = (text: string): HTMLElement => element("p", {}, plainText(text));
  const most = `${MAX_NODES / 1e6} million nodes and ${MAX_ARCS / 1e6} million arcs or entries, as far as this browser's memory goes`;
  byId("task").replaceChildren(...(contest ? contest.statement.task : [TASKS[problem.name]]).map(paragraph));
  byId("layout").textContent = problem.layout;
  byId("limits").replaceChildren(
    ...(contest
      ? [
          contest.statement.input,
          contest.statement.output,
          `A judge allows ${counted(contest.seconds, "second")}. This page takes far larger inputs.`,
        ]
      : [`Up to ${most}. Whole numbers and decimals are exact.`]
    ).map(paragraph),
  );
}
