import { isIntegerIn, valueError } from "../../core/checks.js";
import type { RawArray } from "../../core/raw.js";
import { Float64GapList } from "../../generated/float64-gap-list.js";
import { Uint32GapList } from "../../generated/uint32-gap-list.js";
import { type Column, checkSameLength } from "../column.js";
import { checkNumberColumn, eachRun } from "../number-column.js";
import { type NumberLoops, Sums } from "../number-loops.js";
import { checkProbability, placeOf, selectPlace } from "../statistics/selection.js";
import type { RowGroups } from "./row-groups.js";

const listOfRows = (rows: Int32Array): Uint32GapList => Uint32GapList.wrap(new Uint32Array(rows));

/**
 * Groups of rows, as `groupBy` finds them. Each result is a new list with an element for each group. The figures take a
 * number column with as many rows as the keys had, and skip `NaN` as missing. A group without values gives `NaN`, or as its
 * sum 0. They throw `TypeError` for a column that is not of numbers, and `RangeError` for one of another length.
 */
export class Groups {
  /** @internal */
  readonly _groups: RowGroups;
  /** @internal */
  readonly _firstRows: Int32Array;
  /** @internal Where each group starts among the rows in the order of their groups, and then their number. */
  _starts: Int32Array | null = null;
  /** @internal Those rows. Both are made at the first need. */
  _rows: Int32Array | null = null;

  /** @internal */
  constructor(groups: RowGroups, firstRows: Int32Array) {
    this._groups = groups;
    this._firstRows = firstRows;
  }

  /** The number of groups. Cost: O(1). */
  get size(): number {
    return this._firstRows.length;
  }

  /** Each group's first row, so that `gather(key, groups.firstRows())` gives the keys. Cost: O(size). */
  firstRows(): Uint32GapList {
    return listOfRows(this._firstRows);
  }

  /** Each group's number of rows. Cost: O(size), and once O(n). */
  counts(): Uint32GapList {
    const starts = this._findStarts();
    return listOfRows(this._firstRows.map((_, group) => starts[group + 1] - starts[group]));
  }

  /**
   * One group's rows, in ascending order. Cost: O(result), and once O(n).
   * @throws TypeError or RangeError unless `group` is an integer from 0 to `size - 1`.
   */
  rows(group: number): Uint32GapList {
    if (!isIntegerIn(group, 0, this.size - 1)) {
      throw valueError(
        typeof group === "number",
        "Groups.rows",
        "group",
        `a whole number below the size of ${this.size}`,
        group,
      );
    }
    const starts = this._findStarts();
    this._rows ??= rowsByGroup(this._groups, starts.slice());
    return listOfRows(this._rows.subarray(starts[group], starts[group + 1]));
  }

  /** Each group's sum, which is compensated for rounding. Cost: O(n). */
  sum(column: Column<number>): Float64GapList {
    const sums = this._addUp("Groups.sum", column);
    return this._results((group) => sums.sumAt(group));
  }

  /** Each group's mean. Cost: O(n). */
  mean(column: Column<number>): Float64GapList {
    const sums = this._addUp("Groups.mean", column);
    return this._results((group) => sums.sumAt(group) / sums.termsAt(group));
  }

  /** Each group's least value. Cost: O(n). */
  min(column: Column<number>): Float64GapList {
    return this._extremes("Groups.min", column, 1);
  }

  /** Each group's greatest value. Cost: O(n). */
  max(column: Column<number>): Float64GapList {
    return this._extremes("Groups.max", column, -1);
  }

  /**
   * Each group's quantile, as `quantiles` gives it. Cost: O(n).
   * @throws TypeError or RangeError for a probability outside 0 to 1.
   */
  quantile(column: Column<number>, probability: number): Float64GapList {
    const loops = this._check("Groups.quantile", column);
    checkProbability("Groups.quantile", "probability", probability);
    const starts = this._findStarts();
    const ends = starts.slice();
    const values = new Float64Array(column.length);
    this._eachRun(column, (storage, start, end, groups, row) =>
      loops.scatterByGroup(storage, start, end, groups, row, ends, values),
    );
    return this._results((group) => {
      const start = starts[group];
      const count = ends[group] - start;
      return count === 0 ? Number.NaN : selectPlace(values, start, start + count, start, placeOf(count, probability));
    });
  }

  /** @internal */
  _check(where: string, column: Column): NumberLoops {
    const loops = checkNumberColumn(where, column);
    checkSameLength(where, "column", column, this._groups.length);
    return loops;
  }

  /** @internal `row` is where the run starts among `groups`. */
  _eachRun(
    column: Column,
    visit: (storage: RawArray, start: number, end: number, groups: Int32Array, row: number) => void,
  ): void {
    this._groups.eachPiece((groups, first) => {
      eachRun(column, first, first + groups.length, (storage, start, end, row) =>
        visit(storage, start, end, groups, row - first),
      );
    });
  }

  /** @internal */
  _results(resultOf: (group: number) => number): Float64GapList {
    const results = new Float64Array(this.size);
    for (let group = 0; group < results.length; group++) results[group] = resultOf(group);
    return Float64GapList.wrap(results);
  }

  /** @internal */
  _addUp(where: string, column: Column): Sums {
    const loops = this._check(where, column);
    const sums = new Sums(this.size);
    this._eachRun(column, (storage, start, end, groups, row) =>
      loops.addByGroup(storage, start, end, groups, row, sums),
    );
    return sums;
  }

  /** @internal The greatest is the negative of the least negative. */
  _extremes(where: string, column: Column, sign: number): Float64GapList {
    const loops = this._check(where, column);
    const least = new Float64Array(this.size).fill(Number.NaN);
    this._eachRun(column, (storage, start, end, groups, row) =>
      loops.leastByGroup(storage, start, end, groups, row, sign, least),
    );
    return this._results((group) => sign * least[group]);
  }

  /** @internal */
  _findStarts(): Int32Array {
    this._starts ??= startsOfGroups(this._groups, this.size);
    return this._starts;
  }
}

function startsOfGroups(rowGroups: RowGroups, size: number): Int32Array {
  const starts = new Int32Array(size + 1);
  rowGroups.eachPiece((groups) => {
    for (let at = 0; at < groups.length; at++) starts[groups[at] + 1]++;
  });
  for (let group = 0; group < size; group++) starts[group + 1] += starts[group];
  return starts;
}

/** `ends` are where the groups start, at first. */
function rowsByGroup(rowGroups: RowGroups, ends: Int32Array): Int32Array {
  const rows = new Int32Array(rowGroups.length);
  rowGroups.eachPiece((groups, row) => {
    for (let at = 0; at < groups.length; at++) rows[ends[groups[at]]++] = row + at;
  });
  return rows;
}
