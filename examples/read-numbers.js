/** Reads the numbers in a CSV file's columns, whether they are written as 1,210.5 or as 1.210,5. */

const MISSING = /^(|-|–|na|n\/a|#n\/a|nan|null|none)$/i;
const CURRENCY = /^([+-]?)\s?(?:\p{Sc}|[A-Z]{3} )\s?|\s?(?:\p{Sc}| [A-Z]{3})$/u;

/** Makes a reader for one decimal mark. It returns `undefined` for a cell that is not written that way. */
function notation(decimal, thousands) {
  const whole = `\\d+|[1-9]\\d{0,2}([${thousands}\\s'’])\\d{3}(?:\\1\\d{3})*`;
  const pattern = new RegExp(`^[+-]?(?:(?:${whole})(?:[${decimal}]\\d*)?|[${decimal}]\\d+)(?:e[+-]?\\d+)?$`, "i");
  const separators = new RegExp(`[${thousands}\\s'’]`, "g");
  return (cell) => {
    if (MISSING.test(cell)) return Number.NaN;
    // Accountants write a negative number in brackets.
    const text = cell
      .normalize("NFKC")
      .replace(/^\((.*)\)$/, "-$1")
      .replace("−", "-")
      .replace(CURRENCY, "$1");
    return pattern.test(text) ? Number(text.replace(separators, "").replace(decimal, ".")) : undefined;
  };
}

const DECIMAL_POINT = notation(".", ",");
const DECIMAL_COMMA = notation(",", ".");

/** Whether a cell is a label, such as a unit, and not a number or a missing value. */
export const isLabel = (cell) => !MISSING.test(cell) && !/\p{Nd}|inf|#/iu.test(cell);

function fail({ name, cells, firstRow }, row, problem) {
  throw new Error(`column ${name}, row ${firstRow + row} after the header: ${JSON.stringify(cells[row])} ${problem}`);
}

/** Returns the notations that can read every cell of a column. There is at least one. */
function notationsOf(column) {
  const firstUnread = (read) => column.cells.findIndex((cell) => read(cell) === undefined);
  const notations = [DECIMAL_POINT, DECIMAL_COMMA].filter((read) => firstUnread(read) < 0);
  if (notations.length > 0) return notations;
  const unread = firstUnread((cell) => DECIMAL_POINT(cell) ?? DECIMAL_COMMA(cell));
  if (unread >= 0) fail(column, unread, "is not a number; write it as 1234.5, with no unit");
  const row = Math.max(firstUnread(DECIMAL_POINT), firstUnread(DECIMAL_COMMA));
  return fail(column, row, "has another decimal mark than the rows before it; use one mark for the whole column");
}

/**
 * Returns the numbers of each `{ name, cells, firstRow }`, with `NaN` for a missing one. A cell such as 1,210 can be read in two
 * ways. The rest of its column decides, or else the other columns. If nothing does, it is an error.
 */
export function readNumberColumns(columns, delimiter) {
  const choices = columns.map(notationsOf);
  const certain = new Set(choices.filter(({ length }) => length === 1).flat());
  return columns.map((column, at) => {
    const { cells } = column;
    const [read, other = read] = choices[at];
    const doubtful = cells.findIndex((cell) => !Object.is(read(cell), other(cell)));
    if (doubtful < 0) return cells.map(read);
    if (certain.size === 1) return cells.map([...certain][0]);
    // A file with decimal commas normally has semicolons between its cells.
    if (delimiter !== ";" && !cells.some((cell) => cell.includes(","))) return cells.map(DECIMAL_POINT);
    const meanings = `${read(cells[doubtful])} or ${other(cells[doubtful])}`;
    return fail(
      column,
      doubtful,
      `could be ${meanings}; write it with no thousands separator, or not with three decimals`,
    );
  });
}
