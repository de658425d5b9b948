import { withScratch } from "../../core/store/scratch.js";
import { LOOPS_BY_TYPE } from "../../generated/columns/index.js";
import { type Column, checkColumn, checkKeyColumns, keyName } from "../column.js";
import { BATCH_ROWS } from "../column-loops.js";
import { GroupTable } from "./group-table.js";
import { Groups } from "./groups.js";
import { RowGroups } from "./row-groups.js";

const widened = new Int32Array(BATCH_ROWS);

/** Splits by the bits of each element: all of them, or of a 64-bit element the `half` that is given. */
function splitByColumn(rowGroups: RowGroups, table: GroupTable, column: Column, half: number): void {
  const store = column._store;
  const { type } = store;
  withScratch(type, ({ storage, words }) => {
    rowGroups.eachPiece((groups, row) => {
      const count = groups.length;
      if (type.bits < 32) widened.set(column._copyOf(row, count) as ArrayLike<number>);
      else {
        // Elements that are equal by SameValueZero get equal bits.
        store.copyOut(row, count, storage, 0);
        LOOPS_BY_TYPE[type.name].mergeZeros?.(storage, count);
        type.canonicalize(storage, count);
      }
      table.split(groups, row, type.bits < 32 ? widened : words, half, type.bits === 64 ? 2 : 1);
      rowGroups.keep(groups, row, table.size);
    });
  });
}

/**
 * The groups of rows that are equal by SameValueZero in each key, numbered in order of first appearance. A key is a column
 * of any element type. Later changes to the keys do not affect the groups. Cost: O(n) for each key.
 * @throws TypeError for a key that is not a list; RangeError for unequal lengths, or more than 2^31 - 1 rows.
 */
export function groupBy(key: Column, ...moreKeys: Column[]): Groups {
  const keys = [key, ...moreKeys];
  for (const [position, column] of keys.entries()) checkColumn("groupBy", keyName(position), column);
  checkKeyColumns("groupBy", keys);
  const rowGroups = new RowGroups(key.length);
  let table: GroupTable | null = null;
  for (const column of keys) {
    for (const half of column._store.type.bits === 64 ? [0, 1] : [0]) {
      table = new GroupTable(table !== null);
      splitByColumn(rowGroups, table, column, half);
    }
  }
  return new Groups(rowGroups, (table as GroupTable).firstRowOfEach());
}
