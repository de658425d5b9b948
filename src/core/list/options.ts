import { checkInteger, checkOptions, tagOf } from "../checks.js";
import { MAX_BLOCK_SIZE, MAX_GAP_LENGTH, MIN_BLOCK_SIZE } from "../limits.js";
import { isAsyncIterable, isIterable } from "../values.js";

/** Options of a gap list. */
export interface GapListOptions {
  /** The number of elements to reserve room for when the list is created. */
  readonly capacity?: number | undefined;
}

/** Options of a big list. */
export interface BigListOptions {
  /** The maximum number of elements in a block, from 4 to 2^20. By default a block takes 8 KiB, or 4 KiB for flags. */
  readonly blockSize?: number | undefined;
}

/**
 * @internal Returns whether a constructor was called as `(options)` rather than `(values, options?)`. It throws for a
 * number, which a user of TypedArrays might pass as a length.
 */
export function isOptions(className: string, first: unknown, second: unknown): boolean {
  if (typeof first === "number") {
    throw new TypeError(
      `new ${className}: got the number ${first}; use { capacity } to reserve room or resize() to add elements`,
    );
  }
  return second === undefined && isOptionsObject(first);
}

/** @internal Returns whether a constructor's only argument is an options object rather than a collection of values. */
export function isOptionsObject(value: unknown): boolean {
  if (value === undefined || Array.isArray(value) || ArrayBuffer.isView(value)) return false;
  if (isIterable(value) || isAsyncIterable(value)) return false;
  return tagOf(value) === "[object Object]" && !("length" in (value as object));
}

/**
 * @internal Checks both options and returns the one called `name`. Each kind of list accepts and ignores the other
 * kind's option, so the same object works for both.
 */
export function readOption(className: string, options: unknown, name: "capacity" | "blockSize"): number | undefined {
  const where = `new ${className}`;
  checkOptions(where, options, ["capacity", "blockSize"]);
  let { capacity, blockSize } = options as GapListOptions & BigListOptions;
  if (capacity !== undefined) capacity = checkInteger(where, "capacity", capacity, 0, MAX_GAP_LENGTH);
  if (blockSize !== undefined) blockSize = checkInteger(where, "blockSize", blockSize, MIN_BLOCK_SIZE, MAX_BLOCK_SIZE);
  return name === "capacity" ? capacity : blockSize;
}
