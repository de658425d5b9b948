/**
 * Argument checks and their error messages. Throughout, `where` names the call, such as `Int32GapList.get`, and `name`
 * names the argument. `allowed` describes the valid values, in words that follow "must be".
 */

/**
 * Identifies this copy of the package. Every list exposes it as `_packageCopy`, so that an error message can point out
 * a list that comes from a second loaded copy.
 */
export const PACKAGE_COPY: unique symbol = Symbol("typed-lists");

function describeObject(value: { _packageCopy?: unknown; _store?: { className: string } }): string {
  if (typeof value._packageCopy !== "symbol") return tagOf(value);
  if (value._packageCopy === PACKAGE_COPY) return `a ${value._store?.className}`;
  return "a list from another copy of typed-lists: the package is loaded twice";
}

/** Returns a short description of a value for an error message, without calling any of the value's methods. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 20 ? `${value.slice(0, 20)}...` : value);
  if (typeof value === "bigint") return `${value}n`;
  return Object(value) === value ? describeObject(value as object) : String(value);
}

/** Returns a value's built-in tag, such as `[object Int8Array]`. Unlike `instanceof`, this works across realms. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value);
}

/** Builds the standard message for a rejected argument. */
export function mustBeMessage(where: string, name: string, allowed: string, value: unknown): string {
  return `${where}: ${name} must be ${allowed}, got ${describe(value)}`;
}

/** Creates the error for a bad value: a `RangeError` if the value has the right type, and otherwise a `TypeError`. */
export function valueError(
  isOfRightType: boolean,
  where: string,
  name: string,
  allowed: string,
  value: unknown,
): Error {
  return new (isOfRightType ? RangeError : TypeError)(mustBeMessage(where, name, allowed, value));
}

/**
 * Creates the error for an argument that should be a list. For a TypedArray or a bit set, it says how to convert it.
 */
export function listError(where: string, name: string, allowed: string, value: unknown): TypeError {
  const arrayAdvice = ArrayBuffer.isView(value) ? "; a gap list's wrap() makes one of a TypedArray without a copy" : "";
  const advice = "toFlags" in Object(value) ? "; its toFlags(length) makes one" : arrayAdvice;
  return new TypeError(mustBeMessage(where, name, allowed, value) + advice);
}

export function isIntegerIn(value: unknown, min: number, max: number): value is number {
  return Number.isInteger(value) && (value as number) >= min && (value as number) <= max;
}

/**
 * Returns the same integer in V8's small-integer representation where it fits, and turns -0 into 0.
 *
 * An integer that results from floating-point arithmetic may be boxed as a heap number. Storing it in a field would
 * make V8 box that field in every list, which is slow. The checks therefore return the unboxed value, and callers must
 * use that result instead of the original argument.
 */
export function unboxed(integer: number): number {
  return Math.trunc(integer + 0);
}

/** Creates the error for a value that is not an integer from `min` to `max`. `max < min` means the list is empty. */
export function integerError(where: string, name: string, value: unknown, min: number, max: number): Error {
  const bounds = max === Infinity ? "" : ` from ${min} to ${max}`;
  const allowed = max < min ? "within the list, which is empty" : `an integer${bounds}`;
  return valueError(typeof value === "number", where, name, allowed, value);
}

/** Checks that `value` is an integer from `min` to `max`, and returns it unboxed. */
export function checkInteger(where: string, name: string, value: unknown, min: number, max: number): number {
  if (!isIntegerIn(value, min, max)) throw integerError(where, name, value, min, max);
  return unboxed(value);
}

export function checkFunction(where: string, name: string, value: unknown): void {
  if (typeof value !== "function") throw new TypeError(mustBeMessage(where, name, "a function", value));
}

/** Checks that `options` is an object with only `known` keys, so that a misspelt option is not silently ignored. */
export function checkOptions(where: string, options: unknown, known: readonly string[]): void {
  if (tagOf(options) !== "[object Object]") throw new TypeError(mustBeMessage(where, "options", "an object", options));
  for (const key of Object.keys(options as object)) {
    if (!known.includes(key)) throw new TypeError(mustBeMessage(where, "an option", known.join(" or "), key));
  }
}

/**
 * Returns `value` if it is one of `choices`, or the first choice if it is `undefined`. Any other value throws a
 * `TypeError`, as it does in the options of built-in APIs.
 */
export function checkChoice<Choice>(
  where: string,
  name: string,
  value: Choice | undefined,
  choices: readonly Choice[],
): Choice {
  if (value === undefined) return choices[0];
  if (choices.includes(value)) return value;
  throw new TypeError(mustBeMessage(where, name, choices.map(describe).join(" or "), value));
}

export function checkBoolean(where: string, name: string, value: boolean | undefined): boolean | undefined {
  if (value === undefined || typeof value === "boolean") return value;
  throw new TypeError(mustBeMessage(where, name, "a boolean", value));
}

/** Checks and returns the `maxLength` option. The default is no limit. */
export function checkMaxLength(where: string, maxLength = Infinity): number {
  return maxLength === Infinity ? maxLength : checkInteger(where, "maxLength", maxLength, 0, 2 ** 53 - 1);
}

export function limitError(where: string, length: number, limit: number, holder = "this kind of list"): RangeError {
  return new RangeError(`${where}: length ${length} is past the limit of ${limit} for ${holder}`);
}

export function failDetached(className: string): never {
  throw new TypeError(`${className}: its storage was transferred away (detached); clear() makes it usable again`);
}

/** Converts an argument to an integer as `Array` methods do: fractions are truncated, and `NaN` becomes 0. */
export function toInteger(value: number | undefined): number {
  // The common cases, a 32-bit integer and `undefined`, avoid floating-point arithmetic.
  if (typeof value === "number" && (value | 0) === value) return value | 0;
  return value === undefined ? 0 : Math.trunc(value) || 0;
}

/** Converts the end of a range as `toInteger` does, except that `undefined` becomes `Infinity`. */
export function toEnd(value: number | undefined): number {
  return value === undefined ? Infinity : toInteger(value);
}

/**
 * Converts the position at which a search such as `lastIndexOf` starts to the exclusive end of the range to search. A
 * negative position counts from the end. The result is 0 or less if there is nothing to search.
 */
export function endOfBackwardSearch(position: number, length: number): number {
  return position < 0 ? length + position + 1 : Math.min(position + 1, length);
}

/** Converts an `Array`-style position to an index from 0 to `length`. A negative position counts from the end. */
export function clampPosition(position: number, length: number): number {
  return position < 0 ? Math.max(length + position, 0) : Math.min(position, length);
}
