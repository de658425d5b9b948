import { checkFunction, checkOptions, mustBeMessage } from "../core/checks.js";

export type Trigger = (element: unknown) => unknown;
export type TriggerName = "beforeInsert" | "afterInsert" | "beforeDelete" | "afterDelete";

export interface KeyDefinition {
  readonly name: string;
  readonly keyOf: (element: unknown) => unknown;
  readonly unique: boolean;
  readonly nullable: boolean;
  readonly sorted: boolean | ((a: unknown, b: unknown) => number);
}

/** The settings collected by a builder. A configuration is immutable, so collections can share it. */
export interface Configuration extends Readonly<Record<TriggerName, readonly Trigger[]>> {
  readonly keys: readonly KeyDefinition[];
  readonly constraints: readonly { readonly test: Trigger; readonly message: string | undefined }[];
  readonly orderBy: string | undefined;
  readonly distinct: boolean;
  readonly maxSize: number;
  readonly windowSize: number;
}

export const UNCONFIGURED: Configuration = {
  keys: [],
  constraints: [],
  orderBy: undefined,
  distinct: false,
  maxSize: Infinity,
  windowSize: Infinity,
  beforeInsert: [],
  afterInsert: [],
  beforeDelete: [],
  afterDelete: [],
};

/** Validates the arguments of the builder's `key` and returns the definition. `keys` are the keys defined so far. */
export function defineKey(
  keys: readonly KeyDefinition[],
  name: string,
  keyOf: unknown,
  options: object,
): KeyDefinition {
  const where = "KeyCollection.builder().key";
  if (typeof name !== "string" || keys.some((key) => key.name === name)) {
    throw new TypeError(mustBeMessage(where, "name", "a string that no other key has", name));
  }
  checkFunction(where, "keyOf", keyOf);
  checkOptions(where, options, ["unique", "sorted", "nullable"]);
  for (const [option, value] of Object.entries(options)) {
    if (value === undefined || typeof value === "boolean" || (option === "sorted" && typeof value === "function"))
      continue;
    throw new TypeError(
      mustBeMessage(where, option, option === "sorted" ? "a boolean or a comparator" : "a boolean", value),
    );
  }
  const { unique = false, sorted = false, nullable = false } = options as Partial<KeyDefinition>;
  return { name, keyOf: keyOf as Trigger, unique, sorted, nullable };
}

export function isAbsent(key: unknown): key is null | undefined {
  return key === null || key === undefined;
}

export function isObject(key: unknown): key is object {
  return typeof key === "object" ? key !== null : typeof key === "function";
}

/** Throws the `TypeError` for a callback that returned a promise. */
export function throwPromiseError(method: string, callback: string, promise: PromiseLike<unknown>): never {
  // Suppress an unhandled rejection, because the TypeError already reports the failure.
  promise.then(undefined, () => undefined);
  throw new TypeError(`KeyCollection.${method}: ${callback} returned a promise; it must answer at once`);
}

/** Converts a predicate's result to a boolean. Throws for a promise, which is truthy and would always pass. */
export function passes(method: string, result: unknown): boolean {
  const isPromise =
    typeof result === "object" && typeof (result as Partial<PromiseLike<unknown>> | null)?.then === "function";
  return isPromise ? throwPromiseError(method, "the test", result as PromiseLike<unknown>) : Boolean(result);
}

/**
 * Returns the error for a name that matches none of `keys`, or none that has `trait`. The message lists valid names.
 */
export function unknownKeyError(
  where: string,
  name: unknown,
  keys: readonly KeyDefinition[],
  trait?: "sorted" | "unique",
): TypeError {
  const candidates = keys.filter((key) => trait === undefined || key[trait]);
  const names = candidates.map((key) => JSON.stringify(key.name)).join(", ") || "there is none";
  return new TypeError(mustBeMessage(where, "name", `that of a ${trait ? `${trait} key` : "key"} (${names})`, name));
}
