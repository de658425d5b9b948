import { refusal } from "../checks.js";
import type { PrimitiveList } from "../list/types.js";

/** An element as JSON holds it. */
export type JsonElement = number | string | boolean;

/** @internal */
export function toJsonElement(value: unknown): JsonElement {
  if (Object.is(value, -0)) return "-0";
  return typeof value === "boolean" || Number.isFinite(value) ? (value as JsonElement) : String(value);
}

/** @internal Any other string is left as it is, for the list to refuse. */
export function fromJson<List extends PrimitiveList<unknown>>(list: List, json: unknown): List {
  const kind = typeof list._type.zero;
  if (kind === "string" ? typeof json !== "string" : !Array.isArray(json)) {
    throw new TypeError(refusal(list._where("fromJSON"), "json", kind === "string" ? "a string" : "an array", json));
  }
  const [spelling, parse] = kind === "bigint" ? [/^-?\d+$/, BigInt] : [/^(NaN|-?Infinity|-0)$/, Number];
  const revive = (item: unknown): unknown => (typeof item === "string" && spelling.test(item) ? parse(item) : item);
  list._replaceValues("fromJSON", 0, 0, Array.isArray(json) ? json.map(revive) : json);
  return list;
}
