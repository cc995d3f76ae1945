// Which encoding a text table has. A file that is not Unicode does not say, so its letters must show it.
import { InputError, quote } from "../../core/errors.js";
import { refuseFlag } from "../../core/options.js";
import { wideEncoding } from "../bytes.js";
import { Ambiguity } from "./ambiguity.js";

/** Windows-1252's characters from 0x80 to 0x9f, which some versions of Node decode as control codes. */
const WINDOWS_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const ALIASES: Record<string, string> = {
  cp932: "shift_jis",
  cp936: "gbk",
  cp949: "euc-kr",
  cp950: "big5",
  utf16: "utf-16",
};
const SHOWN_AS: Record<string, string> = { "utf-16le": "UTF-16", "utf-16be": "UTF-16", shift_jis: "Shift-JIS" };
/** What a stop offers, with the languages that use each. */
const OFFERED = {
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
/** The evidence comes from this many bytes, from the first that is not ASCII. */
const SAMPLE_BYTES = 1 << 16;
/** The share of a text that must be among an encoding's everyday characters. */
const CONVINCING = 0.85;
/** Korean's bytes are also common Chinese ones, so Chinese is ruled out only by this many characters of Korean. */
const ENOUGH_KOREAN = 20;

function decodeAs(encoding: string, bytes: Uint8Array, stream = false): string | undefined {
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream });
    return encoding === "windows-1252"
      ? text.replace(/[\x80-\x9f]/g, (code) => WINDOWS_EXTRAS[code.charCodeAt(0) - 0x80])
      : text;
  } catch {
    return undefined;
  }
}

function share<T>(items: T[], test: (item: T) => boolean): number {
  return items.length === 0 ? 0 : items.filter(test).length / items.length;
}

function foreignWords(text = ""): string[] {
  return text.split(/[\s,;|"]+/).filter((word) => /[^\0-\x7f]/.test(word));
}

/** Western words have an accent here and there. Other scripts read as runs of them, or as signs within a word. */
function looksWestern(sample: Uint8Array): boolean {
  const sign = "[\\x80-\\x9f¤¥¦¨¬¯±³¶¸¹¼¾÷ƒ†‡ˆ‰˜]";
  const odd = new RegExp(
    `[À-ÿ]{3}|^[À-ÿ]{2}$|\\p{L}[£¿¥¹³¾¼]\\p{Ll}|[^\\0-\\x7f]${sign}|${sign}[^\\0-\\x7f]|[^\\0-\\x7f]{4}|\\p{L}{3}[¹¿]|^£\\p{L}{2}`,
    "u",
  );
  return share(foreignWords(decodeAs("windows-1252", sample)), (word) => odd.test(word)) < 0.25;
}

/** Words of Cyrillic letters alone, with capitals only in front, and mostly of the letters that Russian uses most. */
function looksCyrillic(sample: Uint8Array): boolean {
  const words = foreignWords(decodeAs("windows-1251", sample)).flatMap((word) =>
    word.split(/[-\d.()«»№/:]+/).filter(Boolean),
  );
  const letters = [...words.join("").toLowerCase()];
  return (
    share(words, (word) => /^([А-ЯЁІЇЄ]?[а-яёіїє]+|[А-ЯЁІЇЄ]+)$/.test(word)) >= CONVINCING &&
    words.some((word) => /^[А-Я][а-я]{2}/.test(word)) &&
    share(letters, (letter) => "оеаинтсрвлкмя".includes(letter)) >= 0.55
  );
}

/** The first byte of each two-byte character, if the sample is valid in this encoding. */
function leadBytes(encoding: string, sample: Uint8Array, isLead: (byte: number) => boolean): number[] {
  const leads: number[] = [];
  if (decodeAs(encoding, sample, true) === undefined) return leads;
  for (let at = 0; at < sample.length; at++) {
    if (sample[at] < 0x80) continue;
    // Outside Shift-JIS, the everyday characters have a high second byte too.
    leads.push(encoding === "shift_jis" || sample[at + 1] > 0xa0 ? sample[at] : 0);
    if (isLead(sample[at])) at++;
  }
  return leads;
}

/** The encodings whose everyday characters make up the sample. */
function fitting(sample: Uint8Array): string[] {
  const japanese = leadBytes("shift_jis", sample, (byte) => byte < 0xa0 || byte >= 0xe0);
  const [chinese, korean] = ["gbk", "euc-kr"].map((encoding) => leadBytes(encoding, sample, () => true));
  const isKorean = share(korean, (lead) => lead >= 0xb0 && lead <= 0xc8) === 1;
  const fits = {
    shift_jis: share(japanese, (lead) => lead >= 0x81 && lead <= 0x98) >= CONVINCING,
    gbk:
      share(chinese, (lead) => lead > 0xa0 && lead <= 0xd7) >= CONVINCING &&
      !(isKorean && new Set(korean).size >= ENOUGH_KOREAN),
    "euc-kr": isKorean,
    "windows-1251": looksCyrillic(sample),
  };
  return Object.entries(fits).flatMap(([encoding, fit]) => (fit ? encoding : []));
}

function detect(file: string, bytes: Uint8Array): string {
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
  if (looksWestern(sample)) return "windows-1252";
  const likely = fitting(sample);
  if (likely.length === 1) return likely[0];
  const readings = Object.entries(OFFERED).flatMap(([encoding, language]) => {
    const words = foreignWords(decodeAs(encoding, sample, true)).slice(0, 3);
    const isOffered = words.length > 0 && (likely.length === 0 || likely.includes(encoding));
    return isOffered ? { says: `${language}, ${quote(words.join(" "))}`, flags: { encoding } } : [];
  });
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
export function decode(file: string, bytes: Uint8Array, given: string | undefined, insisted: boolean): Decoded {
  const wide = wideEncoding(bytes) ?? (bytes[1] === 0 && bytes[3] === 0 ? "utf-16le" : undefined);
  if (wide) return { text: new TextDecoder(wide).decode(bytes), shown: SHOWN_AS[wide] };
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const plain = given && insisted && !hasMark ? undefined : decodeAs("utf-8", bytes);
  if (plain !== undefined) return { text: plain, shown: "UTF-8" };
  if (!given && bytes.includes(0)) return { text: "\0", shown: "" };
  const encoding = given ? encodingNamed(given) : detect(file, bytes);
  const shown = SHOWN_AS[encoding] ?? encoding.toUpperCase().replace("WINDOWS", "Windows");
  const text = decodeAs(encoding, bytes);
  if (text !== undefined) return { text, encoding, shown };
  const line = new TextDecoder(encoding).decode(bytes).split("\ufffd")[0].split("\n").length;
  throw new InputError(
    `expected text in ${shown}, found bytes that it does not have; name another encoding with --encoding`,
    { file, line },
  );
}
