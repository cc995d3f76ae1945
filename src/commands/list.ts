import { ALLOCATE } from "../allocate/problem.js";
import { ASSIGN } from "../problems/assign/problem.js";
import { COSTFLOW } from "../problems/contest/costflow/problem.js";
import { DOMINOES } from "../problems/contest/dominoes/problem.js";
import { PARTY } from "../problems/contest/party/problem.js";
import { PROCESSORS } from "../problems/contest/processors/problem.js";
import { TREE } from "../problems/contest/tree/problem.js";
import { MATCH } from "../problems/match/problem.js";
import { MAXFLOW } from "../problems/maxflow/problem.js";
import { MINCOST } from "../problems/mincost/problem.js";
import { MINCUT } from "../problems/mincut/problem.js";
import { PAIR } from "../problems/pair/problem.js";
import type { Problem } from "../problems/shared/problem.js";

/** Every command that solves something. The command line, the playground and the contest tools all read this list. */
export const PROBLEMS: Problem[] = [
  PARTY,
  DOMINOES,
  PROCESSORS,
  COSTFLOW,
  TREE,
  MAXFLOW,
  MINCOST,
  MATCH,
  ASSIGN,
  PAIR,
  MINCUT,
  ALLOCATE,
];

export function findProblem(name: string): Problem | undefined {
  return PROBLEMS.find(
    (problem) => problem.name === name.toLowerCase() || problem.aliases?.includes(name.toLowerCase()),
  );
}
