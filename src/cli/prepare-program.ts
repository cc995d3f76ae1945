// From the words after "--" to a command that can be run. A source file is built with its language's usual tools.
import { spawnSync } from "child_process";
import { accessSync, constants, copyFileSync, existsSync, readFileSync } from "fs";
import { basename, extname, join, resolve } from "path";
import { InputError } from "../core/errors.js";
import { touching } from "./files.js";
import { errorCode, note } from "./terminal.js";

const IS_WINDOWS = process.platform === "win32";

/** `folder` is for what the build makes. Returns the command that runs it. */
type Builder = (source: string, folder: string) => string[];

function build(source: string, [tool, ...args]: string[]): void {
  const { status, stderr, stdout, error } = spawnSync(tool, args, { encoding: "utf8" });
  if (error)
    throw new InputError(
      `cannot be built: ${errorCode(error) === "ENOENT" ? `${tool} is not installed` : error.message}`,
      { file: source },
    );
  if (status !== 0)
    throw new InputError(`does not compile:\n${(stderr || stdout).trimEnd().split("\n").slice(0, 30).join("\n")}`, {
      file: source,
    });
  note(`Built ${source} with ${tool}.`);
}

function compiled(tool: string, flags: string[], libraries: string[] = []): Builder {
  return (source, folder) => {
    const program = join(folder, IS_WINDOWS ? "program.exe" : "program");
    build(source, [tool, ...flags, "-o", program, resolve(source), ...libraries]);
    return [program];
  };
}

/** The file must be named after its public class, and the class to run is the one that has `main`. */
function java(source: string, folder: string): string[] {
  const code = readFileSync(source, "utf8").replace(/"(\\.|[^"\\\n])*"|'(\\.|[^'\\\n])*'|\/\/.*|\/\*[^]*?\*\//g, "");
  const depthAt = (index: number): number =>
    code.slice(0, index).split("{").length - code.slice(0, index).split("}").length;
  const classes = [...code.matchAll(/(public\s+(?:final\s+)?)?class\s+([\w$]+)/g)].filter(
    ({ index }) => depthAt(index) === 0,
  );
  const main =
    classes.findLast(({ index }) => index < code.search(/void\s+main\s*\(/))?.[2] ?? basename(source, ".java");
  const copy = join(folder, `${classes.find(([, isPublic]) => isPublic)?.[2] ?? main}.java`);
  copyFileSync(source, copy);
  build(source, ["javac", "-encoding", "UTF-8", "-d", folder, copy]);
  return [
    "java",
    "-Xss64m",
    "-cp",
    folder,
    [/^\s*package\s+([\w.]+)/m.exec(code)?.[1], main].filter(Boolean).join("."),
  ];
}

/** A judge runs the file alone, so no package.json beside it may decide what kind of module it is. */
function javaScript(source: string, folder: string): string[] {
  const copy = join(
    folder,
    /^\s*(import\b[^(]|export\b)/m.test(readFileSync(source, "utf8")) ? "program.mjs" : "program.cjs",
  );
  copyFileSync(source, copy);
  return [process.execPath, copy];
}

const CPP = compiled("g++", ["-O2", "-std=gnu++20"]);
const BUILDERS = new Map<string, Builder>([
  [".c", compiled("gcc", ["-O2"], ["-lm"])],
  [".cpp", CPP],
  [".cc", CPP],
  [".cxx", CPP],
  [".rs", compiled("rustc", ["-O", "--edition", "2021", "--crate-name", "program"])],
  [".java", java],
  [".py", (source) => [IS_WINDOWS ? "python" : "python3", resolve(source)]],
  [".js", javaScript],
  [".cjs", (source) => [process.execPath, resolve(source)]],
  [".mjs", (source) => [process.execPath, resolve(source)]],
]);

/** A script that names its own interpreter, and may be run, is left to do so. */
function runsByItself(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return !IS_WINDOWS && path.includes("/") && readFileSync(path, "utf8").startsWith("#!");
  } catch {
    return false;
  }
}

export function prepareProgram([first, ...args]: string[], folder: string): string[] {
  if (first.trim() === "")
    throw new InputError('expected a program or a source file after "--", found an empty word', { file: "stress" });
  const builder = BUILDERS.get(extname(first).toLowerCase());
  if (!builder || !existsSync(first) || runsByItself(first)) return [first, ...args];
  return [...touching(first, "read", () => builder(first, folder)), ...args];
}
