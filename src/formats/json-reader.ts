import { TokenParser, TokenType, Tokenizer } from "@streamparser/json";
import { InputError, TimeLimitError } from "../core/errors.js";
import { type Source, asUtf8 } from "./bytes.js";

const MAX_DEPTH = 32;
const LINE_FEED = 10;

class ExactTokenizer extends Tokenizer {
  /** A whole number that a double cannot hold is kept as its digits. */
  protected override parseNumber(text: string): number {
    const isHuge = text.length > 15 && /^-?\d+$/.test(text) && !Number.isSafeInteger(Number(text));
    return isHuge ? (text as never) : Number(text);
  }
}

/** Parses JSON of any length. It goes in line by line, so that a fault has its place. */
export function readJson({ name, chunks: raw }: Source): unknown {
  const tokenizer = new ExactTokenizer();
  const parser = new TokenParser({ paths: ["$"], separator: "" });
  const values: unknown[] = [];
  const place = { file: name, line: 1, column: 1 };
  let lineStart = 0;
  let depth = 0;
  tokenizer.onToken = (token) => {
    place.column = Math.max(1, token.offset - lineStart + 1);
    if (values.length > 0) throw new Error("something follows the end of the value");
    if (token.token === TokenType.LEFT_BRACE || token.token === TokenType.LEFT_BRACKET) depth++;
    else if (token.token === TokenType.RIGHT_BRACE || token.token === TokenType.RIGHT_BRACKET) depth--;
    if (depth > MAX_DEPTH) throw new Error(`it is nested deeper than the limit of ${MAX_DEPTH}`);
    parser.write(token);
  };
  parser.onValue = ({ value }) => void values.push(value);
  const chunks = asUtf8(raw);
  try {
    for (let piece = chunks(), offset = 0; piece; offset += piece.length, piece = chunks()) {
      for (let start = 0, end; start < piece.length; start = end) {
        end = piece.indexOf(LINE_FEED, start) + 1 || piece.length;
        tokenizer.write(piece.subarray(start, end));
        if (piece[end - 1] !== LINE_FEED) continue;
        lineStart = offset + end;
        Object.assign(place, { line: place.line + 1, column: 1 });
      }
    }
    tokenizer.end();
    if (values.length === 0) throw new Error("it ends too soon");
  } catch (error) {
    if (error instanceof InputError || error instanceof TimeLimitError) throw error;
    const [, offset] = /absolute position "(\d+)"/.exec((error as Error).message) ?? [];
    if (offset) place.column = Number(offset) - lineStart + 1;
    const reason = (error as Error).message.replace(/ (at chunk position|in state|\(state).*/s, "");
    throw new InputError(`expected JSON, but ${reason.replace(/^Unexpected/, "found")}`, place);
  }
  return values[0];
}
