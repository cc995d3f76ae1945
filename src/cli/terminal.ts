import { fstatSync, writeSync } from "fs";
import { InputError } from "../core/errors.js";

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** A descriptor that someone else made non-blocking answers "try again". */
export function patiently<T>(call: () => T): T {
  for (;;) {
    try {
      return call();
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

export function writeAll(descriptor: number, data: string | Uint8Array): void {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  for (let at = 0; at < bytes.length;) at += patiently(() => writeSync(descriptor, bytes, at));
}

let statusShown = false;

/** Writes without Node's streams, so that memory stays flat and a closed pipe just ends the program. */
export function write(descriptor: number, text: string): void {
  if (statusShown) showStatus("");
  try {
    writeAll(descriptor, text);
  } catch (error) {
    if (descriptor === STDERR) return;
    if (errorCode(error) === "EPIPE") process.exit();
    throw new InputError(`cannot be written: ${(error as Error).message}`, { file: "standard output" });
  }
}

/** Control codes in a user's text would drive the terminal. */
export function printable(text: string): string {
  // eslint-disable-next-line no-control-regex -- these are what it removes
  return text.replace(/[\x00-\x08\x0b-\x1f\x7f-\x9f]/g, "\ufffd");
}

export function printLines(descriptor: number, lines: string[]): void {
  write(descriptor, `${printable(lines.join("\n"))}\n`);
}

export function note(text: string): void {
  printLines(STDERR, [text]);
}

/** Node's terminal module is slow to load, so it is asked only about character devices. */
export function isTerminal(descriptor: typeof STDIN | typeof STDERR): boolean {
  return (
    fstatSync(descriptor).isCharacterDevice() && Boolean((descriptor === STDIN ? process.stdin : process.stderr).isTTY)
  );
}

/** One line on a terminal that the next one replaces. The cursor goes back to its start. */
function showStatus(text: string): void {
  statusShown = text !== "";
  writeAll(STDERR, `\x1b[K${text.slice(0, (process.stderr.columns || 80) - 1)}\r`);
}

/** Shows what is going on, at most five times a second, once the program has run for `afterSeconds`. Silent in a pipe. */
export function progressLine(afterSeconds: number): (text: string) => void {
  const started = process.uptime();
  let next = started + afterSeconds;
  return (text) => {
    const now = process.uptime();
    if (now < next) return;
    next = isTerminal(STDERR) ? now + 0.2 : Infinity;
    if (next < Infinity) showStatus(`${text} (${Math.floor(now - started)} s)`);
  };
}
