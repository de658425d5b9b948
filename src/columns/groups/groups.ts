import { isIntegerIn, valueError } from "../../core/checks.js";
import { Float64GapList } from "../../generated/float64-gap-list.js";
import { Uint32GapList } from "../../generated/uint32-gap-list.js";
import { forEachBatch } from "../batches.js";
import { type Column, checkColumn, checkNumberColumn, checkSameLength } from "../column.js";
import { gather } from "../gather.js";
import { checkSortKeys, type SortKey } from "../sort/sort-keys.js";
import { sortRowsBy } from "../sort/sorted-indexes.js";
import { checkProbability } from "../statistics/selection.js";
import { countByGroup, extremeByGroup, momentByGroup, quantileByGroup } from "./aggregates.js";
import { extremeRows } from "./extreme-rows.js";
import { type Grouping, renumbered, rowsInGroupOrder, startsOfGroups } from "./grouping.js";

const listOfRows = (rows: Int32Array): Uint32GapList => Uint32GapList.wrap(new Uint32Array(rows));

/**
 * The groups of rows that `groupBy` found. Each aggregate returns a new list with one element for each group.
 *
 * An aggregate takes a number column with as many rows as the keys had, and skips `NaN` as missing. A group without
 * values gives `NaN`, or 0 as its sum. A column of another type is a `TypeError`, and one of another length a `RangeError`.
 * @example
 * const day = Int32GapList.of(2, 1, 2);
 * const groups = groupBy(day).sortedBy(day);
 * console.log(gather(day, groups.firstRows()).join(), groups.mean(Float64GapList.of(3, 5, 4)).join()); // 1,2 5,3.5
 */
export class Groups {
  /** @internal */
  readonly _grouping: Grouping;
  /** @internal The results of `startsOfGroups` and `rowsInGroupOrder`, which are computed when they are first needed. */
  _starts: Int32Array | null = null;
  /** @internal */
  _rows: Int32Array | null = null;

  /** @internal */
  constructor(grouping: Grouping) {
    this._grouping = grouping;
  }

  /** The number of groups. Cost: O(1). */
  get size(): number {
    return this._grouping.firstRows.length;
  }

  /** Returns each group's first row, so that `gather(key, groups.firstRows())` gives the keys. Cost: O(size). */
  firstRows(): Uint32GapList {
    return listOfRows(this._grouping.firstRows);
  }

  /**
   * Returns each row's group number, which puts a group's figure back on its rows. Cost: O(n).
   * @example
   * const groups = groupBy(CharGapList.from("aba"));
   * console.log(gather(groups.sum(Int32GapList.of(1, 2, 3)), groups.ids()).join()); // 4,2,4
   */
  ids(): Uint32GapList {
    const { ids } = this._grouping;
    const all = new Uint32Array(ids.length);
    forEachBatch(0, ids.length, (row) => ids.copyBatch(row, all, row));
    return Uint32GapList.wrap(all);
  }

  /** Returns each group's number of values in `column` that are not `NaN`. Cost: O(n). */
  counts(column: Column<number> | undefined): Uint32GapList;
  /** Returns each group's number of rows. Cost: O(n) the first time, and then O(size). */
  counts(): Uint32GapList;
  counts(column?: Column<number>): Uint32GapList {
    if (column !== undefined) return Uint32GapList.wrap(countByGroup(this._grouping, this._check("counts", column)));
    const starts = this._findStarts();
    return listOfRows(this._grouping.firstRows.map((_, group) => starts[group + 1] - starts[group]));
  }

  /**
   * Returns one group's rows, in ascending order. Cost: O(n) the first time, and then O(result).
   * @throws TypeError or RangeError unless `group` is an integer from 0 to `size - 1`.
   */
  rows(group: number): Uint32GapList {
    if (!isIntegerIn(group, 0, this.size - 1)) {
      const allowed = `a whole number below the size of ${this.size}`;
      throw valueError(typeof group === "number", "Groups.rows", "group", allowed, group);
    }
    const starts = this._findStarts();
    this._rows ??= rowsInGroupOrder(this._grouping, starts);
    return listOfRows(this._rows.subarray(starts[group], starts[group + 1]));
  }

  /** Returns each group's sum, which is compensated for rounding. Cost: O(n). */
  sum(column: Column<number>): Float64GapList {
    return Float64GapList.wrap(momentByGroup(this._grouping, this._check("sum", column), "sum"));
  }

  /** Returns each group's mean. Cost: O(n). */
  mean(column: Column<number>): Float64GapList {
    return Float64GapList.wrap(momentByGroup(this._grouping, this._check("mean", column), "mean"));
  }

  /** Returns each group's sample variance, or `NaN` for a group with fewer than two values. Cost: O(n). */
  variance(column: Column<number>): Float64GapList {
    return Float64GapList.wrap(momentByGroup(this._grouping, this._check("variance", column), "variance"));
  }

  /** Returns each group's minimum. Cost: O(n). */
  min(column: Column<number>): Float64GapList {
    return Float64GapList.wrap(extremeByGroup(this._grouping, this._check("min", column), 1));
  }

  /** Returns each group's maximum. Cost: O(n). */
  max(column: Column<number>): Float64GapList {
    return Float64GapList.wrap(extremeByGroup(this._grouping, this._check("max", column), -1));
  }

  /**
   * Returns the first row in each group that holds its minimum. The column may be of any element type. A group that has
   * only `NaN` gives its first row. Cost: O(n).
   */
  minRows(column: Column): Uint32GapList {
    return this._extremeRows("Groups.minRows", column, false);
  }

  /**
   * Returns the first row in each group that holds its maximum, as `minRows` does for the minimum. Cost: O(n).
   * @example
   * const time = BigInt64GapList.of(5n, 9n, 7n);
   * console.log(gather(time, groupBy(CharGapList.from("aba")).maxRows(time)).join()); // 7,9
   */
  maxRows(column: Column): Uint32GapList {
    return this._extremeRows("Groups.maxRows", column, true);
  }

  /**
   * Returns each group's quantile, as `quantiles` computes it. The median has a `probability` of 0.5. Cost: O(n).
   * @throws TypeError or RangeError for a probability outside 0 to 1.
   */
  quantile(column: Column<number>, probability: number): Float64GapList {
    this._check("quantile", column);
    checkProbability("Groups.quantile", "probability", probability);
    return Float64GapList.wrap(quantileByGroup(this._grouping, this._findStarts(), column, probability));
  }

  /**
   * Returns the same groups, renumbered in the order of the keys' values at each group's first row. Keys are as in
   * `sortedIndexes`, and groups that tie keep their order. Cost: O(n).
   * @throws TypeError for a key that is neither a list nor `{ by, descending }`; RangeError for one of another length.
   */
  sortedBy(key: SortKey, ...moreKeys: SortKey[]): Groups {
    const grouping = this._grouping;
    const keys = checkSortKeys("Groups.sortedBy", [key, ...moreKeys], grouping.ids.length);
    const order = sortRowsBy(keys.map((key) => ({ ...key, column: gather(key.column, grouping.firstRows) as Column })));
    return new Groups(renumbered(grouping, order.view()));
  }

  /** @internal What Node's `console.log` and test runners print. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `Groups(${this.size}) of ${this._grouping.ids.length} rows`;
  }

  /** @internal Checks the column of an aggregate, and returns it. */
  _check(method: string, column: Column): Column {
    checkNumberColumn(`Groups.${method}`, "column", column);
    checkSameLength(`Groups.${method}`, "column", column, this._grouping.ids.length);
    return column;
  }

  /** @internal */
  _extremeRows(where: string, column: Column, isMax: boolean): Uint32GapList {
    checkColumn(where, "column", column);
    checkSameLength(where, "column", column, this._grouping.ids.length);
    return Uint32GapList.wrap(extremeRows(this._grouping, column, isMax));
  }

  /** @internal */
  _findStarts(): Int32Array {
    this._starts ??= startsOfGroups(this._grouping);
    return this._starts;
  }
}
