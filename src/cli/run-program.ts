import { spawn, spawnSync } from "child_process";
import { InputError } from "../core/errors.js";
import type { Run } from "../judge/stress.js";
import { errorCode } from "./terminal.js";

const MAX_OUTPUT = 1 << 20;
const MAX_ERRORS = 2000;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** The program leads a process group of its own, so its children go with it. */
function killGroup(pid: number | undefined): void {
  if (pid === undefined) return;
  if (process.platform === "win32") return void spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"]);
  try {
    process.kill(-pid, "SIGKILL");
  } catch (error) {
    if (errorCode(error) !== "ESRCH" && errorCode(error) !== "EPERM") throw error;
  }
}

/** Runs a program on one input, without a shell. */
export function runProgram([command, ...args]: string[], input: string, limitMs: number): Promise<Run> {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, { detached: process.platform !== "win32" });
    const run: Run = { ending: "finished", output: "", errors: "", status: "" };
    const kill = (): void => killGroup(child.pid);
    const stop = (ending: Run["ending"]): void => {
      if (run.ending === "finished" && run.status === "") run.ending = ending;
      kill();
      child.stdout.destroy();
      child.stderr.destroy();
    };
    const interrupted = (signal: NodeJS.Signals): void => {
      kill();
      release();
      process.kill(process.pid, signal);
    };
    const timer = setTimeout(() => stop("timeout"), Math.min(limitMs, 2 ** 31 - 1));
    const release = (): void => {
      clearTimeout(timer);
      process.off("exit", kill);
      for (const signal of SIGNALS) process.off(signal, interrupted);
    };
    process.on("exit", kill);
    for (const signal of SIGNALS) process.on(signal, interrupted);
    child.on("error", (error) => {
      release();
      reject(
        new InputError(
          `cannot be started: ${errorCode(error) === "ENOENT" ? "there is no such program" : errorCode(error) === "EACCES" ? "it is not executable" : error.message}`,
          { file: command },
        ),
      );
    });
    // A program may end without reading its input.
    child.stdin.on("error", () => undefined).end(input);
    child.stdout.setEncoding("utf8").on("data", (text: string) => {
      run.output += text;
      if (run.output.length > MAX_OUTPUT) stop("flood");
    });
    child.stderr
      .setEncoding("utf8")
      .on("data", (text: string) => (run.errors += text.slice(0, MAX_ERRORS - run.errors.length)));
    child.on("exit", (status, signal) => {
      run.status = signal ? `signal ${signal}` : `exit status ${status}`;
      if (run.ending === "finished" && status !== 0) run.ending = "crash";
      kill();
    });
    child.on("close", () => {
      release();
      resolve(run);
    });
  });
}
