/** A first look at keys, which says how they are best sorted. */

const SAMPLES = 16;

export interface Shape {
  readonly kind: "rising" | "falling" | "nearly constant" | "mixed";
  readonly min: number;
  readonly max: number;
  readonly usual: number;
}

/** What `scan` has found: the least and the greatest key, and whether one ever rises or falls. */
const found = new Int32Array(4);
const SCANNED_AT_ONCE = 4096;

/** Takes in the keys from `start` to `end`, and the step to each from the one before. */
function scan(keys: Int32Array, start: number, end: number): void {
  let min = found[0];
  let max = found[1];
  let rises = 0;
  let falls = 0;
  for (let at = start; at < end; at++) {
    const key = keys[at];
    rises |= +(key > keys[at - 1]);
    falls |= +(key < keys[at - 1]);
    min = Math.min(min, key);
    max = Math.max(max, key);
  }
  found[0] = min;
  found[1] = max;
  found[2] |= rises;
  found[3] |= falls;
}

export function survey(keys: Int32Array, start: number, end: number): Shape {
  found[0] = found[1] = keys[start];
  found[2] = found[3] = 0;
  for (let at = start + 1; at < end; at += SCANNED_AT_ONCE) scan(keys, at, Math.min(at + SCANNED_AT_ONCE, end));
  const usual = keys[(start + end) >>> 1];
  let alike = 0;
  for (let sample = 0; sample < SAMPLES; sample++)
    alike += +(keys[start + Math.floor((sample * (end - start)) / SAMPLES)] === usual);
  const kind =
    found[3] === 0 ? "rising" : found[2] === 0 ? "falling" : 4 * alike >= 3 * SAMPLES ? "nearly constant" : "mixed";
  return { kind, min: found[0], max: found[1], usual };
}
