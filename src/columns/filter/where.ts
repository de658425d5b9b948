import { invert } from "../../core/bits/logic.js";
import { describe, mustBeMessage, valueError } from "../../core/checks.js";
import type { Cell } from "../../core/element-type.js";
import { isList } from "../../core/list/recognition.js";
import type { BooleanList } from "../../core/list/types.js";
import { PIECE_BYTES } from "../../core/simd/sizes.js";
import { withCollector } from "../../core/store/collector.js";
import { copyConverted } from "../../core/store/runs.js";
import { isIterable } from "../../core/values.js";
import { BooleanBigList } from "../../generated/boolean-big-list.js";
import { BooleanGapList } from "../../generated/boolean-gap-list.js";
import { LOOPS_BY_TYPE } from "../../generated/columns/index.js";
import { type Column, checkColumn, checkSameLength } from "../column.js";
import type { ColumnLoops } from "../column-loops.js";
import { type Relation, writeBounds } from "./bounds.js";
import { type Comparer, type Test, withComparer } from "./comparer.js";

/** A comparison for `where`. Order is that of JavaScript's `<`, and equality is SameValueZero. */
export type Operator = "<" | "<=" | ">" | ">=" | "=" | "!=";

const OPERATORS: readonly unknown[] = ["<", "<=", ">", ">=", "=", "!=", "in"];

/** Up to this many values, a comparison with each is several times quicker than looking every element up. */
const MAX_COMPARED = 4;

/** Converts an operand to a cell. A longer string sorts just after its first char, and the empty string before all chars. */
function toCell(value: unknown): Cell {
  if (typeof value === "boolean") return value ? 1 : 0;
  if (typeof value !== "string") return value as Cell;
  return value === "" ? -1 : value.charCodeAt(0) + (value.length > 1 ? 0.5 : 0);
}

/** Builds a mask from the flags that `compare` leaves in the comparer for each batch. */
function maskOf(
  column: Column,
  loops: ColumnLoops,
  bits: number,
  isInverted: boolean,
  compare: (comparer: Comparer, index: number, count: number, wordCount: number) => void,
): BooleanList {
  const { length } = column;
  const mask = column._store.kind === "Big" ? new BooleanBigList() : new BooleanGapList();
  withComparer(loops, length, (comparer) =>
    withCollector(mask._store, "where", (flags) => {
      flags.expect(length);
      for (let index = 0, count = 0; index < length; index += count) {
        count = Math.min((8 * PIECE_BYTES) / bits, length - index);
        compare(comparer, index, count, (count + 31) >>> 5);
        if (isInverted) invert(comparer.words, 0, count);
        flags.makeRoom();
        mask._store.type.move(comparer.words, 0, flags.scratch.storage, flags.buffered, count);
        flags.buffered += count;
      }
      mask._replaceWith("where", 0, 0, flags);
    }),
  );
  return mask;
}

function compareWithValue(column: Column, relation: Relation, isInverted: boolean, value: Cell): BooleanList {
  const store = column._store;
  const loops = LOOPS_BY_TYPE[store.type.name];
  // Only NaN lies outside the widest bounds.
  const seeksNaN = relation === "=" && Number.isNaN(value);
  return maskOf(column, loops, store.type.bits, isInverted !== seeksNaN, (comparer, index, count, wordCount) => {
    if (index === 0) writeBounds(loops, seeksNaN ? "<=" : relation, seeksNaN ? Infinity : value, comparer.right);
    copyConverted(store, index, count, comparer.left);
    comparer.run("within", wordCount);
  });
}

/** Corrects a comparison of signed with unsigned 64-bit values. Where either top bit is set, the signed value is smaller. */
function fixMixedSigns({ left, right, words }: Comparer, count: number, answer: number): void {
  for (let slot = 0; slot < count; slot++) {
    if (left[slot] < 0 || right[slot] < 0) words[slot >>> 5] = (words[slot >>> 5] & ~(1 << slot)) | (answer << slot);
  }
}

function compareWithColumn(column: Column, relation: Relation, isInverted: boolean, other: Column): BooleanList {
  const [left, right] = relation[0] === ">" ? [other._store, column._store] : [column._store, other._store];
  const test: Test = relation === "=" ? "equal" : relation.length === 1 ? "less" : "lessOrEqual";
  const isMixed = left.type !== right.type;
  const hasMixedSigns = isMixed && typeof left.type.zero === "bigint";
  const loops = LOOPS_BY_TYPE[hasMixedSigns ? "BigInt64" : isMixed ? "Float64" : left.type.name];
  return maskOf(column, loops, isMixed ? 64 : left.type.bits, isInverted, (comparer, index, count, wordCount) => {
    copyConverted(left, index, count, comparer.left);
    copyConverted(right, index, count, comparer.right);
    comparer.run(test, wordCount);
    if (hasMixedSigns) fixMixedSigns(comparer, count, test !== "equal" && left.type.name === "BigInt64" ? 1 : 0);
  });
}

function compareWithValues(column: Column, values: unknown): BooleanList {
  const store = column._store;
  const kind = typeof store.type.zero;
  if (!isIterable(values) || (typeof values === "string" && kind !== "string")) {
    throw new TypeError(mustBeMessage("where", "values", 'an iterable, for "in"', values));
  }
  const few =
    Array.isArray(values) && values.length <= MAX_COMPARED ? values.filter((value) => typeof value === kind) : [];
  if (few.length > 0)
    return few.map((value) => compareWithValue(column, "=", false, toCell(value))).reduce((a, b) => a.or(b));
  const members = column._members("where", values);
  const loops = LOOPS_BY_TYPE[store.type.name];
  return maskOf(column, loops, store.type.bits, false, (comparer, index, count, wordCount) => {
    copyConverted(store, index, count, comparer.left);
    loops.among(comparer.left, members, comparer.words, wordCount);
  });
}

/**
 * Returns a mask that says for each element whether it is among `values`, by SameValueZero. A value of another type,
 * such as `1` for a column of bigints, matches nothing. Cost: O(n + values).
 * @throws TypeError for a column that is no list, or values that are not iterable.
 */
export function where<T>(column: Column<T>, operator: "in", values: Iterable<NoInfer<T>>): BooleanList;
/**
 * Returns a mask for `filterBy`: a `Boolean` list of the column's kind that says where the comparison holds. `operand`
 * is a value of the elements' JavaScript type, or a list of that type and equal length. A value is compared exactly, even
 * if the column could not hold it. `where(column, "!=", NaN)` finds the values that are not missing. Cost: O(n).
 * @throws TypeError for a column that is no list or an operand of another type; RangeError for an unknown operator or a
 * list of another length.
 * @example
 * const price = Float64GapList.of(5, 12, 8);
 * console.log(price.filterBy(where(price, "<", 10)).join()); // 5,8
 */
export function where<T>(column: Column<T>, operator: Operator, operand: NoInfer<T> | Column<NoInfer<T>>): BooleanList;
export function where(column: Column, operator: Operator | "in", operand: unknown): BooleanList {
  checkColumn("where", "column", column);
  if (!OPERATORS.includes(operator)) {
    const allowed = `one of ${OPERATORS.map(describe).join(", ")}`;
    throw valueError(typeof operator === "string", "where", "operator", allowed, operator);
  }
  if (operator === "in") return compareWithValues(column, operand);
  const kind = typeof column._store.type.zero;
  if (typeof (isList(operand) ? operand._store.type.zero : operand) !== kind) {
    const got = isList(operand) ? `a ${operand._store.className}` : describe(operand);
    throw new TypeError(`where: operand must be a ${kind} or a list of them, as the column is, got ${got}`);
  }
  const isInverted = operator === "!=";
  const relation = isInverted ? "=" : operator;
  if (!isList(operand)) return compareWithValue(column, relation, isInverted, toCell(operand));
  checkSameLength("where", "operand", operand, column.length);
  return compareWithColumn(column, relation, isInverted, operand);
}
