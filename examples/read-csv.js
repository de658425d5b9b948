import { inferSchema, initParser } from "udsv";
import { readTextLines } from "./read-text-lines.js";

const DELIMITERS = [",", ";", "\t", "|"];
const MISSING = /^(|-|na|n\/a|#n\/a|nan|null|none)$/i;
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}\.\d{3}$/;

const TOTAL_ROW = /^\W*(grand )?total\W*[,;\t|]/i;

const tidy = (cell) => cell.normalize().trim();

/** A quoted cell, in which delimiters and line breaks are text. */
const QUOTED = /(?<![^,;|\s])"(?:[^"]|"")*"/g;
const RECORD = new RegExp(`(?:${QUOTED.source}|[^\\n])+`, "g");

const widthOf = (record, delimiter) => record.replace(QUOTED, "").split(delimiter).length;

/** udsv takes every record to have as many cells as the first. */
function parse(records, delimiter) {
  const text = `${records.join("\n")}\n`;
  const schema = inferSchema(text, { col: delimiter, row: "\n", trim: true, header: () => [] }, 1);
  return initParser(schema)
    .stringArrs(text)
    .map((row) => row.map(tidy));
}

/** The first record that has all the names. What comes before it, such as a title, is left out. */
function findHeader(records, names) {
  for (const [at, record] of records.slice(0, 100).entries()) {
    for (const delimiter of DELIMITERS.filter((delimiter) => widthOf(record, delimiter) >= names.length)) {
      const cells = parse([record], delimiter)[0].map((cell) => cell.toLowerCase());
      const places = names.map((name) => cells.indexOf(tidy(name).toLowerCase()));
      if (places.includes(-1)) continue;
      const twice = names.find((_, name) => cells.lastIndexOf(cells[places[name]]) !== places[name]);
      if (twice !== undefined) throw new Error(`two columns are named ${twice}`);
      return { at, delimiter, places, width: cells.length };
    }
  }
  throw new Error(
    `no header names the columns ${names.join(", ")}; the file starts with ${JSON.stringify(records[0] ?? "")}`,
  );
}

/** A missing number is NaN. What could be read in two ways, or in none, is `undefined`. */
function toNumber(cell, delimiter) {
  if (MISSING.test(cell)) return Number.NaN;
  return DECIMAL.test(cell) && !(delimiter === ";" && GROUPED.test(cell)) ? Number(cell) : undefined;
}

/** Calls `onRow` for each row of a CSV file but blank ones and a last one of totals, with the cells of some text columns and some of numbers. */
export async function readCsv(path, textNames, numberNames, onRow) {
  const lines = [];
  for await (const line of readTextLines(path)) lines.push(line);
  const records = (lines.join("\n").match(RECORD) ?? []).filter((record) => /[^\s,;|"]/.test(record));
  const { at, delimiter, places, width } = findHeader(records, [...textNames, ...numberNames]);
  const fail = (row, problem) => {
    throw new Error(`row ${row} after the header: ${problem}`);
  };
  const table = records.slice(at, TOTAL_ROW.test(records.at(-1)) && records.length > at + 1 ? -1 : undefined);
  const ragged = table.findIndex((record) => widthOf(record, delimiter) !== width);
  if (ragged >= 0) fail(ragged, `it has ${widthOf(table[ragged], delimiter)} cells, and the header ${width}`);
  for (const [row, cells] of parse(table, delimiter).slice(1).entries()) {
    const wanted = places.map((place) => cells[place]);
    const numbers = wanted
      .slice(textNames.length)
      .map(
        (cell) =>
          toNumber(cell, delimiter) ??
          fail(
            row + 1,
            `${JSON.stringify(cell)} is not a plain number; write it as 1234.5, with no unit or thousands separator`,
          ),
      );
    onRow(...wanted.slice(0, textNames.length), ...numbers);
  }
}
