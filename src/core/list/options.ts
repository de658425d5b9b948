import { checkInteger, checkOptions, tagOf } from "../checks.js";
import { MAX_BLOCK_SIZE, MAX_GAP_LENGTH, MIN_BLOCK_SIZE } from "../limits.js";
import { isAsyncIterable, isIterable } from "../values.js";

/** Options of a gap list. */
export interface GapListOptions {
  /** Room to reserve at once, in elements. */
  readonly capacity?: number | undefined;
}

/** Options of a big list. */
export interface BigListOptions {
  /** The most elements that a block holds, from 4 to 2^20. */
  readonly blockSize?: number | undefined;
}

/** @internal Tells `(options)` from `(values)`. */
export function isOptions(className: string, first: unknown, second: unknown): boolean {
  if (typeof first === "number") {
    throw new TypeError(
      `new ${className}: got the number ${first}; use { capacity } to reserve room or resize() to add elements`,
    );
  }
  return second === undefined && isOptionsObject(first);
}

/** @internal Whether a constructor's only argument is an options object, and not a source of values. */
export function isOptionsObject(value: unknown): boolean {
  if (value === undefined || Array.isArray(value) || ArrayBuffer.isView(value)) return false;
  if (isIterable(value) || isAsyncIterable(value)) return false;
  return tagOf(value) === "[object Object]" && !("length" in (value as object));
}

/** @internal Each kind ignores the other's option, so one object suits both. */
export function readOption(className: string, options: unknown, name: "capacity" | "blockSize"): number | undefined {
  const where = `new ${className}`;
  checkOptions(where, options, ["capacity", "blockSize"]);
  let { capacity, blockSize } = options as GapListOptions & BigListOptions;
  if (capacity !== undefined) capacity = checkInteger(where, "capacity", capacity, 0, MAX_GAP_LENGTH);
  if (blockSize !== undefined) blockSize = checkInteger(where, "blockSize", blockSize, MIN_BLOCK_SIZE, MAX_BLOCK_SIZE);
  return name === "capacity" ? capacity : blockSize;
}
