// Serves the pages for work on them. A change in their source is built at once, and shows on reload.
import { context } from "esbuild";
import { PAGES, servedOptions } from "./build-web.js";
import { examplePictures, loadProblems } from "./problem-table.js";

const pictures = await examplePictures(await loadProblems());
const builders = await Promise.all(
  PAGES.map((page) => context({ ...servedOptions(page, pictures), minify: false, sourcemap: "inline" })),
);
await Promise.all(builders.map((builder) => builder.watch()));
const { port } = await builders[0].serve({ host: "127.0.0.1", servedir: "dist/web" });
console.log(`The pages are at http://127.0.0.1:${port}/ (Ctrl-C stops it).`);
