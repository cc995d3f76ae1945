// Serves the page for work on it. Each reload builds it afresh.
import { context } from "esbuild";
import { SERVED } from "./build-web.js";
import { compileVectorKernel, copyKernels } from "./kernels.js";

copyKernels();
await compileVectorKernel();
const builder = await context({
  ...SERVED,
  entryPoints: [...SERVED.entryPoints, "web/playground/index.html"],
  loader: { ".html": "copy" },
  minify: false,
  sourcemap: "inline",
  write: false,
});
const { port } = await builder.serve({ host: "127.0.0.1" });
console.log(`The playground is at http://127.0.0.1:${port}/ (Ctrl-C stops it).`);
