import { checkInteger, checkOptions, tagOf } from "../checks.js";
import { MAX_BLOCK_SIZE, MAX_GAP_LENGTH, MIN_BLOCK_SIZE } from "../limits.js";
import { isIterable } from "../values.js";
import type { BigListOptions, GapListOptions, PrimitiveList } from "./types.js";

interface ConstructorArguments extends GapListOptions, BigListOptions {
  readonly values?: unknown;
}

/** Sorts out `(values?, options?)` and `(options)`. Each kind ignores the other's option, so one object suits both. */
export function readArguments(className: string, first: unknown, second: unknown): ConstructorArguments {
  if (first === undefined && second === undefined) return {};
  const where = `new ${className}`;
  if (typeof first === "number") {
    throw new TypeError(
      `${where}: got the number ${first}; use { capacity } to reserve room or resize() to add elements`,
    );
  }
  const isOptions =
    second === undefined &&
    tagOf(first) === "[object Object]" &&
    !isIterable(first) &&
    !("length" in (first as object));
  const options = isOptions ? first : second;
  if (options === undefined) return { values: first };
  checkOptions(where, options, ["capacity", "blockSize"]);
  const { capacity, blockSize } = options as ConstructorArguments;
  if (capacity !== undefined) checkInteger(where, "capacity", capacity, 0, MAX_GAP_LENGTH);
  if (blockSize !== undefined) checkInteger(where, "blockSize", blockSize, MIN_BLOCK_SIZE, MAX_BLOCK_SIZE);
  return { values: isOptions ? undefined : first, capacity, blockSize };
}

/** Fills an empty list for `of`, `from` and `immutable`. */
export function fillFrom<T, List extends PrimitiveList<T>>(
  list: List & PrimitiveList<T>,
  method: string,
  values: unknown,
  map?: (value: never, index: number) => unknown,
  thisArg?: unknown,
): List {
  if (map === undefined) {
    list._replaceValues(method, 0, 0, values);
    return list;
  }
  // With a map function, any class takes a string, as TypedArrays do.
  const isForeignText = typeof values === "string" && typeof list._type.zero !== "string";
  const iterable = isForeignText ? values : list._iterate(method, values);
  return list._collect(method, iterable, list._callback(method, map, thisArg)) as List;
}
