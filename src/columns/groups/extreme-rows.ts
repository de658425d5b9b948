/** Finds the row of each group's minimum or maximum. It compares sort words, which exist for every type and put `NaN` last. */
import { ScratchPool } from "../../core/store/scratch.js";
import { BATCH_ROWS } from "../batches.js";
import type { Column } from "../column.js";
import { sortWordsOf } from "../sort/sort-words.js";
import type { Grouping } from "./grouping.js";

const wordBatches = new ScratchPool(() => [new Int32Array(BATCH_ROWS), new Int32Array(BATCH_ROWS)]);

/** Each group has three adjacent slots in `best`: the two words of its best value so far, and the row of that value. */
function improve(
  ids: Int32Array,
  highs: Int32Array,
  lows: Int32Array,
  count: number,
  row: number,
  best: Int32Array,
): void {
  for (let at = 0; at < count; at++) {
    const slot = 3 * ids[at];
    const high = highs[at];
    if (high > best[slot] || (high === best[slot] && lows[at] >= best[slot + 1])) continue;
    best[slot] = high;
    best[slot + 1] = lows[at];
    best[slot + 2] = row + at;
  }
}

export function extremeRows({ ids, firstRows }: Grouping, column: Column, isMax: boolean): Uint32Array<ArrayBuffer> {
  const [highWord, lowWord] = sortWordsOf(column, isMax);
  // Each group starts with the words that sort last, so it keeps its first row unless it has a better value.
  const best = new Int32Array(3 * firstRows.length).fill(2 ** 31 - 1);
  for (let group = 0; group < firstRows.length; group++) best[3 * group + 2] = firstRows[group];
  wordBatches.lend(([highs, lows]) =>
    ids.forEachBatch((batch, count, row) => {
      highWord.writeRange(row, count, highs, 0);
      lowWord?.writeRange(row, count, lows, 0);
      improve(batch, highs, lowWord === undefined ? highs : lows, count, row, best);
    }),
  );
  const rows = new Uint32Array(firstRows.length);
  for (let group = 0; group < rows.length; group++) rows[group] = best[3 * group + 2];
  return rows;
}
