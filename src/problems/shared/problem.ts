import type { Types } from "../../core/definition.js";
import type { Options } from "../../core/options.js";
import type { ProgressMonitor } from "../../core/progress.js";
import type { Report } from "../../core/report.js";
import type { Source } from "../../formats/bytes.js";
import type { Hooks } from "../../formats/tables/options.js";
import type { Part, Sheet } from "../../formats/tables/output.js";
import type { Claim } from "../../verify/claim.js";
import type { Contest, Tests } from "../contest/shared/contest.js";
import type { Lesson } from "./lesson.js";

/** What the commands, the readers and the pages need of a problem, with the types of its definition. Each part loads only when it is needed. */
export interface Problem<T extends Types = Types, Instance = T["instance"], Found extends Report = T["report"]> {
  name: string;
  aliases?: string[];
  title: string;
  summary: string;
  /** What is asked, if no contest's statement says so. */
  task?: string;
  layout: string;
  example: string;
  options?: Options;
  /** Whether the explanation is the normal output. */
  explains?: boolean;
  /** `settings` also hold the values of the problem's options. */
  read(): Promise<{ read(this: void, source: Source, settings: Hooks): Instance | Promise<Instance> }>;
  solve(): Promise<{
    /** Where a search may be needed, the caller gives the `searcher` that runs it. */
    solve(this: void, instance: Instance, monitor: ProgressMonitor, searcher: never): Found | Promise<Found>;
    answerLine?(this: void, report: Found): string | undefined;
  }>;
  /** Adds what the options ask for besides the answer. */
  analyse?(): Promise<{ analyse(this: void, instance: Instance, report: Found, monitor: ProgressMonitor): Found }>;
  /** `check` returns what it could establish, if that is anything but a proof of all that is claimed. */
  check(): Promise<{ check(this: void, instance: Instance, claim: Claim): string | void }>;
  explain(): Promise<{
    explain(this: void, instance: Instance, report: Found): string[];
    /** What the person who asked may want to do next. */
    advise?(this: void, instance: Instance, report: Found): string | undefined;
  }>;
  draw(): Promise<{ draw(this: void, instance: Instance, report: Found): string }>;
  sheets?(): Promise<{
    sheets(this: void, instance: Instance, report: Found): Sheet[];
    parts?(this: void, instance: Instance): Part[];
  }>;
  teach?(): Promise<{ teach(this: void, instance: Instance): Lesson }>;
  /** For the five contest problems. */
  contest?(this: void): Promise<Tests<Instance, Contest>>;
  /** For an engine that judges set as a task of its own. */
  generator?(this: void): Promise<Tests<unknown>>;
}
