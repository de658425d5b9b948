/** Runs the table of every method beside its idiom. */
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import * as lists from "typed-lists";
import { membersWithoutRow } from "./coverage.js";
import { ROWS } from "./rows.js";
import { SIZES } from "./table.js";

const RUN_COLUMN = fileURLToPath(new URL("run-column.js", import.meta.url));

const geometricMean = (ratios) => Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);

/** For each layout and size, the idiom's time over ours by row name, and their mean. It prints them too. */
export function runMethodTable(filter, layouts, type) {
  const missing = membersWithoutRow(lists);
  if (missing.length > 0)
    throw new Error(`bench/methods/rows.js has neither a row nor a reason for: ${missing.join(", ")}`);
  const names = ROWS.map(({ name }) => name).filter((name) => filter.test(name));
  if (names.length === 0) return [];
  const columns = layouts.flatMap((layout) =>
    SIZES.map((size) => {
      const cells = JSON.parse(execFileSync(process.execPath, [RUN_COLUMN, type, layout, size, filter.source]));
      const ratios = new Map(Object.entries(cells).map(([name, { ratio }]) => [name, ratio]));
      return { layout, size, ratios, mean: geometricMean([...ratios.values()]) };
    }),
  );
  const print = (title, cellOf) =>
    console.log(title.padEnd(24) + columns.map((column) => cellOf(column).padStart(17)).join(""));
  print("", ({ layout, size }) => `${layout} ${size}`);
  for (const name of names) print(name, ({ ratios }) => ratios.get(name)?.toFixed(2) ?? "");
  print("geometric mean", ({ mean }) => mean.toFixed(2));
  return columns;
}
