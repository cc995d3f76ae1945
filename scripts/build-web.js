import { createHash } from "node:crypto";
import { copyFileSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const COMMON = { bundle: true, minify: true, target: "es2022" };

/** The served page: each problem's parts, the layout library and the spreadsheet code load when they are needed. */
export const SERVED = {
  ...COMMON,
  entryPoints: ["web/playground/main.ts", "web/playground/worker.ts", "web/playground/style.css"],
  outdir: "dist/web",
  splitting: true,
  format: "esm",
};

/** The licences of the packages that a bundle holds. */
function licences(inputs) {
  const folders = new Set(
    Object.keys(inputs).flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  return [...folders]
    .map((folder) =>
      [
        folder.replace(/.*node_modules\//, ""),
        ...readdirSync(folder)
          .filter((name) => /^licen[sc]e/i.test(name))
          .map((name) => readFileSync(`${folder}/${name}`, "utf8")),
      ].join("\n\n"),
    )
    .join("\n\n");
}

/** One file that works by double-click. The policy lets only its own script run. */
async function singleFile() {
  const [main, worker, style] = await Promise.all(
    SERVED.entryPoints.map((entry) =>
      build({ ...COMMON, entryPoints: [entry], format: "iife", write: false, metafile: true }),
    ),
  );
  const [script, workerSource] = [main, worker].map(({ outputFiles }) =>
    outputFiles[0].text.replace(/<(!--|\/?script)/gi, "\\x3c$1"),
  );
  const page = readFileSync("web/playground/index.html", "utf8")
    .replace("script-src 'self'", `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}'`)
    .replace(/<link rel="stylesheet".*/, () => `<style>${style.outputFiles[0].text}</style>`)
    .replace(
      /<script type="module".*/,
      () => `<script type="text/plain" id="worker-source">${workerSource}</script>\n<script>${script}</script>`,
    );
  const notices = `tightcut\n\n${readFileSync("LICENSE", "utf8")}\n${licences(worker.metafile.inputs)}`;
  writeFileSync("dist/tightcut.html", `${page}<!--\n${notices.replace(/--+/g, "-")}\n-->\n`);
}

export async function buildWeb() {
  copyFileSync("web/playground/index.html", "dist/web/index.html");
  await Promise.all([build(SERVED), singleFile()]);
}
