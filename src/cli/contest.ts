import { randomUUID } from "crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "fs";
import { basename, dirname, join, resolve } from "path";
import { PROBLEMS, findProblem } from "../commands/list.js";
import { InputError, locate, quote } from "../core/errors.js";
import { type Flags, refuseFlag } from "../core/options.js";
import { nearestHint } from "../core/words.js";
import { readWhole } from "../formats/bytes.js";
import { parseFlag } from "../formats/options.js";
import { type Judge, generate, loadJudge, sizeNamed } from "../judge/judge.js";
import { packageFiles } from "../judge/package.js";
import type { Problem } from "../problems/shared/problem.js";
import { giveVerdict } from "./exit-status.js";
import { builtPath, openSource, touching } from "./files.js";
import { STDOUT, note, printLines, write } from "./terminal.js";

export { stressCommand } from "./stress.js";

/** The engines that come as a class to paste above one's own code. */
const CLASSES = ["maxflow", "mincost"];

export function judgeNamed(name: string, tool: string): Promise<Judge> {
  const problem = findProblem(name);
  const serves = ({ contest, generator, name: own }: Problem): boolean =>
    Boolean(contest ?? (tool === "bundle" ? CLASSES.includes(own) : tool !== "package" && generator));
  const names = PROBLEMS.filter(serves).map((each) => each.name);
  return problem && serves(problem)
    ? loadJudge(problem)
    : refuseFlag(
        "tightcut",
        `expected a contest problem (${names.join(", ")}), found ${quote(name)}${problem ? "" : nearestHint(name, names)}`,
      );
}

function program({ problem }: Judge, suffix = ""): string {
  return readFileSync(builtPath("contest", `${problem.name}${suffix}.txt`), "utf8");
}

export function bundleCommand(judge: Judge): void {
  write(STDOUT, program(judge));
}

export function generateCommand(judge: Judge, flags: Flags): void {
  if (flags.list)
    return printLines(
      STDOUT,
      Object.entries(judge.shapes).map(([name, { about }]) => `${name.padEnd(15)}${about}`),
    );
  write(
    STDOUT,
    generate(
      judge,
      flags.shape as string,
      sizeNamed(judge.contest, "--size", flags.size as string),
      parseFlag("seed", { kind: "whole" }, flags.seed) ?? 1,
    ),
  );
}

export function validateCommand(judge: Judge, file: string | undefined): void {
  const source = openSource(file, `the input of ${judge.problem.name}`);
  const violation = judge.violation(new TextDecoder("utf-8", { ignoreBOM: true }).decode(readWhole(source, 500)));
  giveVerdict(violation && locate(violation, source.name), "the input has the contest's layout and keeps its limits.");
}

/** Builds the package aside and then moves it in, so that a failure leaves nothing behind. */
export function packageCommand(judge: Judge, folder: string): void {
  const target = resolve(folder);
  const programs = {
    solution: program(judge),
    wrong: program(judge, "-wrong"),
    slow: program(judge, "-slow"),
    validator: program(judge, "-validator"),
  };
  const files = packageFiles(judge, programs, randomUUID());
  touching(folder, "written", () => {
    const existed = existsSync(target);
    if (existed && readdirSync(target).length > 0)
      throw new InputError("already holds something, and will not be overwritten; choose a new or empty folder", {
        file: folder,
      });
    mkdirSync(target, { recursive: true });
    const draft = mkdtempSync(join(target, ".draft-"));
    try {
      for (const [path, text] of files) {
        mkdirSync(dirname(join(draft, path)), { recursive: true });
        writeFileSync(join(draft, path), text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
      }
      for (const name of readdirSync(draft)) renameSync(join(draft, name), join(target, name));
    } finally {
      rmSync(!existed && readdirSync(target).length === 1 ? target : draft, { recursive: true, force: true });
    }
  });
  if (!/^[a-z0-9]+$/.test(basename(target)))
    note("Kattis takes the folder's name as the problem's short name, which may hold only a-z and 0-9.");
  printLines(STDOUT, [
    `Wrote ${files.filter(([path]) => path.endsWith(".in")).length} tests, a statement, a validator, and a right, a wrong and a slow solution to ${folder}.`,
  ]);
}
