import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { drawChart } from "./chart.js";

const PAGE = new URL("../docs/performance.md", import.meta.url);
const CHART = new URL("../docs/performance.svg", import.meta.url);

const round = (figure) => (figure >= 100 ? figure.toFixed(0) : figure.toPrecision(3));

function formatSize(size) {
  if (size % 2 ** 20 === 0) return `${size / 2 ** 20} MiB`;
  return size.toExponential().replace("e+", " x 10^").replace(/^1 x /, "");
}

function formatFigure(row, measurement) {
  const { figure, ours, size } = measurement;
  const unit = row.unit ?? "x";
  const details = [size > 0 && formatSize(size), ours !== undefined && `${round(ours)} ms`].filter(Boolean);
  const text = `${round(figure)}${unit.startsWith("x") ? "" : " "}${unit}`;
  return details.length > 0 ? `${text} (${details.join(", ")})` : text;
}

export const isPublished = (row) => Boolean(row?.isCharted || row?.isListed);

export function describeResult(row) {
  const title = row.peer ? `${row.name} / ${row.peer}` : row.name;
  const figures = row.measured.map((measurement) => formatFigure(row, measurement));
  return `${title.padEnd(72)} ${figures.join("   ")}`;
}

function table(rows) {
  const width = Math.max(...rows.map((row) => row.measured.length));
  const columns = [
    ["Work", (row) => row.name],
    ["Peer", (row) => row.peer],

    ...Array.from({ length: width }, (_, step) => [
      step === 0 ? "Result" : `At ${10 ** step} times the size`,
      (row) => row.measured[step] && formatFigure(row, row.measured[step]),
    ]),
  ].filter(([, cell]) => rows.some(cell));
  return markdownTable(columns, rows);
}

/** A column is a title, and a function that gives a row's cell. */
function markdownTable(columns, rows) {
  const lines = [
    columns.map(([title]) => title),
    columns.map(() => "---"),
    ...rows.map((row) => columns.map(([, cell]) => cell(row) ?? "")),
  ];
  return lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function methodSummary(columns) {
  const slowest = ({ ratios }) => [...ratios].sort(([, a], [, b]) => a - b).slice(0, 3);
  return markdownTable(
    [
      ["Layout", ({ layout }) => layout],
      ["Elements", ({ size }) => size.toLocaleString("en")],
      ["Geometric mean", ({ mean }) => `${mean.toFixed(2)}x`],
      [
        "The slowest three",
        (column) =>
          slowest(column)
            .map(([name, ratio]) => `${name} ${ratio.toFixed(2)}x`)
            .join("; "),
      ],
    ],
    columns,
  );
}

/** Rewrites the marked part of the page, and the chart. */
export function writeReport(allResults, methodColumns) {
  const results = allResults.filter(isPublished);
  const sections = [...new Set(results.map((row) => row.section))];
  const machine = `Node ${process.versions.node} on ${process.platform} ${process.arch}, ${cpus().length} cores of ${cpus()[0].model.trim()}`;
  const parts = sections.map(
    (section) => `### ${section}\n\n${table(results.filter((row) => row.section === section))}`,
  );
  const marked = /(<!-- results -->)[\s\S]*(<!-- end of results -->)/;
  const body = [`Measured with ${machine}.`, ...parts, "### Every method", methodSummary(methodColumns)].join("\n\n");
  writeFileSync(
    PAGE,
    readFileSync(PAGE, "utf8").replace(marked, (_, start, end) => `${start}\n${body}\n${end}`),
  );
  const charted = results.filter((row) => row.isCharted);
  writeFileSync(
    CHART,
    drawChart(
      charted.map((row) => ({ ...row, ratio: row.measured[0].figure })),
      machine,
    ),
  );
}
