/** An element in the form that `toJSON` returns. */
export type JsonElement = number | string | boolean;

/** @internal Converts an element for JSON. A bigint, `NaN`, an infinity and -0 become strings. */
export function toJsonElement(value: unknown): JsonElement {
  if (typeof value === "boolean" || (Number.isFinite(value) && value !== 0)) return value as JsonElement;
  return value === 0 ? (Object.is(value, 0) ? 0 : "-0") : String(value);
}

const BIGINT = /^-?\d+$/;
const SPECIAL_NUMBER = /^(NaN|-?Infinity|-0)$/;

/** @internal Converts a decimal string to a bigint. Anything else is returned unchanged, for the list to check. */
export const reviveBigInt = (item: unknown): unknown =>
  typeof item === "string" && BIGINT.test(item) ? BigInt(item) : item;

/** @internal Converts the strings for `NaN`, the infinities and -0 to numbers. Anything else is returned unchanged. */
export const reviveNumber = (item: unknown): unknown =>
  typeof item === "string" && SPECIAL_NUMBER.test(item) ? Number(item) : item;
