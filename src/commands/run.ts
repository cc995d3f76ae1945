import type { Searcher } from "../allocate/program/program.js";
import { InputError, quote } from "../core/errors.js";
import { flagName, refuseFlag } from "../core/options.js";
import type { ProgressMonitor } from "../core/progress.js";
import { FORMAT_VERSION, type Report } from "../core/report.js";
import { statusOf } from "../core/shape.js";
import type { Source } from "../formats/bytes.js";
import { type GivenOptions, parseOptions } from "../formats/options.js";
import type { Draft } from "../formats/tables/draft.js";
import type { Hooks } from "../formats/tables/options.js";
import { PLAN_VERSION } from "../formats/tables/plan.js";
import { unpacked } from "../formats/unpack.js";
import { plainText } from "../input/decimals.js";
import type { Labelled, LabelledSides } from "../problems/shared/labels.js";
import type { Problem } from "../problems/shared/problem.js";
import type { Verdict } from "../verify/claim.js";
import { type ReadingRecord, shapingFlags } from "./record.js";

export interface Input extends ReadingRecord {
  instance: unknown;
  /** Whether an option asks for more than the answer. */
  asksMore: boolean;
}

/** The one way from a file and its options to an instance: for the commands, the readers and both pages. */
export async function readInput(
  problem: Pick<Problem, "options" | "read">,
  source: Source,
  given: GivenOptions,
  hooks: Hooks,
): Promise<Input> {
  const values = parseOptions(problem.options ?? {}, given);
  const drafts: Draft[] = [];
  const onDraft = (draft: Draft): void => {
    drafts.push(draft);
    hooks.onDraft?.(draft);
  };
  const instance = await (await problem.read()).read(await unpacked(source), { ...values, ...hooks, onDraft });
  const withScope = (scope: string): string | undefined =>
    Object.keys(values).find((key) => problem.options?.[key].scope === scope && key !== "asShown");
  const idle = drafts.length === 0 ? (withScope("plan") ?? (hooks.savedPlan && "plan")) : undefined;
  if (idle) refuseFlag(flagName(idle), `this flag goes with a table, and ${source.name} is none`);
  const tables = Object.fromEntries(drafts.map(({ key, plan }) => [key, plan]));
  return {
    instance,
    asksMore: withScope("output") !== undefined,
    flags: shapingFlags(problem, given),
    plan: drafts.length > 0 ? { version: PLAN_VERSION, tables } : undefined,
  };
}

export interface Answered {
  report: Report;
  line: string;
}

export function answerText(report: Report, answerLine?: (report: Report) => string | undefined): string {
  const { answer, errorBound } = report;
  return (
    answerLine?.(report) ??
    (typeof answer === "number" && errorBound === undefined ? plainText(answer) : String(answer))
  );
}

export async function solveInput(
  problem: Problem,
  { instance, asksMore }: Input,
  monitor: ProgressMonitor,
  searcher?: Searcher,
): Promise<Answered> {
  const { solve, answerLine } = await problem.solve();
  let report = await solve(instance, monitor, searcher as never);
  if (asksMore && problem.analyse && statusOf(report) === "optimal")
    report = (await problem.analyse()).analyse(instance, report, monitor);
  return { report, line: answerText(report, answerLine) };
}

/** What the positions stand for, if the input named them. */
function namesOf({ names, rowNames, columnNames }: Labelled & LabelledSides): object | undefined {
  return (names ?? rowNames ?? columnNames) && { nodes: names, rows: rowNames, columns: columnNames };
}

/** The JSON view of a report, in pieces, since the whole may not fit one string. */
export async function reportJson(problem: Problem, input: Input, report: Report): Promise<Iterable<string>> {
  const { answer, exact, errorBound, solution, certificate, alternatives, sensitivity } = report;
  const { flags, plan } = input;
  const names = namesOf(input.instance as object);
  const found = { answer, exact, errorBound, solution, certificate, alternatives, sensitivity };
  const { jsonPieces } = await import("../formats/json-writer.js");
  return jsonPieces({ problem: problem.name, version: FORMAT_VERSION, ...found, names, flags, plan });
}

/** Checks a report, or a JSON envelope as it was read from `file`. */
export async function checkResult(
  problem: Problem,
  instance: unknown,
  result: unknown,
  file?: string,
): Promise<Verdict & { established: string }> {
  const { check } = await problem.check();
  const { Claim, reject, verdictOf } = await import("../verify/claim.js");
  const claim = new Claim(result, 1);
  const version = claim.get("version") ?? FORMAT_VERSION;
  if (typeof version === "number" && version > FORMAT_VERSION)
    throw new InputError(
      `expected a solution of version ${FORMAT_VERSION}, found version ${version}; a newer tightcut can check it`,
      { file },
    );
  let established = "the solution is valid, and the certificate proves the answer.";
  const verdict = verdictOf(() => {
    if (version !== FORMAT_VERSION) reject(`version: expected ${FORMAT_VERSION}, found ${quote(version)}`);
    if ((claim.get("problem") ?? problem.name) !== problem.name)
      reject(`this is a solution to ${quote(claim.get("problem"))}, not to "${problem.name}"`);
    established = check(instance, claim) ?? established;
    if (claim.has("sensitivity")) established += " The sensitivity is not part of the proof.";
  });
  return { ...verdict, established };
}
