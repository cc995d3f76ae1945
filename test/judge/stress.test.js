import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { forPlatform } from "../../src/cli/run-program.ts";
import { BIN, folderWith, tightcut } from "../support/command.js";

const stress = (name, flags, program, cwd = folderWith()) => ({
  cwd,
  ...tightcut(["stress", name, ...flags, "--", process.execPath, ...program], { cwd }),
});
const GREEDY = [resolve("test/judge/wrong/solutions.cjs"), "dominoes-greedy"];

test("stress passes a bundle, and shrinks and saves what a wrong solution fails on", () => {
  const cwd = folderWith({ "main.js": tightcut(["bundle", "tree"]).stdout });
  expect(stress("tree", ["--max-size", "1"], ["main.js"], cwd)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^OK/),
  });
  expect(stress("dominoes", [], GREEDY, cwd)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^WRONG ANSWER\n[^]*shrunk to \d lines/),
  });
  expect(tightcut(["validate", "dominoes", "dominoes-failing.in"], { cwd }).status).toBe(0);
});

// No domino fits on a board of one cell, so each of these is right. They open the streams by their names.
const SOURCES = {
  "mine.cpp": [
    "g++",
    '#include <cstdio>\nint main() { return !freopen("/dev/stdin", "r", stdin) || fputs("0", fopen("/dev/stdout", "w")) < 0; }',
  ],
  "mine.py": ["python3", 'open("/dev/stdin").read(); open("/dev/stdout", "w").write("0")'],
  "mine.js": [
    process.execPath,
    'const fs = require("fs"); fs.readFileSync("/dev/stdin"); fs.writeFileSync("/dev/stdout", "0");',
  ],
  "mine.rs": ["rustc", 'fn main() { std::fs::read("/dev/stdin").unwrap(); println!("0"); }'],
  "Main.java": [
    "javac",
    "class Helper {}\npublic class Main { public static void main(String[] args) { System.out.println(0); } }",
  ],
};

for (const [file, [tool, code]] of Object.entries(SOURCES)) {
  test.skipIf(process.platform === "win32" || spawnSync(tool, ["--version"]).status !== 0)(
    `stress builds and runs ${file}`,
    () => {
      const cwd = folderWith({ [file]: code, "package.json": '{ "type": "module" }' });
      expect(tightcut(["stress", "dominoes", "--max-size", "1", "--", file], { cwd }).stdout).toMatch(/^OK/);
    },
  );
}

test("stress says why a program cannot start", () => {
  const cwd = folderWith({ dom: "" });
  expect(["", "dom"].map((word) => tightcut(["stress", "dominoes", "--", word], { cwd }))).toMatchObject([
    { status: 2, stderr: expect.stringContaining("an empty word") },
    { status: 2, stderr: expect.stringContaining("write ./dom") },
  ]);
});

test("Ctrl-C while shrinking keeps the failing input", async () => {
  const cwd = folderWith();
  // It fails at once on the first board with several rows, and then hangs.
  const program =
    'const fs = require("fs"); if (fs.existsSync("dominoes-failing.in")) setInterval(() => {}, 1000); else console.log(parseInt(fs.readFileSync(0, "utf8")) > 1 ? -1 : 0)';
  const child = spawn(process.execPath, [BIN, "stress", "dominoes", "--", process.execPath, "-e", program], { cwd });
  let output = "";
  child.stdout.on("data", (text) => (output += text));
  await expect.poll(() => existsSync(`${cwd}/dominoes-failing.in`)).toBe(true);
  child.kill("SIGINT");
  expect((await once(child, "close"))[0]).toBe(1);
  expect(output).toEqual(expect.stringContaining("until it was stopped"));
  expect(readFileSync(`${cwd}/dominoes-failing.in`, "utf8")).toMatch(/^\d+ \d+\n/);
});

test("Windows runs a batch file through cmd.exe, with its words kept as text", () => {
  expect(forPlatform(["my run.cmd", "a&b"], "win32")).toEqual({
    command: "cmd.exe",
    args: ["/d", "/s", "/c", '""my run.cmd" "a&b""'],
    windowsVerbatimArguments: true,
  });
  expect(forPlatform(["run.cmd", "%x%"], "linux")).toEqual({ command: "run.cmd", args: ["%x%"] });
  expect(() => forPlatform(["run.cmd", "%x%"], "win32")).toThrow("batch file");
});

test("stress tells a crash, a flood, a timeout and a missing program apart, and leaves no child", async () => {
  expect(stress("party", [], ["-e", "throw 1"]).stdout).toMatch(/^CRASH: the program ended with exit status 1/);
  expect(stress("dominoes", [], ["-e", "setInterval(() => console.log('9'.repeat(1e5)))"]).stdout).toMatch(
    /^WRONG ANSWER: the program printed over a megabyte/,
  );
  expect(tightcut(["stress", "party", "--", "./absent; echo hi"])).toMatchObject({ status: 2, stdout: "" });
  const { stdout } = stress(
    "tree",
    ["--time-limit", "1.5"],
    ["-e", "console.log(require('child_process').spawn('sleep', ['60']).pid + '')"],
  );
  expect(stdout).toMatch(/^TIMEOUT/);
  await expect
    .poll(() =>
      spawnSync("ps", ["-o", "stat=", "-p", /printed:\n +(\d+)/.exec(stdout)[1]], { encoding: "utf8" }).stdout.replace(
        /Z.*\n/,
        "",
      ),
    )
    .toBe("");
});
