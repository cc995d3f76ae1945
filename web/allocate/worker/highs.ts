// Stands in for the package "highs" on the page, which may fetch nothing: the build puts its WebAssembly in here, gzipped.
import type { Highs } from "highs";
import loadHighs from "highs-loader";
import packed from "highs-binary";

export default async function load(): Promise<Highs> {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  const wasmBinary = await new Response(
    new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")),
  ).arrayBuffer();
  return loadHighs({ wasmBinary, locateFile: (name) => name });
}
