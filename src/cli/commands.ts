import { Command, Option } from "commander";
import { PROBLEMS } from "../commands/list.js";
import { type Flags, type Option as Definition, flagName, mayRepeat, refuseFlag } from "../core/options.js";
import type { Source } from "../formats/bytes.js";
import type { Judge } from "../judge/judge.js";
import type { Problem } from "../problems/shared/problem.js";
import { solveCommand } from "./solve.js";
import { STDERR, STDOUT, write } from "./terminal.js";

/** Set by the build. */
declare const PACKAGE_VERSION: string;

function indented(text: string): string {
  return text.trimEnd().replace(/^/gm, "  ");
}

function layoutHelp({ name, layout, example }: Problem): string {
  return `\nInput:\n${indented(layout)}\n\nExample, to save as a file and give to "tightcut ${name}":\n${indented(example)}`;
}

function flagFor(key: string, option: Definition): Option {
  // Commander would take --no-names for the opposite of a flag --names.
  if (option.kind === "switch") return Object.assign(new Option(flagName(key), option.about), { negate: false });
  const flag = new Option(
    `${flagName(key)} <${option.value}>`,
    `${option.about}${mayRepeat(option) ? "; may be repeated" : ""}`,
  );
  const append = (value: string, before: string[] = []): string[] => {
    const isAgain =
      (key === "header" || key === "sheet") && [...before, value].filter((own) => !own.includes(":")).length > 1;
    return isAgain ? refuseFlag(flagName(key), "expected this flag once, found it again") : [...before, value];
  };
  if (mayRepeat(option)) return flag.argParser(append);
  return option.kind === "choice" ? flag.choices(option.choices) : flag;
}

/** A flag that takes one value would otherwise keep only the last of several. */
function refuseRepeats(command: Command): void {
  for (const option of command.options.filter(
    ({ required, parseArg, argChoices }) => required && (argChoices ?? !parseArg),
  )) {
    let count = 0;
    command.on(`option:${option.name()}`, () => {
      if (++count > 1) refuseFlag(`--${option.name()}`, "expected this flag once, found it again");
    });
  }
  command.commands.forEach(refuseRepeats);
}

/** `check` takes all the flags of the solve, though only those that shape the problem matter to it. */
function problemCommand(parent: Command, problem: Problem, checking: boolean): Command {
  const command = parent
    .command(problem.name)
    .description(problem.summary)
    .aliases([
      ...(problem.aliases ?? []),
      ...(problem.aliases?.slice(0, 1).map((letter) => letter.toUpperCase()) ?? []),
    ]);
  const output = (usage: string, about: string): Command =>
    command.addOption(new Option(usage, about).hideHelp(checking));
  output("--explain", "also say in plain words what the solution is, and why none is better");
  output("--json", "print the answer, the solution and the certificate as JSON");
  output("--svg <file>", "draw the solution and the proof");
  if (problem.sheets) output("--out <file>", "write the table with the result beside each row (.xlsx, .csv or .tsv)");
  if (problem.sheets) output("--save-plan <file>", "write how the tables were read, as JSON for --plan");
  output("--stats", "print times and peak memory on standard error");
  output("--time-limit <seconds>", "give up after this long, with exit status 3");
  for (const [key, option] of Object.entries(problem.options ?? {})) command.addOption(flagFor(key, option));
  return command.addHelpText("after", () => layoutHelp(problem));
}

function addContestTools(program: Command): void {
  const tool = <Rest extends unknown[]>(
    usage: string,
    about: string,
    more: string,
    example: string,
    act: (tools: typeof import("./contest.js"), judge: Judge, ...rest: Rest) => void | Promise<void>,
  ): Command =>
    program
      .command(usage)
      .description(about)
      .addHelpText(
        "after",
        `\nThe problem is party, dominoes, processors, costflow or tree${more}; "tightcut <problem> --help" shows its input.\n\nExample:\n  tightcut ${example}`,
      )
      .action(async (name: string, ...rest: unknown[]) => {
        const tools = await import("./contest.js");
        await act(tools, await tools.judgeNamed(name, usage.split(" ")[0]), ...(rest as Rest));
      });
  const engines = ", or else maxflow, mincost, match or assign in a judge's layout";
  tool(
    "bundle <problem>",
    "print a solution that a judge accepts, or a flow class to paste into your own",
    ", or else maxflow for the class MfGraph, or mincost for McfGraph",
    "bundle party > party.js",
    (tools, judge) => tools.bundleCommand(judge),
  );
  tool(
    "generate <problem>",
    "print a valid input, the same on every machine",
    engines,
    "generate tree --shape star --size max --seed 7",
    (tools, judge, flags: Flags) => tools.generateCommand(judge, flags),
  )
    .option("--seed <number>", "which of the possible inputs", "1")
    .option("--size <size>", "tiny, small, max, or a number", "small")
    .option("--shape <name>", "what kind of input", "random")
    .option("--list", "name the shapes");
  tool(
    "validate <problem> [file]",
    "hold an input to the contest's exact layout and limits",
    engines,
    "validate party test.in",
    (tools, judge, file?: string) => tools.validateCommand(judge, file),
  );
  tool(
    "stress <problem> <program...>",
    "find a small input on which a program, or a source file, fails",
    engines,
    "stress dominoes -- mine.cpp",
    (tools, judge, words: string[], flags: Flags) => tools.stressCommand(judge, words, flags),
  )
    .usage("<problem> [options] -- <program> [arguments...]")
    .option("--time-limit <seconds>", "for each run (default: twice the contest's limit)")
    .option("--max-size <size>", "tiny, small, max, or a number", "max")
    .option("--seed <number>", "the seed of the first input", "1")
    .option("--save <file>", "where to save a failing input (default: a new file named after the problem)");
  tool(
    "package <problem> <folder>",
    "write a Kattis problem package",
    "",
    "package costflow costflow",
    (tools, judge, folder: string) => tools.packageCommand(judge, folder),
  );
}

export function buildProgram(opened?: Source): Command {
  const program = new Command("tightcut")
    .description("Network-flow solvers that prove their answers.")
    .version(PACKAGE_VERSION)
    .exitOverride()
    .configureOutput({ writeOut: (text) => write(STDOUT, text), writeErr: (text) => write(STDERR, text) })
    .configureHelp({ subcommandTerm: (command) => [command.name(), ...command.aliases().slice(0, 1)].join(", ") })
    .showHelpAfterError("(--help shows how to use it)")
    .addHelpText(
      "after",
      '\n"tightcut <command> --help" shows the input layout and an example.\nExit status: 0 answered or accepted, 1 rejected, 2 bad input or usage, 3 out of time.',
    );
  for (const problem of PROBLEMS) {
    program.commandsGroup(problem.contest ? "The five problems:" : "Networks and tables:");
    problemCommand(program, problem, false)
      .argument("[file]", 'the input; standard input if absent or "-"')
      .action((file: string | undefined, flags: Flags) => solveCommand(problem, opened ?? file, flags));
  }
  addContestTools(program.commandsGroup("Contest tools:"));
  const check = program
    .commandsGroup("More:")
    .command("check")
    .usage("<command> <input> <solution.json> [the solve's flags]")
    .description("confirm a solution and its certificate, without solving");
  check.addHelpText(
    "after",
    "\nWithout flags, it uses the flags and the plan that the solution records.\n\nExample:\n  tightcut party test.in --json > solution.json\n  tightcut check party test.in solution.json",
  );
  for (const problem of PROBLEMS) {
    problemCommand(check, problem, true)
      .arguments("<input> <solution.json>")
      .action(async (input: string, solution: string, flags: Flags) =>
        (await import("./check.js")).checkCommand(problem, input, solution, flags),
      );
  }
  program
    .command("web")
    .description("serve the playground and the organiser's page on this computer")
    .option("--port <number>", "the port to listen on")
    .addHelpText("after", "\nExample:\n  tightcut web --port 8000")
    .action(async (flags: Flags) => (await import("./web.js")).webCommand(flags));
  refuseRepeats(program);
  return program.helpCommand(true);
}
