import { createHash } from "node:crypto";
import { copyFileSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

/** Each page's HTML, and its script, worker and style under the names that they are served by. */
export const PAGES = [
  {
    html: "web/playground/index.html",
    served: "index.html",
    alone: "tightcut.html",
    parts: { main: "web/playground/main.ts", worker: "web/playground/worker.ts", style: "web/playground/style.css" },
  },
  {
    html: "web/allocate/index.html",
    served: "allocate.html",
    alone: "allocate.html",
    parts: {
      allocate: "web/allocate/main.tsx",
      "allocate-worker": "web/allocate/worker/worker.ts",
      "allocate-style": "web/allocate/style.css",
    },
  },
];

const packagePath = createRequire(import.meta.url).resolve;

/** The pages may fetch nothing, so the organiser's carries HiGHS inside its worker. The playground never searches. */
function highs(isCarried) {
  return {
    name: "highs",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^highs$/ }, () =>
        isCarried ? { path: resolve("web/allocate/worker/highs.ts") } : { external: true },
      );
      onResolve({ filter: /^highs-loader$/ }, () => ({ path: packagePath("highs") }));
      onResolve({ filter: /^highs-binary$/ }, () => ({ path: "highs.wasm", namespace: "packed" }));
      onResolve({ filter: /^node:/ }, () => ({ external: true }));
      onLoad({ filter: /./, namespace: "packed" }, () => ({
        contents: gzipSync(readFileSync(packagePath("highs/runtime"))),
        loader: "base64",
      }));
    },
  };
}

/** The table of commands can load every part of every problem. This leaves out those whose paths match. */
function without(filter) {
  return {
    name: "without",
    setup({ onResolve }) {
      onResolve({ filter }, ({ kind, importer }) =>
        kind === "dynamic-import" && /commands.table\.ts$/.test(importer) ? { external: true } : null,
      );
    },
  };
}

const ALLOCATE = /\/allocate\//;
/** Outside its worker, the playground needs only the statements, which stand with the generators. */
const WORKER_PARTS = /\/(read|solve|check|explain|draw|sheets|teach|validate|shrink)\.js$/;

/** `pictures` are those of the front page, by the problem's name. */
function optionsFor(page, pictures, unused = ALLOCATE) {
  const given = {
    name: "pictures",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^example-pictures$/ }, ({ path }) => ({ path, namespace: "pictures" }));
      onLoad({ filter: /./, namespace: "pictures" }, () => ({ contents: JSON.stringify(pictures), loader: "json" }));
    },
  };
  return {
    bundle: true,
    minify: true,
    target: "es2022",
    loader: { ".csv": "text" },
    plugins: [highs(page === PAGES[1]), given, without(unused)],
  };
}

/** The served page: each problem's parts, the layout library, the spreadsheet code and HiGHS load when they are needed. */
export function servedOptions(page, pictures) {
  return { ...optionsFor(page, pictures), entryPoints: page.parts, outdir: "dist/web", splitting: true, format: "esm" };
}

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
async function singleFile(page, pictures) {
  const [main, worker, style] = await Promise.all(
    Object.entries(page.parts).map(([name, entry]) =>
      build({
        ...optionsFor(page, pictures, name === "main" ? WORKER_PARTS : ALLOCATE),
        entryPoints: [entry],
        format: "iife",
        write: false,
        metafile: true,
      }),
    ),
  );
  const [script, workerSource] = [main, worker].map(({ outputFiles }) =>
    outputFiles[0].text.replace(/<(!--|\/?script)/gi, "\\x3c$1"),
  );
  const html = readFileSync(page.html, "utf8")
    .replace("script-src 'self'", `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}'`)
    .replace(/<link rel="stylesheet".*/, () => `<style>${style.outputFiles[0].text}</style>`)
    .replace(
      /<script type="module".*/,
      () => `<script type="text/plain" id="worker-source">${workerSource}</script>\n<script>${script}</script>`,
    );
  const notices = `tightcut\n\n${readFileSync("LICENSE", "utf8")}\n${licences({ ...main.metafile.inputs, ...worker.metafile.inputs })}`;
  writeFileSync(`dist/${page.alone}`, `${html}<!--\n${notices.replace(/--+/g, "-")}\n-->\n`);
}

export async function buildWeb(pictures) {
  for (const { html, served } of PAGES) copyFileSync(html, `dist/web/${served}`);
  await Promise.all(PAGES.flatMap((page) => [build(servedOptions(page, pictures)), singleFile(page, pictures)]));
}
