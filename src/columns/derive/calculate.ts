import { describe, listError, valueError } from "../../core/checks.js";
import { isList } from "../../core/list/recognition.js";
import { OPERAND_OFFSET, RESULT_OFFSET } from "../../core/simd/sizes.js";
import { copyConverted } from "../../core/store/runs.js";
import { ARITHMETIC_KERNELS } from "../../generated/arithmetic-kernels.js";
import { Float64GapList } from "../../generated/float64-gap-list.js";
import { BATCH_ROWS, forEachBatch } from "../batches.js";
import { type Column, checkFitsGapList, checkNumberColumn, checkSameLength } from "../column.js";
import { KernelPool } from "../kernel-pool.js";

type Arithmetic = "+" | "-" | "*" | "/";

/** The exports of templates/arithmetic-kernels.wat.hbs. */
type Kernels = Record<Arithmetic, (bytes: number) => void>;

/** The same in JavaScript. Each operator has its own loop, so that V8 can optimise it. */
const LOOPS: Record<Arithmetic, (calculator: Calculator, count: number) => void> = {
  "+"({ left, right, results }, count) {
    for (let at = 0; at < count; at++) results[at] = left[at] + right[at];
  },
  "-"({ left, right, results }, count) {
    for (let at = 0; at < count; at++) results[at] = left[at] - right[at];
  },
  "*"({ left, right, results }, count) {
    for (let at = 0; at < count; at++) results[at] = left[at] * right[at];
  },
  "/"({ left, right, results }, count) {
    for (let at = 0; at < count; at++) results[at] = left[at] / right[at];
  },
};

/** Combines the batches that have been copied into `left` and `right`. */
class Calculator {
  readonly left: Float64Array<ArrayBuffer>;
  readonly right: Float64Array<ArrayBuffer>;
  readonly results: Float64Array<ArrayBuffer>;

  constructor(
    buffer: ArrayBuffer,
    private readonly kernels?: Kernels,
  ) {
    this.left = new Float64Array(buffer, 0, BATCH_ROWS);
    this.right = new Float64Array(buffer, OPERAND_OFFSET, BATCH_ROWS);
    this.results = new Float64Array(buffer, RESULT_OFFSET, BATCH_ROWS);
  }

  run(operator: Arithmetic, count: number): Float64Array {
    if (this.kernels === undefined) LOOPS[operator](this, count);
    else this.kernels[operator](8 * count);
    return this.results.subarray(0, count);
  }
}

const calculators = new KernelPool(ARITHMETIC_KERNELS, (buffer, kernels?: Kernels) => new Calculator(buffer, kernels));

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
  if (!Object.keys(LOOPS).includes(operator)) {
    const allowed = `one of ${Object.keys(LOOPS).map(describe).join(", ")}`;
    throw valueError(typeof operator === "string", "calculate", "operator", allowed, operator);
  }
  checkOperand("right", right);
  const column = typeof left === "number" ? right : left;
  if (typeof column === "number") throw new TypeError("calculate: left or right must be a list, got two numbers");
  const { length } = column;
  if (typeof right !== "number") checkSameLength("calculate", "right", right, length);
  checkFitsGapList("calculate", length);

  const results = new Float64Array(length);
  calculators.lend(length, (calculator) => {
    if (typeof left === "number") calculator.left.fill(left, 0, length);
    if (typeof right === "number") calculator.right.fill(right, 0, length);
    forEachBatch(0, length, (row, count) => {
      if (typeof left !== "number") copyConverted(left._store, row, count, calculator.left);
      if (typeof right !== "number") copyConverted(right._store, row, count, calculator.right);
      results.set(calculator.run(operator, count), row);
    });
  });
  return Float64GapList.wrap(results);
}
