// From the bytes of a text table to its text. A file that is not Unicode does not say its encoding, so jschardet proposes one.
import { InputError, quote } from "../../core/errors.js";
import { refuseFlag } from "../../core/options.js";
import { wideEncoding } from "../bytes.js";
import type { Cells } from "./cells.js";

/** The detector gets this many bytes, from the first line that is not ASCII. */
const SAMPLE_BYTES = 1 << 16;
const FOREIGN_WORDS = /[^\t\r\n,;|"]*[^\0-\x7f][^\t\r\n,;|"]*/g;

export interface Decoding {
  encoding?: string;
  /** Whether the encoding holds even for a file that would pass as UTF-8. */
  insisted?: boolean;
  /** Whether a text is a heading that the reader knows. */
  isHeading?: (text: string) => boolean;
}

type Decoded = { text: string } & Pick<Cells, "form" | "encoding" | "encodings" | "isGuessed">;

/** The detector's answers, and the one to take. That is certain if it reads as Windows-1252 does, or gives known headings. */
async function detect(
  bytes: Uint8Array,
  { isHeading = () => false }: Decoding,
): Promise<Omit<Decoded, "text" | "form">> {
  const [{ detectAll }, iconv] = await Promise.all([import("jschardet"), import("iconv-lite")]);
  const first = bytes.findIndex((byte) => byte >= 0x80);
  const sample = bytes.subarray(bytes.lastIndexOf(10, first) + 1, first + SAMPLE_BYTES);
  const western = iconv.decode(sample, "windows-1252");
  const answers = new Map<string, { encoding: string; words: string[] }>();
  for (const { encoding } of detectAll(sample, { minimumThreshold: 0 })) {
    if (!encoding || !iconv.encodingExists(encoding)) continue;
    const text = iconv.decode(sample, encoding);
    const words = [...new Set(text.slice(0, 2000).match(FOREIGN_WORDS))];
    if (!answers.has(text)) answers.set(text, { encoding: text === western ? "Windows-1252" : encoding, words });
  }
  const encodings = [...answers.values()];
  const [best] = answers.keys();
  if (best === undefined || best === western) return { encoding: "Windows-1252", encodings };
  // A heading shows the encoding only if it is known by its foreign letters, and in no other answer.
  const showsEncoding = (word: string): boolean => isHeading(word) && !isHeading(word.replace(/[^\0-\x7f]/g, "?"));
  const shown = encodings.filter(({ words }) => words.some(showsEncoding));
  const { encoding } = shown.find((answer) => answer === answers.get(western)) ?? shown[0] ?? encodings[0];
  return { encoding, encodings, isGuessed: shown.length !== 1 };
}

export async function decode(file: string, bytes: Uint8Array, given: Decoding): Promise<Decoded> {
  const wide = wideEncoding(bytes) ?? (bytes[1] === 0 && bytes[3] === 0 ? "utf-16le" : undefined);
  if (wide) return { text: new TextDecoder(wide).decode(bytes), form: "UTF-16" };
  const unicode = new TextDecoder().decode(bytes);
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const isUtf8 =
    !unicode.includes("\ufffd") || new TextEncoder().encode(unicode).length + 3 * +hasMark === bytes.length;
  if ((isUtf8 && (hasMark || !given.insisted)) || (!given.encoding && bytes.includes(0)))
    return { text: unicode, form: "UTF-8" };
  // A file with more letters of UTF-8 than faults in it is a damaged one, and in no other encoding.
  const isDamaged = unicode.split(/[^\0-\x7f\ufffd]/).length - 1 > 2 * (unicode.split("\ufffd").length - 1);
  const named = given.encoding ?? (isDamaged ? "UTF-8" : undefined);
  const detected = isUtf8 || isDamaged ? {} : await detect(bytes, given);
  const encoding = named ?? detected.encoding ?? "UTF-8";
  const isGuessed = !named && detected.isGuessed;
  const iconv = await import("iconv-lite");
  if (!iconv.encodingExists(encoding))
    refuseFlag("--encoding", `expected an encoding such as utf-8, shift_jis or windows-1251, found ${quote(encoding)}`);
  const text = iconv.decode(bytes, encoding);
  if (text.includes("\ufffd") && !isGuessed)
    throw new InputError(
      `expected text in ${encoding}, found bytes that it does not have; type this line's letters again, or name another encoding with --encoding`,
      { file, line: text.slice(0, text.indexOf("\ufffd")).split("\n").length },
    );
  return { text, form: encoding, encoding, encodings: detected.encodings, isGuessed };
}
