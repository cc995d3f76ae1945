/** HiGHS's WebAssembly, gzipped and in base 64. It is large, so it is loaded only for a search. */
export async function highsBinary(): Promise<string> {
  return (await import("../../../generated/data/highs.cjs")).default;
}
