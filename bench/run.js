import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import * as lists from "typed-lists";
import { LAYOUTS } from "./methods/inputs.js";
import { runMethodTable } from "./methods/run.js";
import { describeResult, isPublished, writeReport } from "./report.js";
import { allRows } from "./rows/index.js";

const USAGE = `npm run bench -- [FILTER] [--runs N] [--full] [--all-sizes] [--type TYPE] [--traces DIR] [--write]
  With no argument: the charted programs and jobs, and every method on Int32 lists.
  FILTER       the rows, sections and methods whose name matches this regular expression
  --runs       measure everything N times, and print the range
  --full       every row at all sizes, and every method in every layout
  --all-sizes  also at ten times the size
  --type       the element type of the method table
  --traces     replay the .json.gz editing traces in DIR, not a synthetic one
  --write      three runs of the published rows, into the README, docs/performance.md and the chart`;

function fail(problem) {
  console.error(`${problem}\n${USAGE}`);
  process.exit(2);
}

function readCommandLine() {
  try {
    const flag = { type: "boolean" };
    const options = {
      runs: { type: "string" },
      traces: { type: "string" },
      type: { type: "string", default: "Int32" },
      "all-sizes": flag,
      full: flag,
      write: flag,
    };
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    if (values.write && positionals.length > 0) fail("--write takes no filter");
    if (!(`${values.type}GapList` in lists)) fail(`${values.type} is not an element type`);
    const runs = Number(values.runs ?? (values.write ? 3 : 1));
    if (!Number.isInteger(runs) || runs < 1) fail(`--runs needs a positive whole number, got ${values.runs}`);
    const isBrief = !values.full && !values.write && positionals.length === 0;
    return { ...values, runs, isBrief, filter: new RegExp(positionals.join(" "), "i"), rows: allRows(values.traces) };
  } catch (error) {
    return fail(error.message);
  }
}

const { runs, traces, type, write, full, isBrief, filter, rows, "all-sizes": allSizes } = readCommandLine();

function isSelected(row) {
  if (write) return isPublished(row) || isPublished(row.mean);
  if (isBrief) return row.isCharted && row.section.startsWith("Whole");
  return filter.test(row.name) || filter.test(row.section);
}

/** Runs a script in a process of its own, and returns the JSON that it prints. */
function runScript(name, ...args) {
  const script = fileURLToPath(new URL(name, import.meta.url));
  const stdio = ["ignore", "pipe", "inherit"];
  return JSON.parse(execFileSync(process.execPath, ["--expose-gc", script, ...args], { stdio }));
}

function measure(row, size) {
  const sample = runScript("run-row.js", rows.indexOf(row), size, ...(traces ? [traces] : []));
  if (!row.program) return sample;
  const peakOf = (side) => runScript("programs/peak-memory.js", row.program, side);
  return { ...sample, ourPeak: peakOf("typed-lists"), theirPeak: peakOf(row.peer) };
}

/** Measures the selected rows once. A result is a row with `measured`, which has the samples for each size. */
function runRows() {
  const results = [];
  function record(result) {
    results.push(result);
    console.log(describeResult(result));
  }
  for (const [position, row] of rows.entries()) {
    if (!isSelected(row)) continue;
    const reason = row.reasonToSkip?.();
    if (reason) {
      console.log(`${row.name} / ${row.peer} is skipped: ${reason}`);
      continue;
    }
    const sizes = !write && (allSizes || full || row.sizes.length > 2) ? row.sizes : row.sizes.slice(0, 1);
    record({ ...row, measured: sizes.map((size) => ({ size, samples: [measure(row, size)] })) });
    if (row.mean && rows[position + 1]?.mean?.name !== row.mean.name) {
      const parts = results.filter((result) => result.mean?.name === row.mean.name);
      const product = parts.reduce((total, part) => total * part.measured[0].samples[0].figure, 1);
      const samples = [{ figure: product ** (1 / parts.length) }];
      record({ section: row.section, peer: row.peer, ...row.mean, measured: [{ size: 0, samples }] });
    }
  }
  return results;
}

/** Joins the samples that several runs took of each row. */
const mergeRuns = (resultsByRun) =>
  resultsByRun[0].map((row, position) => ({
    ...row,
    measured: row.measured.map(({ size }, step) => ({
      size,
      samples: resultsByRun.flatMap((results) => results[position].measured[step].samples),
    })),
  }));

// Each run goes through all the rows, so a slow spell of the machine does not fall on every sample of one row.
const [resultsByRun, methodsByRun] = [[], []];
for (let run = 1; run <= runs; run++) {
  if (runs > 1) console.log(`\nRun ${run} of ${runs}`);
  resultsByRun.push(runRows());
  methodsByRun.push(runMethodTable(filter, full && !write ? Object.keys(LAYOUTS) : ["gap", "big"], type));
  if (resultsByRun[0].length + methodsByRun[0].length === 0) fail(`no row matches ${filter}`);
}
const results = mergeRuns(resultsByRun);
if (runs > 1) console.log([`\nThe range of ${runs} runs`, ...results.map(describeResult)].join("\n"));
if (write) writeReport(results, methodsByRun);
