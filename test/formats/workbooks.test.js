import { strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readWorkbook } from "../../src/formats/tables/workbook.ts";
import { writeXlsx } from "../../src/formats/tables/xlsx-writer.ts";
import { outcome, source } from "../support/command.js";

const cellsOf = async (data) =>
  (await readWorkbook(source(data), {})).map(({ rows }) => rows.map(({ cells }) => cells));
const text = (words) => `<c t="inlineStr"><is><t>${words}</t></is></c>`;
const number = (value, style = 0) => `<c s="${style}"><v>${value}</v></c>`;

/** A sheet whose cells have no addresses. Style 1 is a time, and style 2 a date. */
function book(rows, after = "") {
  return zipSync({
    ...unzipSync(writeXlsx([{ name: "A", rows: [] }])),
    "xl/styles.xml": strToU8(
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="20"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    ),
    "xl/worksheets/sheet1.xml": strToU8(
      `<worksheet><sheetData>${rows.map((cells) => `<row>${cells.join("")}</row>`).join("")}</sheetData>${after}</worksheet>`,
    ),
  });
}

test("times, dates and merged cells are read as the sheet shows them", async () => {
  const rows = [
    [text("Name"), number(0.375, 1), number(46_143, 2)],
    [text("Ada"), number(1), number("0.30000000000000004")],
    ["<c/>", number(2)],
  ];
  expect(await cellsOf(book(rows, '<mergeCells><mergeCell ref="A2:A3"/></mergeCells>'))).toEqual([
    [
      ["Name", "09:00", "2026-05-01"],
      ["Ada", "1", "0.3"],
      ["Ada", "2"],
    ],
  ]);
});

test.each([
  ['<c t="e"><v>#DIV/0!</v></c>', "the error #DIV/0!"],
  ["<c><f>1+1</f></c>", "a formula whose value was not saved"],
])("%s is refused by its cell", async (cell, words) => {
  const rows = [["Who", "A", "B"].map(text), [text("Ada"), number(1), cell], [text("Ben"), number(1), number(2)]];
  expect(await outcome("assign", book(rows))).toContain(`cell C2: expected a value, found ${words}`);
});

test("any text survives being written", async () => {
  const row = ["constructor", "__proto__", "_x0041_", "a\u0001b", "a\nb", "<&>", "=1+1", "007"];
  expect(await cellsOf(writeXlsx([{ name: "A", rows: [row] }]))).toEqual([[row]]);
});

test("an ods workbook is read, with its repeated cells", async () => {
  const cell = (value, more = "") =>
    `<table:table-cell ${more} office:value-type="${typeof value === "number" ? `float" office:value="${value}` : "string"}"><text:p>${value}</text:p></table:table-cell>`;
  const rows = [
    ["Who", "A", "B"].map((value) => cell(value)),
    [cell("Ada"), cell(0.125, 'table:number-columns-repeated="2"')],
  ];
  const table = `<table:table table:name="A">${rows.map((cells) => `<table:table-row>${cells.join("")}</table:table-row>`).join("")}</table:table>`;
  expect(
    await outcome(
      "assign",
      zipSync({ "content.xml": strToU8(`<office:document-content>${table}</office:document-content>`) }),
    ),
  ).toBe("answered 0.125");
});
