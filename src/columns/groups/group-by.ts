/**
 * Groups rows in two steps. First the distinct values of each key are numbered. Then those numbers are combined, two
 * keys at a time, by numbering the distinct pairs. Each numbering uses a direct table if the possible keys are no more
 * than the rows, and a hash table otherwise.
 */
import { copyConverted } from "../../core/store/runs.js";
import { ScratchPool, withScratch } from "../../core/store/scratch.js";
import { LOOPS_BY_TYPE } from "../../generated/columns/index.js";
import { BATCH_ROWS, forEachBatch } from "../batches.js";
import { type Column, checkColumn, checkKeyColumns, keyName } from "../column.js";
import { GroupIds, type Grouping } from "./grouping.js";
import { Groups } from "./groups.js";
import { DirectTable, HashTable, type KeyTable } from "./tables.js";

/** The keys of one batch, with room for two words each, and their ids. */
const batches = new ScratchPool(() => [new Int32Array(2 * BATCH_ROWS), new Int32Array(BATCH_ROWS)] as const);

/** Writes the keys of a batch in the form that its table takes. It may use `spare` as scratch space. */
type KeyReader = (row: number, count: number, keys: Int32Array<ArrayBuffer>, spare: Int32Array<ArrayBuffer>) => void;

function numberKeys(length: number, table: KeyTable, readKeys: KeyReader): Grouping {
  const groupIds = new GroupIds(length);
  batches.lend(([keys, ids]) =>
    forEachBatch(0, length, (row, count) => {
      readKeys(row, count, keys, ids);
      table.assignIds(keys, count, row, ids);
      groupIds.append(ids, count, table.size);
    }),
  );
  return { ids: groupIds, firstRows: table.firstRows.slice(0, table.size) };
}

/** Clearing a direct table of this size takes no longer than hashing the rows. */
const fitsDirectTable = (range: number, rows: number): boolean => range <= rows + 256;

/** Numbers the values of a column of chars, of flags, or of integers up to 32 bits. */
function numberIntegers(column: Column): Grouping {
  const { _store: store, length } = column;
  const { type } = store;
  const [min, max] = length === 0 ? [0, 0] : [column.min(), column.max()].map((value) => type.toCell(value) as number);
  const isDirect = fitsDirectTable(max - min + 1, length);
  return numberKeys(
    length,
    isDirect ? new DirectTable(min | 0, max - min + 1) : new HashTable(1),
    (row, count, keys) => {
      if (type.bits === 1) keys.set(column._copyOf(row, count) as Uint8Array);
      else copyConverted(store, row, count, keys);
    },
  );
}

/** Numbers the values of a column of floats or 64-bit integers, by their bits. */
function numberBitPatterns({ _store: store, length }: Column): Grouping {
  const { type } = store;
  return withScratch(type, ({ storage, words }) =>
    numberKeys(length, new HashTable(type.bits >> 5), (row, count, keys) => {
      store.copyOut(row, count, storage, 0);
      // Values that are equal by SameValueZero must have equal bits.
      LOOPS_BY_TYPE[type.name].mergeZeros?.(storage, count);
      type.canonicalize(storage, count);
      keys.set(words.subarray(0, (count * type.bits) / 32));
    }),
  );
}

function numberValues(column: Column): Grouping {
  const { type } = column._store;
  return type.bits === 64 || type.isElement(0.5) ? numberBitPatterns(column) : numberIntegers(column);
}

/** Turns each pair of ids into one number, in place. */
function packPairs(ids: Int32Array, count: number, others: Int32Array, groupCount: number): void {
  for (let at = 0; at < count; at++) ids[at] += Math.imul(others[at], groupCount);
}

/** Turns each pair of ids into a key of two words, in place. */
function interleave(ids: Int32Array, count: number, others: Int32Array): void {
  for (let at = count - 1; at >= 0; at--) {
    ids[2 * at + 1] = others[at];
    ids[2 * at] = ids[at];
  }
}

function numberPairs(left: Grouping, right: Grouping): Grouping {
  const { length } = left.ids;
  const range = left.firstRows.length * right.firstRows.length;
  const isDirect = fitsDirectTable(range, length);
  return numberKeys(length, isDirect ? new DirectTable(0, range) : new HashTable(2), (row, count, keys, others) => {
    left.ids.copyBatch(row, keys);
    right.ids.copyBatch(row, others);
    if (isDirect) packPairs(keys, count, others, left.firstRows.length);
    else interleave(keys, count, others);
  });
}

/**
 * Groups the rows that are equal in every key, by SameValueZero. A key is a column of any element type. Groups are
 * numbered in order of first appearance, and later changes to the keys do not affect them. Cost: O(n) for each key.
 * @throws TypeError for a key that is not a list; RangeError for unequal lengths, or more than 2^31 - 1 rows.
 * @example
 * const groups = groupBy(CharGapList.from("abab"));
 * console.log(groups.sum(Int32GapList.of(1, 2, 3, 4)).join()); // 4,6
 */
export function groupBy(key: Column, ...moreKeys: Column[]): Groups {
  const keys = [key, ...moreKeys];
  for (const [position, column] of keys.entries()) checkColumn("groupBy", keyName(position), column);
  checkKeyColumns("groupBy", keys);
  return new Groups(moreKeys.reduce((grouping, next) => numberPairs(grouping, numberValues(next)), numberValues(key)));
}
