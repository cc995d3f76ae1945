import type { Source } from "./bytes.js";
import { END, Scanner } from "./scanner.js";

const MAX_DEPTH = 32;
const MAX_TEXT = 1 << 20;
const [QUOTE, COMMA, COLON, OPEN_LIST, BACKSLASH, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [
  34, 44, 58, 91, 92, 93, 123, 125,
];
const WORDS = new Map<string, unknown>([
  ["true", true],
  ["false", false],
  ["null", null],
]);

class JsonReader {
  private readonly decoder = new TextDecoder();

  constructor(private readonly scanner: Scanner) {}

  value(depth: number): unknown {
    const byte = this.scanner.peek();
    if (depth > MAX_DEPTH) this.scanner.failHere(`the JSON is nested deeper than the limit of ${MAX_DEPTH}`);
    if (byte === QUOTE) return this.text();
    if (byte === OPEN_LIST) {
      const list: unknown[] = [];
      for (let more = this.open(CLOSE_LIST); more; more = this.next(CLOSE_LIST)) list.push(this.value(depth + 1));
      return list;
    }
    if (byte !== OPEN_OBJECT) return this.bareValue();
    const object = Object.create(null) as Record<string, unknown>;
    for (let more = this.open(CLOSE_OBJECT); more; more = this.next(CLOSE_OBJECT)) {
      if (this.scanner.peek() !== QUOTE) this.scanner.unexpected("a key in double quotes");
      const key = this.text();
      if (!this.take(COLON)) this.scanner.unexpected('":"');
      object[key] = this.value(depth + 1);
    }
    return object;
  }

  private take(byte: number): boolean {
    const found = this.scanner.peek() === byte;
    if (found) this.scanner.skipByte();
    return found;
  }

  private open(close: number): boolean {
    this.scanner.skipByte();
    return !this.take(close);
  }

  private next(close: number): boolean {
    return this.take(COMMA) || (!this.take(close) && this.scanner.unexpected(`"," or "${String.fromCharCode(close)}"`));
  }

  private text(): string {
    const { scanner } = this;
    const place = scanner.placeHere();
    const bytes = [];
    for (let escaped = false, closed = false; !closed; scanner.skipByte()) {
      const byte = scanner.peekByte();
      if (byte < 32 || bytes.length > MAX_TEXT) scanner.fail("this text has no closing quote", place);
      closed = byte === QUOTE && !escaped && bytes.length > 0;
      escaped = byte === BACKSLASH && !escaped;
      bytes.push(byte);
    }
    try {
      return JSON.parse(this.decoder.decode(Uint8Array.from(bytes))) as string;
    } catch {
      return scanner.fail("this text holds a backslash that JSON does not allow", place);
    }
  }

  /** A whole number that a double cannot hold is kept as its digits. */
  private bareValue(): unknown {
    const { scanner } = this;
    let word = "";
    for (
      let byte = scanner.peekByte();
      byte > 32 && byte !== COMMA && byte !== CLOSE_LIST && byte !== CLOSE_OBJECT && word.length < 1000;
      byte = scanner.peekByte()
    ) {
      word += String.fromCharCode(byte);
      scanner.skipByte();
    }
    if (/^-?\d+(\.\d+)?([eE][+-]?\d+)?$/.test(word))
      return word.length > 15 && /^-?\d+$/.test(word) && !Number.isSafeInteger(Number(word)) ? word : Number(word);
    if (WORDS.has(word)) return WORDS.get(word);
    const here = scanner.placeHere();
    return scanner.fail(
      `expected a JSON value, found ${word ? JSON.stringify(word.slice(0, 40)) : scanner.peek() === END ? "the end of the input" : "nothing"}`,
      { ...here, column: here.column - word.length },
    );
  }
}

/** Parses JSON of any length, with the place of any fault. */
export function readJson(source: Source): unknown {
  const scanner = new Scanner(source);
  const value = new JsonReader(scanner).value(0);
  scanner.expectEnd("the JSON value");
  return value;
}
