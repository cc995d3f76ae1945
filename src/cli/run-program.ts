import { type ChildProcess, spawn, spawnSync } from "child_process";
import { closeSync, existsSync, fstatSync, openSync, readSync, writeFileSync } from "fs";
import { join } from "path";
import { InputError } from "../core/errors.js";
import type { Run } from "../judge/stress.js";
import { errorCode } from "./terminal.js";

const MAX_OUTPUT = 1 << 20;
/** How many bytes of standard error are shown, and how many count as a flood of output. */
const ERRORS_SHOWN = 2000;
const MAX_ERRORS = 1 << 27;
const WATCH_MS = 10;

/** The program leads a process group of its own, so its children go with it. Windows can end a tree only while its root lives. */
function killTree({ pid, exitCode, signalCode }: ChildProcess): void {
  if (pid === undefined) return;
  if (process.platform === "win32")
    return void (exitCode === null && signalCode === null && spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"]));
  try {
    process.kill(-pid, "SIGKILL");
  } catch (error) {
    if (errorCode(error) !== "ESRCH" && errorCode(error) !== "EPERM") throw error;
  }
}

/** Windows runs a batch file only through cmd.exe, which has no way to quote some characters. */
export function forPlatform(
  words: string[],
  platform: string,
): { command: string; args: string[]; windowsVerbatimArguments?: true } {
  if (platform !== "win32" || !/\.(cmd|bat)$/i.test(words[0])) return { command: words[0], args: words.slice(1) };
  if (words.some((word) => /["%\r\n]/.test(word)))
    throw new InputError("cannot be given a quotation mark, a % or a line break, since it is a batch file", {
      file: words[0],
    });
  return {
    command: "cmd.exe",
    args: ["/d", "/s", "/c", `"${words.map((word) => `"${word}"`).join(" ")}"`],
    windowsVerbatimArguments: true,
  };
}

function startFault(command: string, error: Error): InputError {
  const isHere = !/[\\/]/.test(command) && existsSync(command);
  const usual = process.platform === "win32" ? "; give a batch file with its .cmd or .bat" : "";
  const hint = isHere ? `; to run the file in this folder, write ./${command}` : usual;
  const reason =
    { ENOENT: `there is no such program${hint}`, EACCES: "it is not executable" }[errorCode(error) ?? ""] ??
    error.message;
  return new InputError(`cannot be started: ${reason}`, { file: command });
}

function textOf(descriptor: number, most: number): string {
  const bytes = Buffer.alloc(Math.min(most, fstatSync(descriptor).size));
  return bytes.toString("utf8", 0, readSync(descriptor, bytes, 0, bytes.length, 0));
}

/**
 * Runs a program on one input, without a shell. As with a judge, its three streams are files in `folder`: Node's pipes
 * are sockets, which cannot be opened as /dev/stdin. An aborted `signal` ends the run, and rejects.
 */
export async function runProgram(
  words: string[],
  input: string,
  limitMs: number,
  folder: string,
  signal: AbortSignal,
): Promise<Run> {
  signal.throwIfAborted();
  const { command, args, windowsVerbatimArguments } = forPlatform(words, process.platform);
  const stdio = [input, "", ""].map((text, k) => {
    writeFileSync(join(folder, `stream-${k}`), text);
    return openSync(join(folder, `stream-${k}`), k === 0 ? "r" : "a+");
  });
  const isFlooded = (): boolean => fstatSync(stdio[1]).size > MAX_OUTPUT || fstatSync(stdio[2]).size > MAX_ERRORS;
  const child = spawn(command, args, { stdio, detached: process.platform !== "win32", windowsVerbatimArguments });
  const deadline = Date.now() + limitMs;
  const kill = (): void => killTree(child);
  let isLate = false;
  const watch = setInterval(() => {
    isLate = Date.now() > deadline;
    if (isLate || signal.aborted || isFlooded()) kill();
  }, WATCH_MS);
  process.on("exit", kill);
  try {
    const status = await new Promise<string>((resolve, reject) => {
      child.on("error", (error) => reject(startFault(words[0], error)));
      child.on("exit", (code, cause) => resolve(cause ? `signal ${cause}` : `exit status ${code}`));
    });
    signal.throwIfAborted();
    const failure = isLate ? "timeout" : "crash";
    const outcome = child.exitCode === 0 ? "finished" : failure;
    const ending = isFlooded() ? "flood" : outcome;
    return { ending, status, output: textOf(stdio[1], MAX_OUTPUT), errors: textOf(stdio[2], ERRORS_SHOWN) };
  } finally {
    kill();
    clearInterval(watch);
    process.off("exit", kill);
    for (const descriptor of stdio) closeSync(descriptor);
  }
}
