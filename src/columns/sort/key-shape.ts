/** Surveys keys before they are sorted, to choose the method. */

const SAMPLES = 16;

export interface Shape {
  readonly kind: "rising" | "falling" | "nearly constant" | "mixed";
  readonly min: number;
  readonly max: number;
  /** The value of most keys, if they are nearly constant. */
  readonly usual: number;
}

/** The minimum and maximum so far, and whether any key is above or below the one before it (1 or 0). */
type Findings = [min: number, max: number, rises: number, falls: number];

/** V8 compiles a loop better when it is called often than while it runs once. */
const SCANNED_AT_ONCE = 4096;

/** Adds the keys from `start` to `end` to the findings. `start` is not the first key. */
function scan(keys: Int32Array, start: number, end: number, found: Findings): void {
  let min = found[0] | 0;
  let max = found[1] | 0;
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
  const found: Findings = [keys[start], keys[start], 0, 0];
  for (let at = start + 1; at < end; at += SCANNED_AT_ONCE) scan(keys, at, Math.min(at + SCANNED_AT_ONCE, end), found);
  const usual = keys[(start + end) >>> 1];
  let alike = 0;
  for (let sample = 0; sample < SAMPLES; sample++)
    alike += +(keys[start + Math.floor((sample * (end - start)) / SAMPLES)] === usual);
  const kind =
    found[3] === 0 ? "rising" : found[2] === 0 ? "falling" : 4 * alike >= 3 * SAMPLES ? "nearly constant" : "mixed";
  return { kind, min: found[0], max: found[1], usual };
}
