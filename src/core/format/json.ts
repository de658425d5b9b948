/** An element as JSON holds it. */
export type JsonElement = number | string | boolean;

/** @internal Values that a JSON number cannot hold are spelled out. */
export function toJsonElement(value: unknown): JsonElement {
  if (typeof value === "boolean" || (Number.isFinite(value) && value !== 0)) return value as JsonElement;
  return value === 0 ? (Object.is(value, 0) ? 0 : "-0") : String(value);
}

const BIGINT = /^-?\d+$/;
const SPECIAL_NUMBER = /^(NaN|-?Infinity|-0)$/;

/** @internal Here and in `reviveNumber`, any other string is left as it is, for the list to refuse. */
export const reviveBigInt = (item: unknown): unknown =>
  typeof item === "string" && BIGINT.test(item) ? BigInt(item) : item;

/** @internal */
export const reviveNumber = (item: unknown): unknown =>
  typeof item === "string" && SPECIAL_NUMBER.test(item) ? Number(item) : item;
