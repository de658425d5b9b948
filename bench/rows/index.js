import { importTimeRatio } from "../import-time.js";
import { accessRows } from "./access.js";
import { byteRows } from "./bytes.js";
import { columnRows } from "./columns.js";
import { keyedRows } from "./keyed.js";
import { memoryRows } from "./memory.js";
import { programRows } from "./programs.js";
import { protocolRows } from "./protocols.js";
import { scanRows } from "./scans.js";
import { setRows } from "./sets.js";
import { sharingRows } from "./sharing.js";
import { sortingRows } from "./sorting.js";
import { summaryRows } from "./summaries.js";
import { tableRows } from "./tables.js";
import { traceRows } from "./traces.js";

/**
 * A row either races `contenders(size)`, ours first, or works out a `figure(size)` in some `unit`. A row with `isCharted`
 * appears in the chart and on the performance page. A row with `isListed` appears only on the page.
 */
export function allRows(traceFolder) {
  const rows = [
    ...programRows,
    ...protocolRows,
    ...tableRows,
    ...columnRows,
    ...setRows,
    ...summaryRows,
    ...traceRows(traceFolder),
    ...accessRows,
    ...byteRows,
    ...scanRows,
    ...sortingRows,
    ...keyedRows,
    ...sharingRows,
    ...memoryRows,
    ...["typed-lists", "typed-lists/int32"].map((entry) => ({
      name: `import ${entry}`,
      section: "Loading",
      unit: "x lodash's time",
      isFixedSize: true,
      isListed: true,
      figure: () => importTimeRatio(entry),
    })),
  ];
  return rows.map(({ size = 1e6, ...row }) => ({
    section: "Single calls",
    sizes: row.isFixedSize ? [0] : [size, 10 * size],
    ...row,
  }));
}
