// HiGHS is part of the package, so that it loads wherever the package does, with nothing to fetch or to configure.
import type { Highs, InitOptions } from "highs";
import load from "../../../generated/highs-loader.js";

export async function startHighs(packed: string): Promise<Highs> {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  const unpacking = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const module = await WebAssembly.compile(await new Response(unpacking).arrayBuffer());
  // The loader's types offer `wasmBinary` and `wasmModule`, but it heeds only this hook of Emscripten's.
  const instantiateWasm = (imports: WebAssembly.Imports, take: (instance: WebAssembly.Instance) => void): void =>
    void WebAssembly.instantiate(module, imports).then(take);
  return load({ instantiateWasm } as InitOptions);
}
