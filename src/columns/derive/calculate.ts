import { describe, listError, valueError } from "../../core/checks.js";
import { isList } from "../../core/list/recognition.js";
import { Float64GapList } from "../../generated/float64-gap-list.js";
import { BATCH_ROWS, copyRows, doubleBatches, forEachBatch } from "../batches.js";
import { type Column, checkFitsGapList, checkNumberColumn, checkSameLength } from "../column.js";

/** Combines `count` values into the results from `to` on. Each operator has its own loop, so that V8 can optimise it. */
type Loop = (results: Float64Array, to: number, values: Float64Array, count: number) => void;

const LOOPS = new Map<unknown, Loop>([
  [
    "+",
    (results, to, values, count) => {
      for (let at = 0; at < count; at++) results[to + at] += values[at];
    },
  ],
  [
    "-",
    (results, to, values, count) => {
      for (let at = 0; at < count; at++) results[to + at] -= values[at];
    },
  ],
  [
    "*",
    (results, to, values, count) => {
      for (let at = 0; at < count; at++) results[to + at] *= values[at];
    },
  ],
  [
    "/",
    (results, to, values, count) => {
      for (let at = 0; at < count; at++) results[to + at] /= values[at];
    },
  ],
]);

function checkOperand(name: string, operand: unknown): void {
  if (typeof operand === "number") return;
  if (!isList(operand)) throw listError("calculate", name, "a list of numbers or a number", operand);
  checkNumberColumn("calculate", name, operand);
}

/**
 * Adds, subtracts, multiplies or divides row by row, in doubles. Each operand is a number column or a number, and at
 * least one must be a column. A missing value gives `NaN`. Cost: O(n).
 * @throws TypeError for an operand of another type; RangeError for an unknown operator, unequal lengths, or more than
 * 2^31 - 1 rows.
 * @example
 * console.log(calculate(Float64GapList.of(2.5, 4), "*", Int32GapList.of(2, 3)).join()); // 5,12
 */
export function calculate(
  left: Column<number> | number,
  operator: "+" | "-" | "*" | "/",
  right: Column<number> | number,
): Float64GapList {
  checkOperand("left", left);
  const loop = LOOPS.get(operator);
  if (loop === undefined) {
    const allowed = `one of ${Array.from(LOOPS.keys(), describe).join(", ")}`;
    throw valueError(typeof operator === "string", "calculate", "operator", allowed, operator);
  }
  checkOperand("right", right);
  const column = typeof left === "number" ? right : left;
  if (typeof column === "number") throw new TypeError("calculate: left or right must be a list, got two numbers");
  const { length } = column;
  if (typeof right !== "number") checkSameLength("calculate", "right", right, length);
  checkFitsGapList("calculate", length);

  const results = new Float64Array(length);
  doubleBatches.lend((values) => {
    if (typeof right === "number") values.fill(right, 0, Math.min(length, BATCH_ROWS));
    forEachBatch(0, length, (row, count) => {
      if (typeof left === "number") results.fill(left, row, row + count);
      else copyRows(left._store, row, count, results, row);
      if (typeof right !== "number") copyRows(right._store, row, count, values);
      loop(results, row, values, count);
    });
  });
  return Float64GapList.wrap(results);
}
