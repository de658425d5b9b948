import { refusal } from "../core/checks.js";

export type Trigger = (element: unknown) => unknown;
export type TriggerName = "beforeInsert" | "afterInsert" | "beforeDelete" | "afterDelete";

export interface KeyDefinition {
  readonly name: string;
  readonly keyOf: (element: unknown) => unknown;
  readonly unique: boolean;
  readonly nullable: boolean;
  readonly sorted: boolean | ((a: unknown, b: unknown) => number);
}

/** What a builder has been told. It never changes, so collections share it. */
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

export function isAbsent(key: unknown): key is null | undefined {
  return key === null || key === undefined;
}

export function refusePromise(method: string, callback: string, promise: PromiseLike<unknown>): never {
  // The TypeError is the failure to report.
  promise.then(undefined, () => undefined);
  throw new TypeError(`KeyCollection.${method}: ${callback} returned a promise; it must answer at once`);
}

/** The truth of a test's result. A promise would always pass, so an async test is refused. */
export function passes(method: string, result: unknown): boolean {
  const isPromise =
    typeof result === "object" && typeof (result as Partial<PromiseLike<unknown>> | null)?.then === "function";
  return isPromise ? refusePromise(method, "the test", result as PromiseLike<unknown>) : Boolean(result);
}

export function unknownKeyError(
  where: string,
  name: unknown,
  candidates: readonly KeyDefinition[],
  kind: string,
): TypeError {
  const names = candidates.map((key) => JSON.stringify(key.name)).join(", ") || "there is none";
  return new TypeError(refusal(where, "name", `that of a ${kind} (${names})`, name));
}
