// Stands in for the package "highs" on the page, which may fetch nothing: the build puts its WebAssembly in here, gzipped.
import type { Highs, InitOptions } from "highs";
import loadHighs from "highs-loader";
import packed from "highs-binary";

export default async function load(): Promise<Highs> {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  const wasmBinary = await new Response(
    new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")),
  ).arrayBuffer();
  const module = await WebAssembly.compile(wasmBinary);
  // The loader's types offer `wasmBinary` and `wasmModule`, but it heeds only this hook of Emscripten's.
  const instantiateWasm = (imports: WebAssembly.Imports, take: (instance: WebAssembly.Instance) => void): void =>
    void WebAssembly.instantiate(module, imports).then(take);
  return loadHighs({ instantiateWasm } as InitOptions);
}
