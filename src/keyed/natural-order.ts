import { tagOf } from "../core/checks.js";

/** Which natural order a key belongs to, if any. Keys of different orders cannot be compared. */
export function naturalKindOf(key: unknown): string | undefined {
  const kind = typeof key;
  if (kind === "number" || kind === "string" || kind === "bigint") return kind;
  return tagOf(key) === "[object Date]" ? "date" : undefined;
}

/** For two keys of one kind. `NaN` and invalid dates come last, and equal one another. */
export function compareNaturally(a: unknown, b: unknown): number {
  if ((a as number) < (b as number)) return -1;
  if ((a as number) > (b as number)) return 1;
  return a === b ? 0 : Number(Number.isNaN((a as number).valueOf())) - Number(Number.isNaN((b as number).valueOf()));
}
