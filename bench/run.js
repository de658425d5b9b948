import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import * as lists from "typed-lists";
import { LAYOUTS } from "./methods/inputs.js";
import { runMethodTable } from "./methods/run.js";
import { describeResult, isPublished, writeReport } from "./report.js";
import { allRows } from "./rows/index.js";

const USAGE = `npm run bench -- [FILTER] [--full] [--all-sizes] [--type TYPE] [--traces DIR] [--write]
  With no argument: the charted whole jobs, and every method on Int32 lists.
  FILTER       the rows and methods whose name matches this regular expression
  --full       every row at all sizes, and every method in every layout
  --all-sizes  also at ten times the size
  --type       the element type of the method table
  --traces     replay the .json.gz editing traces in DIR, not a synthetic one
  --write      the rows of docs/performance.md at all sizes, into that page and its chart`;

function fail(problem) {
  console.error(`${problem}\n${USAGE}`);
  process.exit(2);
}

function readCommandLine() {
  try {
    const flag = { type: "boolean" };
    const options = {
      traces: { type: "string" },
      type: { type: "string", default: "Int32" },
      "all-sizes": flag,
      full: flag,
      write: flag,
    };
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    if (values.write && positionals.length > 0) fail("--write takes no filter");
    if (!(`${values.type}GapList` in lists)) fail(`${values.type} is not an element type`);
    const isFull = values.full || values.write;
    const isBrief = !isFull && positionals.length === 0;
    return { ...values, isFull, isBrief, filter: new RegExp(positionals.join(" "), "i"), rows: allRows(values.traces) };
  } catch (error) {
    return fail(error.message);
  }
}

const { traces, type, write, isFull, isBrief, filter, rows, "all-sizes": allSizes } = readCommandLine();
const runRow = fileURLToPath(new URL("run-row.js", import.meta.url));
const results = [];

function record(result) {
  results.push(result);
  console.log(describeResult(result));
}

for (const [position, row] of rows.entries()) {
  if (isBrief ? !(row.isCharted && row.section === "Whole jobs") : !filter.test(row.name)) continue;
  if (write && !isPublished(row) && !isPublished(row.mean)) continue;
  const sizes = allSizes || isFull || row.sizes.length > 2 ? row.sizes : row.sizes.slice(0, 1);
  const measured = sizes.map((size) => {
    const args = ["--expose-gc", runRow, position, size, ...(traces ? [traces] : [])];
    return { size, ...JSON.parse(execFileSync(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] })) };
  });
  record({ ...row, measured });
  if (row.mean && rows[position + 1]?.mean?.name !== row.mean.name) {
    const parts = results.filter((result) => result.mean?.name === row.mean.name);
    const figure = parts.reduce((product, part) => product * part.measured[0].figure, 1) ** (1 / parts.length);
    record({ section: row.section, peer: row.peer, ...row.mean, measured: [{ size: 0, figure }] });
  }
}
const columns = runMethodTable(filter, isFull && !write ? Object.keys(LAYOUTS) : ["gap", "big"], type);
if (results.length + columns.length === 0) fail(`no row matches ${filter}`);
if (write) writeReport(results, columns);
