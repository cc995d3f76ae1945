import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { folderWith, tightcut } from "./support/command.js";
import * as lib from "../src/entries/index.ts";

const PAGES = [
  "README.md",
  ...readdirSync("docs", { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const found = (pattern) =>
  PAGES.flatMap((page) => [...readFileSync(page, "utf8").matchAll(pattern)].map((match) => [page, match[1]]));

test.each(found(/^```js\n([^]*?)^```/gm))("%s: example %# gives what it says", (_, code) => {
  const checked = code.replace(/^(.+); \/\/ → (.+)$/gm, "assert.deepStrictEqual($1, $2); console.log('checked');");
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module"], {
    input: `import assert from "node:assert";\n${checked}`,
    encoding: "utf8",
  });
  expect(stderr).toBe("");
  expect(stdout.match(/checked/g).length).toEqual(code.match(/→/g).length);
});

test("every example compiles under strict", () => {
  const files = new Map(
    found(/^```js\n([^]*?)^```/gm).map(([, code], k) => [resolve(`example-${k}.js`).replaceAll("\\", "/"), code]),
  );
  const options = {
    strict: true,
    allowJs: true,
    checkJs: true,
    noEmit: true,
    skipLibCheck: true,
    module: ts.ModuleKind.Preserve,
    target: ts.ScriptTarget.ES2022,
    types: [],
  };
  const host = ts.createCompilerHost(options);
  const program = ts.createProgram([...files.keys()], options, {
    ...host,
    getSourceFile: (name, version) =>
      files.has(name) ? ts.createSourceFile(name, files.get(name), version) : host.getSourceFile(name, version),
  });
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)).toBe("");
});

test.each(found(/^ *tightcut (\w+ examples\/.*)/gm))("%s: tightcut %s runs", (_, line) => {
  const cwd = folderWith();
  cpSync("examples", `${cwd}/examples`, { recursive: true });
  expect(
    tightcut(
      line.match(/"[^"]*"|\S+/g).map((word) => word.replace(/"/g, "")),
      { cwd },
    ).status,
  ).toBe(0);
});

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (page) =>
  Array.from(readFileSync(page, "utf8").matchAll(/^#+ (.+)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test("every link leads to a file, and to a heading if it names one", () => {
  const isBroken = ([page, link]) => {
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  };
  expect(found(/\]\((?!https:)([^)]+)/g).filter(isBroken)).toEqual([]);
});

test("every solver is in the manual", () => {
  const manual = PAGES.map((page) => readFileSync(page, "utf8")).join();
  expect(Object.keys(lib).filter((name) => !name.startsWith("check") && !manual.includes(`\`${name}`))).toEqual([]);
});
