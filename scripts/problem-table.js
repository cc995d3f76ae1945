// The table of commands, built so that scripts can run it.
import { readFileSync, rmSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { build } from "rolldown";

export const manifest = JSON.parse(readFileSync("package.json", "utf8"));
export const DEPENDENCIES = Object.keys(manifest.dependencies);
export const importsOf = (packages) => packages.map((name) => new RegExp(`^${name}(/|$)`));

export async function loadProblems() {
  const dir = "generated/table";
  rmSync(dir, { recursive: true, force: true });
  await build({ input: "src/commands/table.ts", external: importsOf(DEPENDENCIES), output: { dir } });
  return (await import(pathToFileURL(`${dir}/table.js`))).PROBLEMS;
}

/** Each problem's example, solved and drawn. */
export async function examplePictures(problems) {
  const pictureOf = async (problem) => {
    const pending = [new TextEncoder().encode(problem.example)];
    const instance = await (
      await problem.read()
    ).read({ name: "example", chunks: () => pending.pop() ?? null }, { note() {} });
    return [
      problem.name,
      (await problem.draw()).draw(instance, await (await problem.solve()).solve(instance, () => {})),
    ];
  };
  return Object.fromEntries(await Promise.all(problems.filter(({ name }) => name !== "allocate").map(pictureOf)));
}
