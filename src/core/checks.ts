/** Each list has this under the name `_packageCopy`, which tells the lists of another copy of the package from ours. */
export const PACKAGE_COPY: unique symbol = Symbol("typed-lists");

function describeObject(value: { _packageCopy?: unknown; _store?: { className: string } }): string {
  if (typeof value._packageCopy !== "symbol") return tagOf(value);
  if (value._packageCopy === PACKAGE_COPY) return `a ${value._store?.className}`;
  return "a list from another copy of typed-lists: the package is loaded twice";
}

/** Shows an offending value in a message, briefly and without calling its methods. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 20 ? `${value.slice(0, 20)}...` : value);
  if (typeof value === "bigint") return `${value}n`;
  return Object(value) === value ? describeObject(value as object) : String(value);
}

/** The built-in kind of an object, as in `[object Int8Array]`. Unlike `instanceof`, it works across realms. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value);
}

/** The one sentence that every refusal of an argument uses. */
export function mustBeMessage(where: string, name: string, allowed: string, value: unknown): string {
  return `${where}: ${name} must be ${allowed}, got ${describe(value)}`;
}

/** A value of the right type is out of range. */
export function valueError(
  isOfRightType: boolean,
  where: string,
  name: string,
  allowed: string,
  value: unknown,
): Error {
  return new (isOfRightType ? RangeError : TypeError)(mustBeMessage(where, name, allowed, value));
}

/** For what is not a list, with the way to one where that is near. */
export function listError(where: string, name: string, allowed: string, value: unknown): TypeError {
  const forArray = ArrayBuffer.isView(value) ? "; a gap list's wrap() makes one of a TypedArray without a copy" : "";
  const wayOn = "toFlags" in Object(value) ? "; its toFlags(length) makes one" : forArray;
  return new TypeError(mustBeMessage(where, name, allowed, value) + wayOn);
}

export function isIntegerIn(value: unknown, min: number, max: number): value is number {
  return Number.isInteger(value) && (value as number) >= min && (value as number) <= max;
}

/**
 * A checked integer in the engine's small form, and never -0. One that came of a fraction is boxed, and storing it would
 * make that field a slow one in every list. So the checks return this, and callers go on with what they return.
 */
export function unboxed(integer: number): number {
  return Math.trunc(integer + 0);
}

export function integerError(where: string, name: string, value: unknown, min: number, max: number): Error {
  const bounds = max === Infinity ? "" : ` from ${min} to ${max}`;
  const allowed = max < min ? "within the list, which is empty" : `an integer${bounds}`;
  return valueError(typeof value === "number", where, name, allowed, value);
}

export function checkInteger(where: string, name: string, value: unknown, min: number, max: number): number {
  if (!isIntegerIn(value, min, max)) throw integerError(where, name, value, min, max);
  return unboxed(value);
}

export function checkFunction(where: string, name: string, value: unknown): void {
  if (typeof value !== "function") throw new TypeError(mustBeMessage(where, name, "a function", value));
}

/** Refuses anything but an object whose keys are all `known`, so that a misspelt option is not ignored. */
export function checkOptions(where: string, options: unknown, known: readonly string[]): void {
  if (tagOf(options) !== "[object Object]") throw new TypeError(mustBeMessage(where, "options", "an object", options));
  for (const key of Object.keys(options as object)) {
    if (!known.includes(key)) throw new TypeError(mustBeMessage(where, "an option", known.join(" or "), key));
  }
}

/** One of `choices`, of which the first is the default. Any other is a `TypeError`, as for the platform's options. */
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

export function checkFlag(where: string, name: string, value: boolean | undefined): boolean | undefined {
  if (value === undefined || typeof value === "boolean") return value;
  throw new TypeError(mustBeMessage(where, name, "a boolean", value));
}

/** The `maxLength` option, which by default is no limit. */
export function checkMaxLength(where: string, maxLength = Infinity): number {
  return maxLength === Infinity ? maxLength : checkInteger(where, "maxLength", maxLength, 0, 2 ** 53 - 1);
}

export function limitError(where: string, length: number, limit: number, holder = "this kind of list"): RangeError {
  return new RangeError(`${where}: length ${length} is past the limit of ${limit} for ${holder}`);
}

export function failDetached(className: string): never {
  throw new TypeError(`${className}: its storage was transferred away (detached); clear() makes it usable again`);
}

/** Converts an argument as `Array` methods do. */
export function toInteger(value: number | undefined): number {
  // The usual cases stay clear of floating point.
  if (typeof value === "number" && (value | 0) === value) return value | 0;
  return value === undefined ? 0 : Math.trunc(value) || 0;
}

/** `toInteger` for the end of a range, which by default lies past any length. */
export function toEnd(value: number | undefined): number {
  return value === undefined ? Infinity : toInteger(value);
}

/** Where a backward search from an `Array`-style position ends, counted as the index after its first. */
export function endOfBackwardSearch(position: number, length: number): number {
  return position < 0 ? length + position + 1 : Math.min(position + 1, length);
}

/** Resolves an `Array`-style position, which counts from the end when negative, to 0..length. */
export function clampPosition(position: number, length: number): number {
  return position < 0 ? Math.max(length + position, 0) : Math.min(position, length);
}
