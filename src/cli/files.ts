import { chmodSync, closeSync, fstatSync, openSync, readSync, realpathSync, renameSync, rmSync, statSync } from "fs";
import { basename, dirname, join, resolve } from "path";
import { InputError } from "../core/errors.js";
import type { Source } from "../formats/bytes.js";
import { STDIN, errorCode, isTerminal, note, patiently, writeAll } from "./terminal.js";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "a part of the path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied, or another program has it open",
  EBUSY: "another program has it open",
  ENOSPC: "the disk is full",
};

/** Turns the system's refusal into an error that names the file. */
export function touching<T>(file: string, verb: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    const code = errorCode(error);
    if (!code) throw error;
    throw new InputError(`cannot be ${verb}: ${REASONS[code] ?? code}`, { file });
  }
}

/** The device and inode of every file read so far, which no output may replace. */
const inputs = new Set<string>();

function identity({ dev, ino }: { dev: bigint; ino: bigint }): string {
  return `${dev}:${ino}`;
}

/** Whether a path names a file that can be read again, as a pipe cannot. */
export function isPlainFile(path: string): boolean {
  try {
    return path !== "-" && statSync(path).isFile();
  } catch {
    return false;
  }
}

export function isInput(path: string): boolean {
  const existing = statSync(path, { bigint: true, throwIfNoEntry: false });
  return Boolean(existing?.isFile() && inputs.has(identity(existing)));
}

/** Opens a file, or standard input for "-". `awaited` is said if someone has to type it. */
export function openSource(path: string | undefined, awaited: string, progress?: (text: string) => void): Source {
  const piped = path === undefined || path === "-";
  const name = piped ? "<stdin>" : path;
  const descriptor = piped ? STDIN : touching(name, "read", () => openSync(path, "r"));
  const typed = piped && isTerminal(STDIN);
  if (typed)
    note(
      `Waiting for ${awaited}. Type or paste it, then press ${process.platform === "win32" ? "Ctrl-Z and Enter" : "Ctrl-D"}. --help shows the layout.`,
    );
  inputs.add(identity(fstatSync(descriptor, { bigint: true })));
  const buffer = new Uint8Array(1 << 16);
  let total = 0;
  const chunks = (): Uint8Array | null => {
    const length = touching(name, "read", () => {
      try {
        return patiently(() => readSync(descriptor, buffer));
      } catch (error) {
        // Windows reports the end of a pipe this way.
        if (errorCode(error) === "EOF") return 0;
        throw error;
      }
    });
    total += length;
    if (!typed) progress?.(`reading ${basename(name)}: ${Math.floor(total / 1e6)} MB`);
    return length > 0 ? buffer.subarray(0, length) : null;
  };
  return { name, chunks };
}

/** Refuses an output that is an input under any name, a folder, or in no folder. Returns the path behind any link. */
export function outputPath(path: string): string {
  return touching(path, "written", () => {
    const existing = statSync(path, { bigint: true, throwIfNoEntry: false });
    if (isInput(path))
      throw new InputError("is also an input, and will not be overwritten; choose another name", { file: path });
    if (existing && !existing.isFile())
      throw new InputError(`cannot be written: it is ${existing.isDirectory() ? "a folder" : "not a plain file"}`, {
        file: path,
      });
    return existing ? realpathSync(path) : join(realpathSync(dirname(resolve(path))), basename(path));
  });
}

/** Writes every file under another name first, so that each is there whole or not at all. The `stale` ones then go. */
export function writeFiles(files: [path: string, data: string | Uint8Array][], stale: string[] = []): void {
  const targets = files.map(([path]) => outputPath(path));
  const twice = targets.findIndex((target, index) => targets.indexOf(target) < index);
  if (twice >= 0) throw new InputError("is named for two outputs", { file: files[twice][0] });
  const drafts = targets.map((target, index) => join(dirname(target), `.tightcut-${process.pid}-${index}.part`));
  try {
    files.forEach(([path, data], index) =>
      touching(path, "written", () => {
        const descriptor = openSync(drafts[index], "wx");
        writeAll(descriptor, data);
        closeSync(descriptor);
        const existing = statSync(targets[index], { throwIfNoEntry: false });
        if (existing) chmodSync(drafts[index], existing.mode);
      }),
    );
    for (const path of stale) touching(path, "removed", () => rmSync(path));
    files.forEach(([path], index) => touching(path, "written", () => renameSync(drafts[index], targets[index])));
  } finally {
    for (const draft of drafts) rmSync(draft, { force: true });
  }
}

/** A file of the built package. */
export function builtPath(...parts: string[]): string {
  return join(__dirname, "..", ...parts);
}
