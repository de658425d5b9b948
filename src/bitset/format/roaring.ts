/** Roaring's portable format, which is little-endian: https://github.com/RoaringBitmap/RoaringFormatSpec */
import { valueError } from "../../core/checks.js";

export const COOKIE_WITHOUT_RUNS = 12346;
export const COOKIE_WITH_RUNS = 12347;

/** The 64-bit form has a 32-bit bitmap for each bucket of this many keys. */
export const BUCKET_KEYS = 2 ** 16;

export type RoaringBits = 32 | 64;

export const hasOffsets = (count: number, hasRuns: boolean): boolean => !hasRuns || count >= 4;

export function checkBits(where: string, bits: unknown): RoaringBits {
  if (bits === 32 || bits === 64) return bits;
  throw valueError(typeof bits === "number", where, "bits", "32 or 64", bits);
}
