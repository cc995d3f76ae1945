// Turns the programs in solutions/ into the single files of plain JavaScript that "bundle" and "package" give out.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { format } from "prettier";
import ts from "typescript";

/** TypeScript drops empty lines but keeps comments, so this one holds their places. */
const EMPTY_LINE = "//-";

function withoutTypes(path) {
  const source = readFileSync(path, "utf8").replace(/^$/gm, EMPTY_LINE);
  const { outputText } = ts.transpileModule(source, { compilerOptions: { target: "esnext", module: "esnext" } });
  return ts.createSourceFile(path, outputText, ts.ScriptTarget.ESNext, true, ts.ScriptKind.JS);
}

const nameOf = (statement) => (statement.name ?? statement.declarationList?.declarations[0].name)?.text;

/** The statements of a file and of all that it imports, with each imported file before the one that imports it. */
function statementsOf(path, seen = new Set()) {
  if (seen.has(path)) return [];
  seen.add(path);
  const { statements } = withoutTypes(path);
  const imported = statements.filter(ts.isImportDeclaration).flatMap(({ moduleSpecifier }) => {
    return statementsOf(posix.join(posix.dirname(path), moduleSpecifier.text.replace(/js$/, "ts")), seen);
  });
  return [...imported, ...statements.filter(nameOf)];
}

/** Only the declarations that the `roots` lead to. */
function needed(statements, roots) {
  const names = new Set(roots);
  const visit = (node) => (ts.isIdentifier(node) ? void names.add(node.text) : ts.forEachChild(node, visit));
  for (const name of names) statements.filter((statement) => nameOf(statement) === name).forEach(visit);
  return statements.filter((statement) => names.has(nameOf(statement)));
}

const textOf = (statements) => statements.map((each) => each.getFullText().replace(/^export /m, "")).join("\n\n");

/** The problem's own code comes first, since it is what a reader wants. It runs last, when the input has arrived. */
function program(path, main, heading) {
  const statements = needed(
    [...statementsOf("solutions/shared/input.ts"), ...statementsOf(path, new Set(["solutions/shared/input.ts"]))],
    [main, "run"],
  );
  const isOwn = (statement) => statement.getSourceFile().fileName === path;
  const isInput = (statement) => statement.getSourceFile().fileName.endsWith("input.ts");
  const parts = [
    statements.filter(isOwn),
    statements.filter((each) => !isOwn(each) && !isInput(each)),
    statements.filter(isInput),
  ];
  return `${heading}\n\n${parts.map(textOf).join("\n\n")}\n\nrun(${main});`;
}

/** Code to paste above one's own. It declares one name. */
function pastedClass(path, name) {
  const body = textOf(needed(statementsOf(path), [name]));
  return `// The class ${name}, from tightcut (MIT licence). Your own code goes below.\nvar ${name} = (function () {\n${body}\nreturn ${name};\n})();`;
}

export async function buildSolutions(problems) {
  const texts = {
    maxflow: pastedClass("solutions/maxflow.ts", "MfGraph"),
    mincost: pastedClass("solutions/mincost.ts", "McfGraph"),
  };
  for (const { name } of problems) {
    const heading = readFileSync(`solutions/${name}.ts`, "utf8").split("\nimport ")[0];
    texts[name] = program(`solutions/${name}.ts`, "solve", `${heading}\n//\n// From tightcut (MIT licence).`);
    for (const [kind, fault] of Object.entries({ wrong: "gives wrong answers", slow: "is far too slow" }))
      texts[`${name}-${kind}`] = program(
        `solutions/rejected/${name}.ts`,
        kind,
        `// A solution of "${name}" that ${fault}. The tests must catch it.`,
      );
  }
  mkdirSync("dist/contest", { recursive: true });
  for (const [name, text] of Object.entries(texts))
    writeFileSync(
      `dist/contest/${name}.txt`,
      await format(text.replaceAll(EMPTY_LINE, ""), { parser: "babel", printWidth: 120 }),
    );
}
