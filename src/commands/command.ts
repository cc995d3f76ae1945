import type { ProgressMonitor } from "../core/progress.js";
import type { Report } from "../core/report.js";
import type { Source } from "../formats/bytes.js";
import type { Settings } from "../formats/settings.js";
import type { Part, Sheet } from "../formats/tables/output.js";
import type { Contest, Shape } from "../problems/contest/shared/contest.js";
import type { Lesson } from "../problems/shared/lesson.js";
import type { Claim } from "../verify/claim.js";

/** A flag of one command. The command line and the page both offer it. */
export interface Flag {
  /** As commander writes it: `--goal <goal>`. */
  usage: string;
  about: string;
  /** A list may be given several times. A file arrives as a `Source`. */
  kind?: "list" | "file";
  choices?: string[];
  /** What it speaks of, if not of the problem: how a table is read, which a plan then holds, or what is printed. */
  scope?: "plan" | "output";
}

/** One row of the table of problems. Each part loads only when it is needed. */
export interface Problem<Instance = unknown, Result extends Report = Report> {
  name: string;
  aliases?: string[];
  title: string;
  summary: string;
  layout: string;
  example: string;
  flags?: Flag[];
  /** Whether the explanation is the normal output. */
  explains?: boolean;
  read(): Promise<{ read(this: void, source: Source, settings: Settings): Instance | Promise<Instance> }>;
  solve(): Promise<{
    solve(this: void, instance: Instance, monitor: ProgressMonitor): Result | Promise<Result>;
    answerLine?(this: void, result: Result): string | undefined;
  }>;
  /** `check` returns what it could establish, if that is anything but a proof of all that is claimed. */
  check(): Promise<{ check(this: void, instance: Instance, claim: Claim): string | void }>;
  explain(): Promise<{ explain(this: void, instance: Instance, result: Result): string[] }>;
  draw(): Promise<{ draw(this: void, instance: Instance, result: Result): string }>;
  sheets?(): Promise<{
    sheets(this: void, instance: Instance, result: Result): Sheet[];
    parts?(this: void, instance: Instance): Part[];
  }>;
  teach?(): Promise<{ teach(this: void, instance: Instance): Lesson | undefined }>;
  contest?: {
    generate(): Promise<{ contest: Contest; shapes: Record<string, Shape> }>;
    validate(): Promise<{ validate(this: void, text: string): void }>;
    /** Smaller inputs like this one, the boldest first. They need not be valid. */
    shrink(): Promise<{ shrink(this: void, instance: Instance): Iterable<string> }>;
  };
}
