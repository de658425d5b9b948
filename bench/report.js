/** Formats results for the terminal, and writes them into the README, the performance page and the chart. */
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { drawChart } from "./chart.js";
import { median } from "./measure.js";

const README = new URL("../README.md", import.meta.url);
const PAGE = new URL("../docs/performance.md", import.meta.url);
const CHART = new URL("../docs/performance.svg", import.meta.url);

const round = (figure, digits = 2) => (figure >= 10 ? figure.toFixed(0) : figure.toPrecision(digits));

/** The minimum and maximum of one field of the samples, or a single number if they round to the same. */
function formatRange(samples, field, digits) {
  const figures = samples.map((sample) => sample[field]);
  const ends = [Math.min(...figures), Math.max(...figures)].map((figure) => round(figure, digits));
  return [...new Set(ends)].join("–");
}

function formatSize(size) {
  if (size === 0) return undefined;
  if (size % 2 ** 20 === 0) return `${size / 2 ** 20} MiB`;
  return size.toExponential().replace("e+", " x 10^").replace(/^1 x /, "");
}

/** Timings vary too much for a third digit. Memory does not. */
function formatFigure({ unit = "x", section }, { samples }) {
  const range = formatRange(samples, "figure", section === "Live memory" ? 3 : 2);
  return `${range}${unit.startsWith("x") ? "" : " "}${unit}`;
}

const formatField = ({ samples }, field, unit) => samples[0][field] && `${formatRange(samples, field)} ${unit}`;

export const isPublished = (row) => Boolean(row?.isCharted || row?.isListed);

export function describeResult(row) {
  const title = row.peer ? `${row.name} / ${row.peer}` : row.name;
  const figures = row.measured.map((measured) => {
    const peaks = row.program && ["ourPeak", "theirPeak"].map((field) => formatField(measured, field, "MiB"));
    const details = [formatSize(measured.size), formatField(measured, "ours", "ms"), peaks?.join(" against ")];
    const note = details.filter(Boolean).join(", ");
    return `${formatFigure(row, measured)}${note && ` (${note})`}`;
  });
  return `${title.padEnd(72)} ${figures.join("   ")}`;
}

/** A column is a title, and a function that gives a row's cell. A column with no cells is left out. */
function markdownTable(allColumns, rows) {
  const columns = allColumns.filter(([, cell]) => rows.some(cell));
  const lines = [
    columns.map(([title]) => title),
    columns.map(() => "---"),
    ...rows.map((row) => columns.map(([, cell]) => cell(row) ?? "")),
  ];
  return lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

const resultTable = (rows) =>
  markdownTable(
    [
      [rows[0].program ? "Program" : "Work", (row) => row.name],
      ["Size", (row) => formatSize(row.measured[0].size)],
      ["Peer", (row) => row.peer],
      [rows[0].peer ? "Our speed" : "Result", (row) => formatFigure(row, row.measured[0])],
      ["Our time", (row) => formatField(row.measured[0], "ours", "ms")],
      ["Our peak memory", (row) => formatField(row.measured[0], "ourPeak", "MiB")],
      ["Peer's peak memory", (row) => formatField(row.measured[0], "theirPeak", "MiB")],
    ],
    rows,
  );

/** Lists the three methods with the lowest median ratio, given one column of the method table from each run. */
function slowestMethods(samples) {
  const medianOf = (name) => median(samples.map(({ ratios }) => ratios.get(name)));
  const names = [...samples[0].ratios.keys()].sort((a, b) => medianOf(a) - medianOf(b)).slice(0, 3);
  return names.map((name) => `${name} ${medianOf(name).toFixed(2)}x`).join("; ");
}

const methodTable = (methodsByRun) =>
  markdownTable(
    [
      ["List", ([{ layout }]) => layout],
      ["Elements", ([{ size }]) => size.toLocaleString("en")],
      ["Geometric mean", (samples) => `${formatRange(samples, "mean")}x`],
      ["The slowest three (medians)", slowestMethods],
    ],
    methodsByRun[0].map((_, position) => methodsByRun.map((columns) => columns[position])),
  );

function replaceResults(page, parts) {
  const marked = /(?<=<!-- results -->)[\s\S]*(?=<!-- end of results -->)/;
  writeFileSync(
    page,
    readFileSync(page, "utf8").replace(marked, () => `\n${parts.join("\n\n")}\n`),
  );
}

export function writeReport(allResults, methodsByRun) {
  const results = allResults.filter(isPublished);
  const processor = `${cpus().length} cores of ${cpus()[0].model.trim()}`;
  const machine = `Node ${process.versions.node} on ${process.platform} ${process.arch}, ${processor}`;
  const conditions = `The range of ${methodsByRun.length} runs with ${machine}.`;
  const tableOf = (section) => resultTable(results.filter((row) => row.section === section));
  const sections = [...new Set(results.map((row) => row.section))].map((name) => `### ${name}\n\n${tableOf(name)}`);
  replaceResults(README, [tableOf("Whole programs"), conditions]);
  replaceResults(PAGE, [conditions, ...sections, "### Every method", methodTable(methodsByRun)]);
  const bars = results
    .filter((row) => row.isCharted)
    .map((row) => ({
      ...row,
      ratios: row.measured[0].samples.map(({ figure }) => figure),
      label: formatFigure(row, row.measured[0]),
    }));
  writeFileSync(CHART, drawChart(bars, conditions));
}
