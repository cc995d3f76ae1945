import { InputError, quote } from "../core/errors.js";
import type { ProgressMonitor } from "../core/progress.js";
import { FORMAT_VERSION, type Report } from "../core/report.js";
import type { Source } from "../formats/bytes.js";
import { type Settings, flagName, refuseFlag } from "../formats/settings.js";
import type { Draft } from "../formats/tables/draft.js";
import { PLAN_VERSION } from "../formats/tables/plan.js";
import { unpacked } from "../formats/unpack.js";
import { plainText } from "../input/decimals.js";
import { Claim, type Verdict, reject, verdictOf } from "../verify/claim.js";
import type { Problem } from "./command.js";
import { type ReadingRecord, shapingFlags } from "./record.js";

export interface Input extends ReadingRecord {
  instance: unknown;
}

export async function readInput(problem: Problem, source: Source, settings: Settings): Promise<Input> {
  const drafts: Draft[] = [];
  const onDraft = (draft: Draft): void => {
    drafts.push(draft);
    settings.onDraft?.(draft);
  };
  const instance = await (await problem.read()).read(await unpacked(source), { ...settings, onDraft });
  const tables = Object.fromEntries(drafts.map(({ key, plan }) => [key, plan]));
  const idle = ["column", "plan", "savePlan"].find((key) => drafts.length === 0 && settings[key] !== undefined);
  if (idle) refuseFlag(flagName(idle), `this flag goes with a table, and ${source.name} is none`);
  return {
    instance,
    flags: shapingFlags(problem, settings),
    plan: drafts.length > 0 ? { version: PLAN_VERSION, tables } : undefined,
  };
}

export interface Solved {
  report: Report;
  line: string;
}

/** Loads the solver first, so that a caller can time the solve alone. */
export async function loadSolver(
  problem: Problem,
): Promise<(instance: unknown, monitor: ProgressMonitor) => Solved | Promise<Solved>> {
  const { solve, answerLine } = await problem.solve();
  const withLine = (report: Report): Solved => {
    const { answer, errorBound } = report;
    return {
      report,
      line:
        answerLine?.(report) ??
        (typeof answer === "number" && errorBound === undefined ? plainText(answer) : String(answer)),
    };
  };
  return (instance, monitor) => {
    const report = solve(instance, monitor);
    return report instanceof Promise ? report.then(withLine) : withLine(report);
  };
}

/** Checks a report, or a JSON envelope as it was read from `file`. */
export async function checkResult(
  problem: Problem,
  instance: unknown,
  result: unknown,
  file?: string,
): Promise<Verdict & { established: string }> {
  const { check } = await problem.check();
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
