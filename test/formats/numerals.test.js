import { expect, test } from "vitest";
import { Scanner } from "../../src/formats/scanner.ts";
import { source } from "../support/command.js";
import { forSeeds, times } from "../support/seeded.js";

function numbersIn(text, count) {
  const scanner = new Scanner(source(text));
  return times(count, () => scanner.number("a number"));
}

test("a double is read back from any way of printing it", () =>
  forSeeds(200, (random) => {
    const values = times(5, () => (random.fraction() - 0.5) * 10 ** random.between(-30, 14) + 0);
    const print = random.pick([String, (value) => value.toExponential(18), (value) => value.toPrecision(17)]);
    expect(numbersIn(values.map(print).join(random.pick([" ", "\n", "\r\n", "\t"])), 5)).toEqual(values);
  }));

test("plain digits stay exact, however many there are and however often they come", () =>
  expect(numbersIn("9007199254740993 9007199254740993 -9007199254740993.00 +12345678901234567 1e18\n", 5)).toEqual([
    9007199254740993n,
    9007199254740993n,
    -9007199254740993n,
    12345678901234567n,
    1e18,
  ]));

test.each(["0x1F", "0b11", "1e999", "1e-999", "0.12345678901234567.5", "1.5e", "-"])("%s is no number", (word) =>
  expect(() => numbersIn(`1 ${word} 2\n`, 3)).toThrow(`expected a number, found "${word}"`),
);
