/** Quickselect: finds the values that a sort would put at given positions. It reorders the values, and none may be `NaN`. */
import { valueError } from "../../core/checks.js";

/** A range up to this long is sorted by insertion. */
const MAX_INSERTED = 10;

export function checkProbability(where: string, name: string, value: unknown): number {
  if (typeof value === "number" && value >= 0 && value <= 1) return value;
  throw valueError(typeof value === "number", where, name, "a number from 0 to 1", value);
}

function insertionSort(values: Float64Array, start: number, end: number): void {
  for (let next = start + 1; next < end; next++) {
    const value = values[next];
    let at = next;
    for (; at > start && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}

/** Moves the values that equal the pivot to the front, and returns where they end. */
function partitionEqual(values: Float64Array, start: number, end: number, pivot: number): number {
  for (let at = start; at < end; at++) {
    const value = values[at];
    values[at] = values[start];
    values[start] = value;
    start += +(value === pivot);
  }
  return start;
}

/** Returns the median of three values at a random offset, so that no order of the values is always slow. */
function drawPivot(values: Float64Array, start: number, end: number): number {
  const third = Math.floor((end - start) / 3);
  const first = start + Math.floor(Math.random() * third);
  const a = values[first];
  const b = values[first + third];
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), values[first + 2 * third]));
}

/** Does the work of `selectPositions` for the positions from index `first` to `last`, which all lie in the range. */
function selectEach(
  values: Float64Array,
  start: number,
  end: number,
  positions: readonly number[],
  first: number,
  last: number,
  triesLeft: number,
): void {
  while (first < last) {
    if (end - start <= MAX_INSERTED || triesLeft-- === 0) {
      if (end - start <= MAX_INSERTED) insertionSort(values, start, end);
      else values.subarray(start, end).sort();
      return;
    }
    const pivot = drawPivot(values, start, end);
    // This is Lomuto's partition, with no branch on a value. As a function of its own it stays in V8's middle tier on
    // Node 26, which does branch, and the first medians by group take three times as long.
    let middle = start;
    for (let at = start; at < end; at++) {
      const value = values[at];
      values[at] = values[middle];
      values[middle] = value;
      middle += +(value < pivot);
    }
    // If no value is below the pivot, the values that equal it are in their final places.
    const rest = middle === start ? partitionEqual(values, start, end, pivot) : middle;
    const firstOnLeft = first;
    while (first < last && positions[first] < rest) first++;
    if (middle > start) selectEach(values, start, middle, positions, firstOnLeft, first, triesLeft);
    start = rest;
  }
}

/** Puts the sorted value at each of the ascending `positions`. After too many bad pivots it sorts what is left. */
export function selectPositions(values: Float64Array, start: number, end: number, positions: readonly number[]): void {
  selectEach(values, start, end, positions, 0, positions.length, 8 + 3 * (32 - Math.clz32(end - start)));
}

/** Returns a quantile's place among `count` sorted values. The place may lie between two positions. */
export const placeOf = (count: number, probability: number): number => (count - 1) * probability;

/** Interpolates between the two positions around a place, which must have been selected. Place 0 is at `offset`. */
export function interpolate(values: Float64Array, offset: number, place: number): number {
  const low = values[offset + Math.floor(place)];
  const high = values[offset + Math.ceil(place)];
  const fraction = place - Math.floor(place);
  // The order of -0 and 0 depends on the pivots, so the sign is dropped.
  if (low === high) return low + 0;
  return Number.isFinite(high - low) ? low + (high - low) * fraction : low * (1 - fraction) + high * fraction;
}

/** Selects and interpolates the value at one place. Place 0 is at `offset`, which may lie before the range. */
export function selectPlace(values: Float64Array, start: number, end: number, offset: number, place: number): number {
  selectPositions(values, start, end, [offset + Math.floor(place), offset + Math.ceil(place)]);
  return interpolate(values, offset, place);
}
