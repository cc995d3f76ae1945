import type { Draft, Upload } from "./draft.js";

/**
 * Version 1: `#v=1&p=PROBLEM&i=INPUT`, then `n=NAME` if the input is a file, `f=FLAGS` as JSON, and `x.FLAG=FILE` for
 * each file of a flag. Inputs and files are deflated and written in base64url.
 */
const VERSION = "1";
const MAX_LINK = 1_000_000;
const MAX_UNPACKED = 200e6;

async function pack(data: Blob): Promise<string> {
  const bytes = new Uint8Array(
    await new Response(data.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer(),
  );
  if (bytes.length > MAX_LINK) throw new Error("The input is too large for a link. Share the file instead.");
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""))
    .replace(/\+/g, "-")
    .replace(/\//g, "_")
    .replace(/=/g, "");
}

function unpack(text: string): Promise<Blob> {
  const bytes = Uint8Array.from(atob(text.replace(/-/g, "+").replace(/_/g, "/")), (letter) => letter.charCodeAt(0));
  let size = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform: (piece, out) => {
      size += piece.length;
      if (size > MAX_UNPACKED) out.error();
      else out.enqueue(piece);
    },
  });
  return new Response(
    new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(bounded),
  ).blob();
}

export async function toFragment(problem: string, { text, upload, flags, files }: Draft): Promise<string> {
  const fields = new URLSearchParams({ v: VERSION, p: problem, i: await pack(upload?.data ?? new Blob([text])) });
  if (upload) fields.set("n", upload.name);
  if (Object.keys(flags).length > 0) fields.set("f", JSON.stringify(flags));
  for (const [key, { data }] of Object.entries(files)) fields.set(`x.${key}`, await pack(data));
  return fields.toString();
}

export type Link = [problem: string, input: Upload, rest: Pick<Draft, "flags" | "files">];

/** Returns undefined for a fragment that is no link, and throws a message for people if it cannot be read. */
export async function fromFragment(fragment: string): Promise<Link | undefined> {
  const fields = new URLSearchParams(fragment);
  if (!fields.has("v")) return undefined;
  if (fields.get("v") !== VERSION)
    throw new Error("This link was made by a newer tightcut, and this one cannot open it.");
  try {
    const files: Draft["files"] = {};
    for (const [key, value] of fields)
      if (key.startsWith("x.")) files[key.slice(2)] = { name: key.slice(2), data: await unpack(value) };
    return [
      fields.get("p") ?? "",
      { name: fields.get("n") ?? "input", data: await unpack(fields.get("i") ?? "") },
      { flags: { ...(JSON.parse(fields.get("f") ?? "{}") as Draft["flags"]) }, files },
    ];
  } catch {
    throw new Error("This link is damaged or cut short.");
  }
}
