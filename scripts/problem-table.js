// The list of problems and their one run, built so that scripts can use them.
import { readFileSync, rmSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { build } from "rolldown";

export const manifest = JSON.parse(readFileSync("package.json", "utf8"));
export const DEPENDENCIES = Object.keys(manifest.dependencies);
export const importsOf = (packages) => packages.map((name) => new RegExp(`^${name}(/|$)`));

const FOLDER = "generated/list";
const built = (name) => import(pathToFileURL(`${FOLDER}/${name}.js`));

export async function loadProblems() {
  rmSync(FOLDER, { recursive: true, force: true });
  const input = ["src/commands/list.ts", "src/commands/run.ts"];
  await build({
    input,
    external: importsOf(DEPENDENCIES),
    checks: { ineffectiveDynamicImport: false },
    output: { dir: FOLDER },
  });
  return (await built("list")).PROBLEMS;
}

/** Each problem's example, solved and drawn. */
export async function examplePictures(problems) {
  const { readInput, solveInput } = await built("run");
  const pictureOf = async (problem) => {
    const pending = [new TextEncoder().encode(problem.example)];
    const input = await readInput(problem, { name: "example", chunks: () => pending.pop() ?? null }, {}, { note() {} });
    const { report } = await solveInput(problem, input, () => {});
    return [problem.name, (await problem.draw()).draw(input.instance, report)];
  };
  return Object.fromEntries(await Promise.all(problems.filter(({ name }) => name !== "allocate").map(pictureOf)));
}
