/** An exact integer sum. It is a `number` until it leaves the safe range, and a `bigint` from then on. */
export type Total = number | bigint;

/** Adds two totals without rounding, so that a sum does not depend on how the elements are divided into runs. */
export function addExactly(a: Total, b: Total): Total {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a + b)) return a + b;
  return BigInt(a) + BigInt(b);
}

export const add = (a: number, b: number): number => a + b;

/** Returns the index halfway between two indexes, rounded down. They may be too large for 32-bit arithmetic. */
export function midpoint(low: number, high: number): number {
  return high <= 2 ** 30 ? (low + high) >>> 1 : Math.floor((low + high) / 2);
}

/** The hash of a sequence is a polynomial in this base, modulo 2^32, with the elements' hashes as coefficients. */
export const HASH_BASE = 31;

/** Returns the hash of two concatenated sequences: `first * HASH_BASE ** secondLength + second`, modulo 2^32. */
export function joinHashes(first: number, second: number, secondLength: number): number {
  // Exponentiation by squaring. The powers repeat with a period that divides 2^32, so 32 bits of the length suffice.
  for (let rest = secondLength >>> 0, power = HASH_BASE; rest !== 0; rest >>>= 1, power = Math.imul(power, power)) {
    if (rest & 1) first = Math.imul(first, power);
  }
  return (first + second) | 0;
}

/** Returns a random seed for a hash table. With a new seed for each table, no fixed set of keys always collides. */
export function randomSeed(): number {
  return (Math.random() * 2 ** 30) | 0;
}

/**
 * Hashes a 32-bit word, for a table that uses the top bits of the hash as the slot. To hash two words, pass the hash of
 * the first as the seed for the second.
 */
export function seededHash(word: number, seed: number): number {
  const mixed = Math.imul(word ^ seed, 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 15), 0x9e3779b1);
}
