/** An exact whole number: a `number` while it is safe, and otherwise a `bigint`. */
export type Total = number | bigint;

/** Adds without rounding, so that a sum does not depend on where its runs are cut. */
export function addExactly(a: Total, b: Total): Total {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a + b)) return a + b;
  return BigInt(a) + BigInt(b);
}

export const add = (a: number, b: number): number => a + b;

/** The whole number halfway between two indexes, which may be too large for a shift. */
export function midpoint(low: number, high: number): number {
  return high <= 2 ** 30 ? (low + high) >>> 1 : Math.floor((low + high) / 2);
}

/** A hash is a polynomial in this base, modulo 2^32. */
export const HASH_BASE = 31;

/** The hash of two sequences in a row, from that of each. */
export function joinHashes(first: number, second: number, secondLength: number): number {
  // The base's powers repeat with a period that divides 2^32.
  for (let rest = secondLength >>> 0, power = HASH_BASE; rest !== 0; rest >>>= 1, power = Math.imul(power, power)) {
    if (rest & 1) first = Math.imul(first, power);
  }
  return (first + second) | 0;
}

/** Draws the seed for one hash table. A fresh seed means that no choice of keys collides every time. */
export function randomSeed(): number {
  return (Math.random() * 2 ** 30) | 0;
}

/**
 * Hashes a word for a table that takes the top bits of the hash as its slot. To hash two words, pass the hash of one as
 * the seed for the other.
 */
export function seededHash(word: number, seed: number): number {
  const mixed = Math.imul(word ^ seed, 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 15), 0x9e3779b1);
}
