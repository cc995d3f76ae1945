import { type Job, TYPED, type Table, blobOf, fileTable, newJob } from "./job.js";

/**
 * Version 1: `#v=1&p=PROBLEM&i=INPUT`, then `n=NAME` if the input is a file, `f=FLAGS` as JSON, and `x.FLAG=FILE` for
 * each file of a flag. `a=GUESSES` is a proposal that was accepted. Inputs, guesses and files are deflated and written
 * in base64url.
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

export async function toFragment(problem: string, { input, flags, tables, accepted }: Job): Promise<string> {
  const fields = new URLSearchParams({ v: VERSION, p: problem, i: await pack(blobOf(input)) });
  if (input.name !== TYPED) fields.set("n", input.name);
  if (Object.keys(flags).length > 0) fields.set("f", JSON.stringify(flags));
  for (const [key, table] of Object.entries(tables)) fields.set(`x.${key}`, await pack(blobOf(table)));
  if (accepted) fields.set("a", await pack(new Blob([accepted])));
  return fields.toString();
}

async function unpackTable(name: string, text: string): Promise<Table> {
  return fileTable(name, new Uint8Array(await (await unpack(text)).arrayBuffer()));
}

/** Returns undefined for a fragment that is no link, and throws a message for people if it cannot be read. */
export async function fromFragment(fragment: string): Promise<Job | undefined> {
  const fields = new URLSearchParams(fragment);
  if (!fields.has("v")) return undefined;
  if (fields.get("v") !== VERSION)
    throw new Error("This link was made by a newer tightcut, and this one cannot open it.");
  try {
    const job = newJob(await unpackTable(fields.get("n") ?? TYPED, fields.get("i") ?? ""));
    job.flags = { ...(JSON.parse(fields.get("f") ?? "{}") as Job["flags"]) };
    for (const [key, value] of fields) {
      if (key.startsWith("x.")) job.tables[key.slice(2)] = await unpackTable(key.slice(2), value);
      if (key === "a") job.accepted = await (await unpack(value)).text();
    }
    return job;
  } catch {
    throw new Error("This link is damaged or cut short.");
  }
}
