import { isLabel, readNumberColumns } from "./read-numbers.js";
import { readTextLines } from "./read-text-lines.js";

const udsv = await import("udsv").catch((error) => {
  if (error.code !== "ERR_MODULE_NOT_FOUND") throw error;
});

const DELIMITERS = [",", ";", "\t", "|"];
const CODE_FENCE = /^```\w*\s*$/;
const TOTAL_ROW = /^\W*(grand )?total\W*[,;\t|]/i;

const tidy = (cell) => cell.normalize().trim();

/** A quoted cell, in which delimiters and line breaks are text. */
const QUOTED = /(?<![^,;|\s])"(?:[^"]|"")*"/g;
const RECORD = new RegExp(`(?:${QUOTED.source}|[^\\n])+`, "g");

const widthOf = (record, delimiter) => record.replace(QUOTED, "").split(delimiter).length;

/** udsv takes every record to have as many cells as the first. */
function parse(records, delimiter) {
  const text = `${records.join("\n")}\n`;
  const schema = udsv.inferSchema(text, { col: delimiter, row: "\n", trim: true, header: () => [] }, 1);
  return udsv
    .initParser(schema)
    .stringArrs(text)
    .map((row) => row.map(tidy));
}

/** Finds the first record that has all the names. Anything before it, such as a title, is skipped. */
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
    `no header names the columns ${names.join(", ")}; add such a header row, or name other columns. The file starts with ${JSON.stringify(records[0] ?? "")}`,
  );
}

/** Reads some text columns and some number columns of a CSV file, as arrays. It skips blank rows, units and totals. */
export async function readCsv(path, textNames, numberNames) {
  if (udsv === undefined) throw new Error("this example needs the CSV parser udsv; run npm install udsv");
  const lines = [];
  for await (const line of readTextLines(path)) if (!CODE_FENCE.test(line)) lines.push(line);
  const records = (lines.join("\n").match(RECORD) ?? []).filter((record) => /[^\s,;|"]/.test(record));
  const { at, delimiter, places, width } = findHeader(records, [...textNames, ...numberNames]);
  const table = records.slice(at, TOTAL_ROW.test(records.at(-1)) && records.length > at + 1 ? -1 : undefined);
  const ragged = table.findIndex((record) => widthOf(record, delimiter) !== width);
  if (ragged >= 0) {
    throw new Error(
      `row ${ragged} after the header: it has ${widthOf(table[ragged], delimiter)} cells, and the header ${width}`,
    );
  }
  const parsed = parse(table, delimiter);
  const firstCells = places.slice(textNames.length).map((place) => parsed[1]?.[place] ?? "");
  const hasUnits = firstCells.some(isLabel) && firstCells.every((cell) => cell === "" || isLabel(cell));
  if (hasUnits) console.error(`Warning: the row after the header is skipped as units: ${firstCells.join(", ")}`);
  const firstRow = hasUnits ? 2 : 1;
  const rows = parsed.slice(firstRow);
  const columns = places.map((place) => rows.map((cells) => cells[place]));
  const numberColumns = numberNames.map((name, at) => ({ name, firstRow, cells: columns[textNames.length + at] }));
  return [...columns.slice(0, textNames.length), ...readNumberColumns(numberColumns, delimiter)];
}
