import { InputError, locate } from "../core/errors.js";

/** The main program of a Kattis input validator. It needs neither `require` nor `import`, so it runs as either kind of module. */
export function validateForJudge(validate: (text: string) => void): void {
  const pieces: Buffer[] = [];
  process.stdin.on("data", (piece: Buffer) => pieces.push(piece));
  process.stdin.on("end", () => {
    try {
      validate(Buffer.concat(pieces).toString());
      process.exitCode = 42;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      console.error(locate(error, "<stdin>"));
      process.exitCode = 43;
    }
  });
}
