import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { describeResult, writeReport } from "./report.js";
import { allRows } from "./rows/index.js";

const USAGE = `npm run bench -- [FILTER] [--traces DIR] [--all-sizes] [--write]
  FILTER       only the rows whose name matches this regular expression
  --traces     replay the .json.gz editing traces in DIR, not a synthetic one
  --all-sizes  also at ten times the size
  --write      every row at all sizes, into docs/performance.md and its chart`;

function fail(problem) {
  console.error(`${problem}\n${USAGE}`);
  process.exit(2);
}

function readCommandLine() {
  try {
    const options = { traces: { type: "string" }, "all-sizes": { type: "boolean" }, write: { type: "boolean" } };
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    if (values.write && positionals.length > 0) fail("--write takes no filter");
    return { ...values, filter: new RegExp(positionals.join(" "), "i"), rows: allRows(values.traces) };
  } catch (error) {
    return fail(error.message);
  }
}

const { traces, write, filter, rows, "all-sizes": allSizes } = readCommandLine();
const runRow = fileURLToPath(new URL("run-row.js", import.meta.url));
const results = [];

function record(result) {
  results.push(result);
  console.log(describeResult(result));
}

for (const [position, row] of rows.entries()) {
  if (!filter.test(row.name)) continue;
  const sizes = allSizes || write || row.sizes.length > 2 ? row.sizes : row.sizes.slice(0, 1);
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
if (results.length === 0) fail(`no row matches ${filter}`);
if (write) writeReport(results);
