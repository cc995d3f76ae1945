import type { Pulse } from "../core/pulse.js";
import type { Random } from "../core/random.js";
import type { Source } from "../formats/bytes.js";
import type { Report } from "../formats/report.js";
import type { Sheet } from "../formats/table.js";
import type { Claim } from "./claim.js";
import type { Lesson } from "./lesson.js";

/** A flag of one command. The command line and the page both offer it. */
export interface Flag {
  /** As commander writes it: `--goal <goal>`. */
  usage: string;
  about: string;
  /** A list may be given several times. A file arrives as a `Source`. */
  kind?: "list" | "file";
  choices?: string[];
}

/** Flags by their camel-cased names. */
export type Flags = Record<string, unknown>;

/** The flags, and a way to tell the user how the input was read. */
export type Settings = Flags & { note: (text: string) => void };

export interface Shape {
  about: string;
  /** `size` is the input's main dimension. */
  make: (random: Random, size: number) => string;
}

export interface Contest {
  letter: string;
  /** The task in our own words, as paragraphs. */
  statement: { task: string[]; input: string; output: string };
  sizes: { tiny: number; small: number; max: number };
  /** The largest size that `generate` takes. */
  largest: number;
  /** How far a judge lets the answer be off. */
  tolerance?: number;
  seconds: number;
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
    solve(this: void, instance: Instance, pulse: Pulse): Result;
    answerLine?(this: void, result: Result): string;
  }>;
  check(): Promise<{ check(this: void, instance: Instance, claim: Claim): void }>;
  explain(): Promise<{ explain(this: void, instance: Instance, result: Result): string[] }>;
  draw(): Promise<{ draw(this: void, instance: Instance, result: Result): string }>;
  sheets?(): Promise<{ sheets(this: void, instance: Instance, result: Result): Sheet[] }>;
  contest?: {
    generate(): Promise<{ contest: Contest; shapes: Record<string, Shape> }>;
    validate(): Promise<{ validate(this: void, text: string): void }>;
    /** Smaller inputs like this one, the boldest first. They need not be valid. */
    shrink(): Promise<{ shrink(this: void, instance: Instance): Iterable<string> }>;
    teach(): Promise<{ teach(this: void, instance: Instance): Lesson | undefined }>;
  };
}
