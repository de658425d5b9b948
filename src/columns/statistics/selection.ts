/** Order statistics of values that may be moved about, none of which is `NaN`. */
import { valueError } from "../../core/checks.js";

const MAX_INSERTED = 10;

export function checkProbability(where: string, name: string, value: unknown): number {
  if (typeof value === "number" && value >= 0 && value <= 1) return value;
  throw valueError(typeof value === "number", where, name, "a number from 0 to 1", value);
}

function insertValues(values: Float64Array, start: number, end: number): void {
  for (let next = start + 1; next < end; next++) {
    const value = values[next];
    let at = next;
    for (; at > start && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}

// These two bring some values to the front and return where those end, with no branch that depends on a value.

function partitionBelow(values: Float64Array, start: number, end: number, pivot: number): number {
  for (let at = start; at < end; at++) {
    const value = values[at];
    values[at] = values[start];
    values[start] = value;
    start += +(value < pivot);
  }
  return start;
}

function partitionEqual(values: Float64Array, start: number, end: number, pivot: number): number {
  for (let at = start; at < end; at++) {
    const value = values[at];
    values[at] = values[start];
    values[start] = value;
    start += +(value === pivot);
  }
  return start;
}

/** The median of three that are drawn at random, so that no order of the values is a bad one. */
function drawPivot(values: Float64Array, start: number, end: number): number {
  const third = Math.floor((end - start) / 3);
  const first = start + Math.floor(Math.random() * third);
  const a = values[first];
  const b = values[first + third];
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), values[first + 2 * third]));
}

/** Puts the right value at each of the ascending `positions` from `first` to `last`, which lie within `start` to `end`. */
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
      if (end - start <= MAX_INSERTED) insertValues(values, start, end);
      else values.subarray(start, end).sort();
      return;
    }
    const pivot = drawPivot(values, start, end);
    const middle = partitionBelow(values, start, end, pivot);
    // If nothing is less than the pivot, those that equal it are done.
    const rest = middle === start ? partitionEqual(values, start, end, pivot) : middle;
    const firstOnLeft = first;
    while (first < last && positions[first] < rest) first++;
    if (middle > start) selectEach(values, start, middle, positions, firstOnLeft, first, triesLeft);
    start = rest;
  }
}

/** Puts the right value at each of the ascending `positions`. After too many bad pivots it sorts what is left. */
export function selectPositions(values: Float64Array, start: number, end: number, positions: readonly number[]): void {
  selectEach(values, start, end, positions, 0, positions.length, 8 + 3 * (32 - Math.clz32(end - start)));
}

/** Where among `count` sorted values a quantile lies. */
export const placeOf = (count: number, probability: number): number => (count - 1) * probability;

/** The value at a place, once the right ones are at the whole places on either side. `offset` is added to those. */
export function interpolate(values: Float64Array, offset: number, place: number): number {
  const low = values[offset + Math.floor(place)];
  const high = values[offset + Math.ceil(place)];
  const fraction = place - Math.floor(place);
  // Which zero stands where is chance, so neither has a sign.
  if (low === high) return low + 0;
  return Number.isFinite(high - low) ? low + (high - low) * fraction : low * (1 - fraction) + high * fraction;
}

/** The value at one place, where the values from `start` to `end` are those of the places from `start - offset` on. */
export function selectPlace(values: Float64Array, start: number, end: number, offset: number, place: number): number {
  selectPositions(values, start, end, [offset + Math.floor(place), offset + Math.ceil(place)]);
  return interpolate(values, offset, place);
}
