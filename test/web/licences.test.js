import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { expect, test } from "vitest";

/** The packages that a page's scripts import, found without the build's own list. */
async function packagesOf(folder) {
  const { metafile } = await build({
    entryPoints: [`${folder}/worker/worker.ts`, `${folder}/main.tsx`],
    bundle: true,
    write: false,
    metafile: true,
    outdir: "unused",
    loader: { ".csv": "text" },
    // The playground names allocate, but leaves its parts to the other page.
    external: ["built-texts", ...(folder === "web/playground" ? ["./src/allocate/*"] : [])],
    logLevel: "silent",
  });
  const used = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
  return [...new Set(used.flatMap((path) => /.*node_modules\/((@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []))];
}

test.each([
  ["tightcut.html", "web/playground", "@panzoom/panzoom"],
  ["allocate.html", "web/allocate", "saxes"],
])("%s has the licence of every package that it bundles", async (file, folder, known) => {
  const html = readFileSync(`dist/${file}`, "utf8");
  const notices = html.slice(html.lastIndexOf("<!--")).split(/^Package /m);
  const packages = await packagesOf(folder);
  const hasNotice = (name) =>
    notices.some((text) => text.startsWith(`${name}\n`) && /permission|redistribution|licensed under/i.test(text));
  expect(packages).toContain(known);
  expect(packages.filter((name) => !hasNotice(name))).toEqual([]);
});
