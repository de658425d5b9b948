import { accessRows } from "./access.js";
import { byteRows } from "./bytes.js";
import { keyedRows } from "./keyed.js";
import { memoryRows } from "./memory.js";
import { scanRows } from "./scans.js";
import { sharingRows } from "./sharing.js";
import { sortingRows } from "./sorting.js";
import { traceRows } from "./traces.js";

/**
 * A row either races `contenders(size)`, ours first, and may have a `floor` for the peer's time over ours; or it
 * works out a `figure(size)` in some `unit`, and may have a `limit`.
 */
export function allRows(traceFolder) {
  const rows = [
    ...accessRows,
    ...traceRows(traceFolder),
    ...byteRows,
    ...scanRows,
    ...sortingRows,
    ...keyedRows,
    ...sharingRows,
    ...memoryRows,
  ];
  return rows.map(({ size = 1e6, ...row }) => ({
    section: "Speed",
    sizes: row.isFixedSize ? [0] : [size, 10 * size],
    ...row,
  }));
}
