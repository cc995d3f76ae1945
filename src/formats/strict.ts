import { InputError, quote } from "../core/errors.js";

/** Reads a contest input as a judge's validator does: single spaces, line feeds, and no spare character. */
export class StrictReader {
  private at = 0;
  private line = 1;
  private lineStart = 0;
  private valueStart = 0;

  constructor(private readonly text: string) {}

  /** Blames the last value that was read. */
  fail(message: string): never {
    throw new InputError(message, { line: this.line, column: this.valueStart - this.lineStart + 1 });
  }

  private unexpected(expected: string): never {
    const names: Record<string, string> = {
      "": "the end of the input",
      " ": "a space",
      "\n": "the end of the line",
      "\r": "a carriage return",
      "\t": "a tab",
      "\ufeff": "a byte order mark",
    };
    this.valueStart = this.at;
    return this.fail(
      `expected ${expected}, found ${names[this.text.charAt(this.at)] ?? quote(this.text.slice(this.at, this.at + 40).split(/\s/)[0] || this.text[this.at])}`,
    );
  }

  character(allowed: string, what: string): void {
    if (this.at >= this.text.length || !allowed.includes(this.text[this.at])) this.unexpected(what);
    this.at++;
  }

  /** A number without a sign or leading zeros, after one space unless it starts the line. */
  integer(what: string, least: number, most = Number.MAX_SAFE_INTEGER): number {
    if (this.at > this.lineStart) this.character(" ", `a space and then ${what}`);
    const digits = /^(0|[1-9]\d*)(?!\S)/.exec(this.text.slice(this.at, this.at + 20))?.[0];
    const value = Number(digits);
    if (!digits || value < least || value > most)
      this.unexpected(
        `${what} ${most === Number.MAX_SAFE_INTEGER && !(value > most) ? `of ${least} or more` : `from ${least} to ${most}`}`,
      );
    this.valueStart = this.at;
    this.at += digits.length;
    return value;
  }

  endLine(): void {
    this.character("\n", "the end of the line");
    this.line++;
    this.lineStart = this.at;
  }

  end(): void {
    if (this.at < this.text.length) this.unexpected("the end of the input");
  }
}
