// What programs may rely on. A change in a snapshot shows in review: an addition is fine, and anything else is a break.
import { readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test, vi } from "vitest";
import { buildProgram } from "../src/cli/commands.ts";

const ENTRIES = Object.values(JSON.parse(readFileSync("package.json", "utf8")).exports).flatMap(
  (entry) => entry.require?.types ?? [],
);
const program = ts.createProgram(ENTRIES, { module: ts.ModuleKind.NodeNext, lib: ["lib.es2022.d.ts"], types: [] });
const checker = program.getTypeChecker();
const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const exportsOf = (entry) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))).map(resolved);

/** A problem's types include some that only its solver and its checker see. */
const isPrivateToDefinition = (node) =>
  ts.isPropertySignature(node) && /^(instance|report|goals)$/.test(node.name.text);

/** The declarations of these symbols, and of every type of ours that they mention. */
function declarations(symbols) {
  const found = new Set(symbols.flatMap((symbol) => symbol.declarations));
  const visit = (node) => {
    if (isPrivateToDefinition(node)) return;
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    for (const each of (symbol && resolved(symbol).declarations) || [])
      if (each.parent && ts.isSourceFile(each.parent) && !program.isSourceFileDefaultLibrary(each.parent))
        found.add(each);
    ts.forEachChild(node, visit);
  };
  found.forEach(visit);
  const printer = ts.createPrinter({ removeComments: true });
  return [...found]
    .sort((a, b) => a.name.text.localeCompare(b.name.text, "en"))
    .map((node) =>
      printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/^(export )?(declare )?/, ""),
    );
}

test("the public types", async () => {
  const names = ENTRIES.map(
    (entry) =>
      `// ${entry} exports ${exportsOf(entry)
        .map(({ name }) => name)
        .sort()
        .join(", ")}`,
  );
  await expect([...names, ...declarations(ENTRIES.flatMap(exportsOf)), ""].join("\n")).toMatchFileSnapshot(
    "snapshots/types.txt",
  );
});

test("every solver says what it takes, returns and throws, with an example", () => {
  const solvers = exportsOf(ENTRIES[0]).filter(
    ({ name, flags }) => flags & ts.SymbolFlags.Value && /^(?!check)[a-z]/.test(name),
  );
  const lacks = (symbol) =>
    ["param", "returns", "throws", "example"].some(
      (tag) => !symbol.getJsDocTags(checker).some(({ name }) => name === tag),
    );
  expect(solvers.length).toBeGreaterThan(30);
  expect(solvers.filter(lacks).map(({ name }) => name)).toEqual([]);
});

test("every other public function has a comment", () => {
  const functions = ENTRIES.flatMap(exportsOf).filter(({ flags }) => flags & ts.SymbolFlags.Value);
  expect(
    functions.filter((symbol) => symbol.getDocumentationComment(checker).length === 0).map(({ name }) => name),
  ).toEqual([]);
});

test("every command's arguments and flags", async () => {
  vi.stubGlobal("PACKAGE_VERSION", "0");
  const lines = (command, above) => [
    [...above, [command.name(), ...command.aliases()].join("|"), command.usage()].join(" "),
    ...command.options.map(({ flags, argChoices = [], defaultValue = "" }) =>
      `  ${flags} ${argChoices.join("|")}${defaultValue}`.trimEnd(),
    ),
    ...command.commands.flatMap((each) => lines(each, [...above, command.name()])),
  ];
  await expect(`${lines(buildProgram(), []).join("\n")}\n`).toMatchFileSnapshot("snapshots/flags.txt");
});
