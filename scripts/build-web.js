// Each page is one file, which works by double-click and is also what "tightcut web" serves.
import { createHash } from "node:crypto";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";

/** `unused` are the parts of problems that a script never loads. */
const PAGES = {
  "tightcut.html": {
    html: "web/playground/index.html",
    main: { entry: "web/playground/main.tsx", unused: /^(?!\.\/contest\.js)/ },
    worker: { entry: "web/playground/worker/worker.ts", unused: /(contest|generator)\.js$/ },
    style: { entry: "web/playground/style.css" },
  },
  "allocate.html": {
    html: "web/allocate/index.html",
    main: { entry: "web/allocate/main.tsx" },
    worker: { entry: "web/allocate/worker/worker.ts" },
    style: { entry: "web/allocate/style.css" },
  },
};

/** `texts` is what the module "built-texts" exports. */
function bundle({ entry, unused }, texts) {
  // The playground names allocate, but leaves it to the other page.
  const isUnused = (importer, path) => unused && (unused.test(path) || /allocate.problem\.ts$/.test(importer));
  const plugin = {
    name: "page",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^built-texts$/ }, ({ path }) => ({ path, namespace: "texts" }));
      onLoad({ filter: /./, namespace: "texts" }, () => ({ contents: JSON.stringify(texts), loader: "json" }));
      onResolve({ filter: /^\.\.?\// }, ({ kind, importer, path }) =>
        kind === "dynamic-import" && importer.endsWith("problem.ts") && isUnused(importer, path)
          ? { external: true }
          : null,
      );
    },
  };
  const options = { bundle: true, minify: true, target: "es2022", format: "iife", write: false, metafile: true };
  return build({ ...options, entryPoints: [entry], loader: { ".csv": "text" }, plugins: [plugin] });
}

/** A package's own licence files. For one that is published without them, scripts/licences has the text from its repository. */
function noticeOf(folder) {
  const own = readdirSync(folder).filter((name) => /licen[sc]e/i.test(name));
  const paths = own.length > 0 ? own.map((name) => `${folder}/${name}`) : [`scripts/licences/${basename(folder)}.txt`];
  const texts = paths.map((path) => readFileSync(path, "utf8"));
  return [`Package ${folder.replace(/.*node_modules\//, "")}`, ...texts].join("\n\n");
}

/** The licences of the packages that a bundle holds. */
function licences(inputs) {
  const paths = Object.keys(inputs).map((path) => path.replace(/^generated\/highs-loader.*/, "node_modules/highs"));
  const folders = new Set(paths.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  return [...folders].map(noticeOf).join("\n\n");
}

/** The policy lets only the page's own script run. */
async function buildPage(name, page, texts) {
  const [main, worker, style] = await Promise.all(["main", "worker", "style"].map((part) => bundle(page[part], texts)));
  const inlined = ({ outputFiles }) => outputFiles[0].text.replace(/<(!--|\/?script)/gi, "\\x3c$1");
  const script = inlined(main);
  const workerSource = inlined(worker);
  const html = readFileSync(page.html, "utf8")
    .replace("script-src 'self'", `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}'`)
    .replace(/<link rel="stylesheet".*/, () => `<style>${style.outputFiles[0].text}</style>`)
    .replace(
      /<script type="module".*/,
      () => `<script type="text/plain" id="worker-source">${workerSource}</script>\n<script>${script}</script>`,
    );
  const notices = `tightcut\n\n${readFileSync("LICENSE", "utf8")}\n${licences({ ...main.metafile.inputs, ...worker.metafile.inputs })}`;
  writeFileSync(`dist/${name}`, `${html}<!--\n${notices.replace(/--+/g, "-")}\n-->\n`);
}

/** `pictures` are those of the front page, by the problem's name. The solutions of `contests` must be built already. */
export function buildWeb(pictures, contests) {
  const solutions = Object.fromEntries(
    contests.map(({ name }) => [name, readFileSync(`dist/contest/${name}.txt`, "utf8")]),
  );
  return Promise.all(Object.entries(PAGES).map(([name, page]) => buildPage(name, page, { pictures, solutions })));
}
