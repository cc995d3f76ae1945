import { InputError, type Place, quote } from "../core/errors.js";
import type { Int } from "../core/integers.js";
import { MAX_SAFE } from "../core/limits.js";
import { type Chunks, type Source, asUtf8 } from "./bytes.js";
import { parseNumeral } from "./numerals.js";

type Position = Required<Omit<Place, "path">>;

export const END = -1;
const LINE_END = 10;
const RETURN = 13;
const CONTROL_Z = 26;
const SPACE = 32;
const MINUS = 45;
const POINT = 46;
const DIGIT_0 = 48;
const LETTER_E = 101;
const BUFFER_SIZE = 1 << 16;
/** This many bytes past the cursor are always in the buffer, so a word never straddles a refill. */
const MAX_WORD = 1024;

/** Reads numbers and words from a stream of bytes, and knows the line and column of each. */
export class Scanner {
  line = 1;
  /** Whether a value may stand on a later line than the one before it. */
  crossesLines = true;
  maxLineLength = Infinity;
  private readonly file: string;
  private readonly chunks: Chunks;
  private readonly bytes = new Uint8Array(BUFFER_SIZE + 1);
  private pending: Uint8Array | null = new Uint8Array(0);
  private at = 0;
  private end = 0;
  private refillAt = 0;
  private lineStart = 0;
  private wordStart = 0;
  /** A huge cost that stands for "forbidden" is slow to parse, and comes many times. */
  private lastNumeral: { word: string; value: Int } | undefined;

  constructor(source: Source) {
    this.file = source.name;
    this.chunks = asUtf8(source.chunks);
  }

  private refill(): void {
    if (this.at - this.lineStart > this.maxLineLength)
      this.failHere(`the line is longer than the limit of ${this.maxLineLength} characters`);
    this.bytes.copyWithin(0, this.at, this.end);
    this.end -= this.at;
    this.lineStart -= this.at;
    this.wordStart -= this.at;
    this.at = 0;
    while (this.pending && this.end < BUFFER_SIZE) {
      const piece = this.pending.subarray(0, BUFFER_SIZE - this.end);
      this.bytes.set(piece, this.end);
      this.end += piece.length;
      this.pending = piece.length < this.pending.length ? this.pending.subarray(piece.length) : this.chunks();
    }
    this.bytes[this.end] = 0;
    this.refillAt = this.pending ? this.end - MAX_WORD - 4 : BUFFER_SIZE + 1;
  }

  /** The length in bytes of a blank other than a space or a tab: no-break spaces, a stray mark, or a final Ctrl-Z. */
  private oddBlank(at: number): number {
    const { bytes } = this;
    if (bytes[at] === 0xa0 || bytes[at] === 11 || bytes[at] === 12) return 1;
    if (bytes[at] === CONTROL_Z)
      return !this.pending && bytes.subarray(at, this.end).every((byte) => byte <= SPACE) ? 1 : 0;
    if (bytes[at] === 0xc2) return bytes[at + 1] === 0xa0 ? 2 : 0;
    const three = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
    return three === 0xe280af || three === 0xe28087 || three === 0xefbbbf ? 3 : 0;
  }

  /** The very next byte, or END. */
  peekByte(): number {
    if (this.at >= this.refillAt) this.refill();
    return this.at < this.end ? this.bytes[this.at] : END;
  }

  skipByte(): void {
    this.at++;
  }

  /** Skips blanks, and returns the next byte, LINE_END or END. */
  peekInLine(): number {
    for (;;) {
      if (this.at >= this.refillAt) this.refill();
      const byte = this.bytes[this.at];
      if (byte === SPACE || byte === 9) this.at++;
      else if (byte > SPACE && byte < 0xa0) return byte;
      else if (byte === LINE_END || byte === RETURN) return LINE_END;
      else if (this.at >= this.end) return END;
      else {
        const width = this.oddBlank(this.at);
        if (width === 0) return byte;
        this.at += width;
        this.lineStart += width - 1;
      }
    }
  }

  /** Skips blanks and line ends, and returns the next byte or END. */
  peek(): number {
    let byte = this.peekInLine();
    for (; byte === LINE_END; byte = this.peekInLine()) {
      if (this.bytes[this.at++] === RETURN && this.bytes[this.at] === LINE_END) this.at++;
      this.line++;
      this.lineStart = this.at;
    }
    return byte;
  }

  skipRestOfLine(): void {
    for (let byte = this.peekByte(); byte !== LINE_END && byte !== RETURN && byte !== END; byte = this.peekByte())
      this.at++;
  }

  /** Reads one whole line of cells, side by side or each after one space. If the line is any other, it reads nothing. */
  plainRow(valueOf: Uint8Array, invalid: number, cells: Uint8Array): boolean {
    const { bytes, at } = this;
    const step = bytes[at + 1] === SPACE ? 2 : 1;
    const end = at + step * (cells.length - 1) + 1;
    if (end >= this.end || (bytes[end] !== LINE_END && bytes[end] !== RETURN)) return false;
    for (let k = 0, from = at; k < cells.length; k++, from += step) {
      cells[k] = valueOf[bytes[from] + 1];
      if (cells[k] === invalid || (step === 2 && k > 0 && bytes[from - 1] !== SPACE)) return false;
    }
    this.at = end;
    return true;
  }

  atLineEnd(): boolean {
    const byte = this.peekInLine();
    return byte === LINE_END || byte === END;
  }

  private startWord(): number {
    const byte = this.crossesLines ? this.peek() : this.peekInLine();
    this.wordStart = this.at;
    return byte;
  }

  /** The bytes up to the next blank. It is empty at the end of the input, or of a line that may not be crossed. */
  word(): string {
    this.startWord();
    const { bytes, wordStart } = this;
    let text = "";
    for (; this.at < this.end; this.at++) {
      const byte = bytes[this.at];
      if (
        (byte <= SPACE || byte >= 0xa0) &&
        (byte === SPACE || (byte >= 9 && byte <= RETURN) || this.oddBlank(this.at) > 0)
      )
        break;
      if (this.at - wordStart === MAX_WORD) this.fail(`a value is longer than the limit of ${MAX_WORD} characters`);
      text += String.fromCharCode(byte);
    }
    return /[\x80-\xff]/.test(text) ? new TextDecoder().decode(bytes.subarray(wordStart, this.at)) : text;
  }

  /** Skips a word of one letter, if that comes next. */
  skipLetter(letter: number): boolean {
    if (this.bytes[this.at] !== letter || this.bytes[this.at + 1] !== SPACE) return false;
    this.at += 2;
    return true;
  }

  /** A whole number within the range. `what` names it for the error. */
  integer(what: string, least = 0, most = MAX_SAFE): number {
    this.startWord();
    const { bytes } = this;
    let at = this.at;
    let value = 0;
    let byte = bytes[at];
    for (; byte >= DIGIT_0 && byte <= DIGIT_0 + 9; byte = bytes[++at]) value = value * 10 + (byte - DIGIT_0);
    if (
      (byte === SPACE || byte === LINE_END || byte === RETURN) &&
      at > this.at &&
      at < this.at + 16 &&
      value >= least &&
      value <= most
    ) {
      this.at = at;
      return value;
    }
    return this.oddInteger(what, least, most);
  }

  private oddInteger(what: string, least: number, most: number): number {
    const word = this.word();
    const value = /^[+-]?\d+$/.test(word) ? Number(word) + 0 : NaN;
    if (value >= least && value <= most) return value;
    const range = most === MAX_SAFE && !(value > most) ? `of ${least} or more` : `from ${least} to ${most}`;
    return this.unexpected(most < least ? `${what}, but there are none` : `${what} (a whole number ${range})`, word);
  }

  /** An integer of any size, a decimal, or an infinity. */
  number(what: string): Int {
    const negative = this.startWord() === MINUS;
    const { bytes } = this;
    const start = negative ? this.at + 1 : this.at;
    let at = start;
    let value = 0;
    let byte = bytes[at];
    for (; byte >= DIGIT_0 && byte <= DIGIT_0 + 9; byte = bytes[++at]) value = value * 10 + (byte - DIGIT_0);
    if (byte === POINT && at > start) {
      let scale = 1;
      for (byte = bytes[++at]; byte >= DIGIT_0 && byte <= DIGIT_0 + 9; byte = bytes[++at], scale *= 10)
        value = value * 10 + (byte - DIGIT_0);
      value /= scale;
    }
    if ((byte === SPACE || byte === LINE_END || byte === RETURN) && at > start && at < start + 16) {
      this.at = at;
      return negative ? 0 - value : value;
    }
    return this.longNumber(what, at);
  }

  /** A number with more digits than a double can gather exactly, or in a rarer form. Its plain digits end at `at`. */
  private longNumber(what: string, at: number): Int {
    const word = this.plainWord(at);
    if (word === undefined) return this.numberOf(what, this.word());
    const value = Number(word);
    return Number.isFinite(value) && !Number.isInteger(value) ? value : this.numberOf(what, word);
  }

  /** The next word, quickly, if from `at` on it has only the characters of a numeral. */
  private plainWord(at: number): string | undefined {
    const { bytes } = this;
    while (bytes[at] > SPACE && bytes[at] <= LETTER_E) at++;
    const ends = bytes[at] === SPACE || bytes[at] === LINE_END || bytes[at] === RETURN;
    if (!ends || at - this.at > MAX_WORD) return undefined;
    const codes = bytes.subarray(this.at, at) as unknown as number[];
    this.at = at;
    return String.fromCharCode.apply(null, codes);
  }

  private numberOf(what: string, word: string): Int {
    if (word !== this.lastNumeral?.word)
      this.lastNumeral = { word, value: parseNumeral(word) ?? this.unexpected(what, word) };
    return this.lastNumeral.value;
  }

  /**
   * A quick way through plain lines, from the start of one: the letter if it is not 0, then one short integer per pair
   * of `ranges`, separated by single spaces. Field k of each line goes to `batch[k * most + line]`, less its `bases[k]`.
   * Stops before any other line, for the careful methods to read or refuse. Returns the number of lines.
   */
  plainLines(letter: number, ranges: Int32Array, bases: Int32Array, batch: Int32Array, most: number): number {
    const { bytes } = this;
    const width = bases.length;
    let start = this.at;
    let count = 0;
    lines: for (; count < most; count++) {
      let at = start;
      if (letter !== 0 && (bytes[at++] !== letter || bytes[at++] !== SPACE)) break;
      for (let k = 0; k < width; k++) {
        const negative = bytes[at] === MINUS;
        const first = negative ? ++at : at;
        let value = 0;
        let byte = bytes[at];
        for (; byte >= DIGIT_0 && byte <= DIGIT_0 + 9; byte = bytes[++at])
          value = (Math.imul(value, 10) + byte - DIGIT_0) | 0;
        if (negative) value = (0 - value) | 0;
        if (at === first || at > first + 9 || value < ranges[2 * k] || value > ranges[2 * k + 1]) break lines;
        if (byte === RETURN && k === width - 1) byte = bytes[++at];
        if (byte !== (k === width - 1 ? LINE_END : SPACE)) break lines;
        batch[k * most + count] = value - bases[k];
        at++;
      }
      start = at;
    }
    this.line += count;
    this.at = start;
    if (count > 0) this.lineStart = start;
    return count;
  }

  expectLineEnd(): void {
    if (!this.atLineEnd()) this.unexpected("the end of the line");
  }

  expectEnd(after: string): void {
    if (this.peek() !== END) this.unexpected(`the end of the input after ${after}`);
  }

  /** Where the last value began. */
  place(): Position {
    return { file: this.file, line: this.line, column: this.wordStart - this.lineStart + 1 };
  }

  placeHere(): Position {
    this.wordStart = this.at;
    return this.place();
  }

  fail(message: string, place = this.place()): never {
    throw new InputError(message, place);
  }

  failHere(message: string): never {
    return this.fail(message, this.placeHere());
  }

  unexpected(expected: string, word = this.word()): never {
    const end = this.at < this.end ? "the end of the line" : "the end of the input";
    const found = word ? quote(word) : end;
    return this.fail(`expected ${expected}, found ${found}`);
  }
}

/** A scanner for formats that give each record a line of its own. */
export function lineScanner(source: Source): Scanner {
  const scanner = new Scanner(source);
  scanner.crossesLines = false;
  scanner.maxLineLength = 1_000_000;
  return scanner;
}
