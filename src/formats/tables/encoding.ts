// Which encoding a text table has. A file that is not Unicode does not say, so its letters must show it.
import { InputError, quote } from "../../core/errors.js";
import { refuseFlag } from "../../core/options.js";
import { wideEncoding } from "../bytes.js";
import { Ambiguity } from "./ambiguity.js";

const ALIASES: Record<string, string> = {
  cp932: "shift_jis",
  cp936: "gbk",
  cp949: "euc-kr",
  cp950: "big5",
  utf16: "utf-16",
};
const SHOWN_AS: Record<string, string> = { "utf-16le": "UTF-16", "utf-16be": "UTF-16", shift_jis: "Shift-JIS" };
/** What a stop offers, with the languages that use each. */
const OFFERED: Record<string, string> = {
  shift_jis: "Japanese",
  gbk: "Chinese",
  big5: "traditional Chinese",
  "euc-kr": "Korean",
  "windows-1251": "Cyrillic",
  "windows-1250": "Central European",
  "windows-1253": "Greek",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-1252": "Western European",
};
/** These are taken without a question, if the letters show them. */
const TAKEN = ["windows-1252", "shift_jis", "gbk", "euc-kr", "windows-1251"];
/** The detector's names for those that it knows by a superset. */
const DETECTED_AS: Record<string, string> = { shift_jis: "cp932", gbk: "gb18030", "euc-kr": "cp949" };
/** The evidence comes from this many bytes, from the first that is not ASCII. */
const SAMPLE_BYTES = 1 << 16;
/** An encoding is shown if it is this many times as likely as any other. Western text is also taken if none is as far ahead of it. */
const LEAD = 1.8;

/** As a stream, since some versions of Node otherwise decode Windows-1252 as Latin-1. */
function decodeAs(encoding: string, bytes: Uint8Array, isPart = false): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    if (encoding === "utf-8") return decoder.decode(bytes);
    return decoder.decode(bytes, { stream: true }) + (isPart ? "" : decoder.decode());
  } catch {
    return undefined;
  }
}

function foreignWords(text = ""): string[] {
  return text.split(/[\s,;|"]+/).filter((word) => /[^\0-\x7f]/.test(word));
}

/** The encodings that we offer, the likeliest first. */
async function likelihoods(sample: Uint8Array): Promise<{ encoding: string; confidence: number }[]> {
  const names = new Map(Object.keys(OFFERED).map((encoding) => [DETECTED_AS[encoding] ?? encoding, encoding]));
  const found = (await import("jschardet")).detectAll(sample, {
    detectEncodings: [...names.keys()],
    minimumThreshold: 0,
  });
  return found.flatMap(({ encoding: name, confidence }) => {
    const encoding = names.get(name?.toLowerCase() ?? "");
    return encoding ? { encoding, confidence } : [];
  });
}

async function detect(file: string, bytes: Uint8Array): Promise<string> {
  const lineOf = (at: number): number => bytes.subarray(0, at).reduce((line, byte) => line + Number(byte === 10), 1);
  const first = bytes.findIndex((byte) => byte >= 0x80);
  const start = bytes.lastIndexOf(10, first) + 1;
  const sample = bytes.subarray(start, first + SAMPLE_BYTES);
  const [valid, invalid] = [/[^\0-\x7f\ufffd]/g, /\ufffd/g].map(
    (pattern) => new TextDecoder().decode(sample).match(pattern)?.length ?? 0,
  );
  if (valid > 2 * invalid) {
    const text = new TextDecoder().decode(bytes);
    const line = text.slice(0, text.indexOf("\ufffd")).split("\n").length;
    throw new InputError(
      "the file is UTF-8, but this line is not; type its letters again, or name the encoding with --encoding",
      { file, line },
    );
  }
  const likely = await likelihoods(sample);
  const [best, second] = likely;
  const western = likely.find(({ encoding }) => encoding === "windows-1252");
  const isLatin = /^windows-125[02]$/.test(best?.encoding);
  if (isLatin && decodeAs("windows-1250", bytes) === decodeAs("windows-1252", bytes)) return "windows-1252";
  if (western && isLatin && LEAD * western.confidence >= best.confidence) return western.encoding;
  if (TAKEN.includes(best?.encoding) && best.confidence >= LEAD * (second?.confidence ?? 0)) return best.encoding;
  const readings = [...new Set([...likely.map(({ encoding }) => encoding), ...Object.keys(OFFERED)])].flatMap(
    (encoding) => {
      const words = foreignWords(decodeAs(encoding, sample, true)).slice(0, 3);
      return words.length > 0 ? { says: `${OFFERED[encoding]}, ${quote(words.join(" "))}`, flags: { encoding } } : [];
    },
  );
  throw new Ambiguity("the file is not UTF-8, and its letters do not show what it is", readings, {
    file,
    line: lineOf(first),
  });
}

/** The standard name of an encoding that the user gave. */
export function encodingNamed(label: string): string {
  try {
    return new TextDecoder(Object.hasOwn(ALIASES, label.toLowerCase()) ? ALIASES[label.toLowerCase()] : label).encoding;
  } catch {
    return refuseFlag(
      "--encoding",
      `expected an encoding such as utf-8, shift_jis, gbk or windows-1251, found ${quote(label)}`,
    );
  }
}

export interface Decoded {
  text: string;
  /** Absent for Unicode, which needs no plan. */
  encoding?: string;
  shown: string;
}

/** `given` is for a file that is not Unicode. With `insisted` it is also for one that would pass as UTF-8. */
export async function decode(
  file: string,
  bytes: Uint8Array,
  given: string | undefined,
  insisted: boolean,
): Promise<Decoded> {
  const wide = wideEncoding(bytes) ?? (bytes[1] === 0 && bytes[3] === 0 ? "utf-16le" : undefined);
  if (wide) return { text: new TextDecoder(wide).decode(bytes), shown: SHOWN_AS[wide] };
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const plain = given && insisted && !hasMark ? undefined : decodeAs("utf-8", bytes);
  if (plain !== undefined) return { text: plain, shown: "UTF-8" };
  if (!given && bytes.includes(0)) return { text: "\0", shown: "" };
  const encoding = given ? encodingNamed(given) : await detect(file, bytes);
  const shown = SHOWN_AS[encoding] ?? encoding.toUpperCase().replace("WINDOWS", "Windows");
  const text = decodeAs(encoding, bytes);
  if (text !== undefined) return { text, encoding, shown };
  const line = new TextDecoder(encoding).decode(bytes).split("\ufffd")[0].split("\n").length;
  throw new InputError(
    `expected text in ${shown}, found bytes that it does not have; name another encoding with --encoding`,
    { file, line },
  );
}
