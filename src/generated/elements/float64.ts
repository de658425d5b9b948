// Generated from templates/element.ts.hbs. Do not edit: change the template and run `npm run generate`.

import { lowestBit, readBits } from "../../core/bits/words.js";
import { failDetached } from "../../core/checks.js";
import type { ElementType, Matcher, Run } from "../../core/element-type.js";
import { MAX_RADIX_LENGTH } from "../../core/limits.js";
import { withSimd } from "../../core/simd/scans.js";
import { mendFloatOrder } from "../../core/sort/floats.js";
import { radixSort64 } from "../../core/sort/radix64.js";

type Element = number;
type Cell = number;
type Storage = Float64Array<ArrayBuffer>;

/** Assembled from templates/kernels.wat.hbs. */
const KERNELS =
  "AGFzbQEAAAABCgJgAX8Bf2ABfwACFAEHc2NyYXRjaAZtZW1vcnkCAQEBAwYFAAAAAQEHLQUHaW5kZXhPZgAAC2xhc3RJbmRleE9mAAEFY291bnQAAgNtaW4AAwNtYXgABArMAgVYAgF/AXtBgIAB/QoDACECA0AgAiAB/QAEAP1HIAIgAf0ABBD9R/1QIAIgAf0ABCD9RyACIAH9AAQw/Uf9UP1Q/VMEQCABDwsgAUHAAGoiASAASQ0AC0F/C1UBAXtBgIAB/QoDACEBA0AgAEHAAGshACABIAD9AAQA/UcgASAA/QAEEP1H/VAgASAA/QAEIP1HIAEgAP0ABDD9R/1Q/VD9UwRAIAAPCyAADQALQX8LMwIBfwF7QYCAAf0KAwAhAgNAIABBEGshACABIAIgAP0ABAD9R/3EAWlqIQEgAA0ACyABCzMBAntBAP0ABAAhAQNAIABBEGsiAP0ABAAhAiABIAL99AEhASAADQALQYCAASAB/QsEAAszAQJ7QQD9AAQAIQEDQCAAQRBrIgD9AAQAIQIgASAC/fUBIQEgAA0AC0GAgAEgAf0LBAAL";

// What is called for each element is a constant: the engine inlines one without first checking that it is the same.

const ZERO = 0;
const ALLOWED = "a number";

const isElement = (value: unknown): value is Element => typeof value === "number";

const toCell = (value: Element): Cell => value;

const fromCell = (cell: Cell): Element => cell;

const isSame = (a: Cell, b: Cell): boolean => a === b || (Number.isNaN(b) && Number.isNaN(a));

/** -0 comes before 0, and NaN last. */
const precedes = (a: Cell, b: Cell): boolean => {
  if (a < b) return true;
  return a === b ? a === 0 && 1 / a < 1 / b : Number.isNaN(b) && !Number.isNaN(a);
};

const lesser = Math.min;
const greater = Math.max;

const hashed = new DataView(new ArrayBuffer(8));

const hashOf = (cell: Cell): number => {
  if (cell === 0 || Number.isNaN(cell)) return 0;
  hashed.setFloat64(0, cell);
  return hashed.getInt32(0) ^ hashed.getInt32(4);
};

function sum(runs: Iterable<Run<Storage>>): Element {
  let total = 0;
  for (const { storage, start, end } of runs) {
    for (let slot = start; slot < end; slot++) total += storage[slot];
  }
  return total;
}

function allocate(slots: number): Storage {
  return new Float64Array(slots);
}

const readCell = (storage: Storage, slot: number): Cell => {
  // The engine checks the bounds anyway, so noticing a detached buffer costs nothing.
  return storage[slot] ?? failDetached("Float64 list");
};

const writeCell = (storage: Storage, slot: number, cell: Cell): void => {
  storage[slot] = cell;
};

function move(source: Storage, from: number, target: Storage, to: number, count: number): void {
  // A loop beats the call to a built-in below a dozen elements.
  if (count >= 12) {
    if (source === target) target.copyWithin(to, from, from + count);
    else target.set(count === source.length ? source : source.subarray(from, from + count), to);
  } else if (to < from) {
    for (let step = 0; step < count; step++) target[to + step] = readCell(source, from + step);
  } else {
    for (let step = count - 1; step >= 0; step--) target[to + step] = readCell(source, from + step);
  }
}

function fill(storage: Storage, start: number, end: number, cell: Cell): void {
  storage.fill(cell, start, end);
}

function reverse(storage: Storage, count: number): void {
  storage.subarray(0, count).reverse();
}

function toRaw(storage: Storage, start: number, end: number): Storage {
  return storage.subarray(start, end);
}

function compress(storage: Storage, mask: Int32Array, count: number): number {
  let kept = 0;
  for (let slot = 0; slot < count; slot += 32) {
    for (let rest = readBits(mask, slot, Math.min(32, count - slot)); rest !== 0; rest &= rest - 1) {
      storage[kept++] = storage[slot + lowestBit(rest)];
    }
  }
  return kept;
}

function equal(storage: Storage, start: number, other: Storage, otherStart: number, count: number): boolean {
  for (let step = 0; step < count; step++) if (!isSame(storage[start + step], other[otherStart + step])) return false;
  return true;
}

function hash(storage: Storage, count: number, seed: number): number {
  for (let slot = 0; slot < count; slot++) seed = (Math.imul(seed, 31) + hashOf(storage[slot])) | 0;
  return seed;
}

function indexOf(storage: Storage, start: number, end: number, cell: Cell): number {
  for (let slot = start; slot < end; slot++) if (isSame(storage[slot], cell)) return slot;
  return -1;
}

function lastIndexOf(storage: Storage, start: number, end: number, cell: Cell): number {
  for (let slot = end - 1; slot >= start; slot--) if (isSame(storage[slot], cell)) return slot;
  return -1;
}

function count(storage: Storage, start: number, end: number, cell: Cell): number {
  let total = 0;
  for (let slot = start; slot < end; slot++) if (isSame(storage[slot], cell)) total++;
  return total;
}

function min(storage: Storage, start: number, end: number, best: Cell): Cell {
  for (let slot = start; slot < end; slot++) best = lesser(best, storage[slot]);
  return best;
}

function max(storage: Storage, start: number, end: number, best: Cell): Cell {
  for (let slot = start; slot < end; slot++) best = greater(best, storage[slot]);
  return best;
}

const scans = withSimd<Storage, Cell>(
  Float64Array,
  {
    indexOf,
    lastIndexOf,
    count,
    min,
    max,
  },
  KERNELS,
);

function insertionSort(storage: Storage, start: number, end: number): void {
  for (let next = start + 1; next < end; next++) {
    const cell = storage[next];
    let slot = next;
    for (; slot > start && precedes(cell, storage[slot - 1]); slot--) storage[slot] = storage[slot - 1];
    storage[slot] = cell;
  }
}

/** Whether one value fills nearly all of a sample. Counting it over and over would be slower than a comparison sort. */
function isNearlyConstant(values: Storage, usual: Cell): boolean {
  let others = 0;
  for (let probe = 0; probe < 16; probe++) if (values[Math.floor((probe * values.length) / 16)] !== usual) others++;
  return others < 3;
}

/** Sorts only the values that differ from `usual`, and opens a space for that one among them. */
function sortAround(values: Storage, usual: Cell): void {
  let others = 0;
  for (let slot = 0; slot < values.length; slot++) if (!Object.is(values[slot], usual)) values[others++] = values[slot];
  values.subarray(0, others).sort();
  let smaller = 0;
  while (smaller < others && precedes(values[smaller], usual)) smaller++;
  const usualEnd = values.length - others + smaller;
  values.copyWithin(usualEnd, smaller, others).fill(usual, smaller, usualEnd);
}

function sort(storage: Storage, start: number, end: number): void {
  let rising = start + 1;
  while (rising < end && !precedes(storage[rising], storage[rising - 1])) rising++;
  if (rising >= end) return;
  let falling = start + 1;
  while (falling < end && !precedes(storage[falling - 1], storage[falling])) falling++;
  if (falling < end && end - start <= 64) {
    insertionSort(storage, start, end);
    return;
  }
  const values = storage.subarray(start, end);
  const middle = values[values.length >>> 1];
  if (falling === end) values.reverse();
  else if (values.length < 200 || values.length > MAX_RADIX_LENGTH) values.sort();
  else if (isNearlyConstant(values, middle)) sortAround(values, middle);
  else {
    radixSort64(values, true);
    mendFloatOrder(values);
  }
}

const read = (storage: Storage, slot: number): Element => fromCell(readCell(storage, slot));

const write = (storage: Storage, slot: number, value: Element): void => {
  writeCell(storage, slot, toCell(value));
};

function isFew(values: unknown): values is ArrayLike<Element> {
  if (!Array.isArray(values) || values.length > 32) return false;
  for (let index = 0; index < values.length; index++) if (!isElement(values[index])) return false;
  return true;
}

function pack(values: ArrayLike<unknown>, storage: Storage, length: number): number {
  for (let index = 0; index < length; index++) {
    const value = values[index];
    if (!isElement(value)) return index;
    write(storage, index, value);
  }
  return length;
}

function unpack(storage: Storage, start: number, end: number, target: Element[], to: number): void {
  for (let slot = start; slot < end; slot++) target[to++] = read(storage, slot);
}

function shuffle(storage: Storage, length: number, pick: (bound: number) => number): void {
  for (let last = length - 1; last > 0; last--) {
    const other = pick(last + 1);
    const cell = readCell(storage, other);
    writeCell(storage, other, readCell(storage, last));
    writeCell(storage, last, cell);
  }
}

/** Knuth, Morris and Pratt's search, which never steps back and so can go from run to run. */
function matcher(pattern: Storage, length: number): Matcher<Storage> {
  const fallback = new Uint32Array(length + 1);
  const advance = (matched: number, cell: Cell): number => {
    while (matched > 0 && !isSame(readCell(pattern, matched), cell)) matched = fallback[matched];
    return isSame(readCell(pattern, matched), cell) ? matched + 1 : 0;
  };
  for (let slot = 1; slot < length; slot++) fallback[slot + 1] = advance(fallback[slot], readCell(pattern, slot));
  let matched = 0;
  const feed = (storage: Storage, start: number, end: number): number => {
    for (let slot = start; slot < end; slot++) {
      if (matched === 0) slot = scans.indexOf(storage, slot, end, readCell(pattern, 0));
      if (slot < 0) break;
      matched = advance(matched, readCell(storage, slot));
      if (matched === length) return slot + 1;
    }
    return -1;
  };
  return { feed };
}

/** What every empty list starts with, so that it allocates nothing. */
export const NO_STORAGE: Storage = allocate(0);

// Frozen, so that reactive frameworks leave it unwrapped and it can be compared by identity.
export const TYPE: ElementType<Element, Storage, Cell> = Object.freeze({
  name: "Float64",
  bits: 64,
  zero: ZERO,
  allowed: ALLOWED,
  Raw: Float64Array,
  scans,
  isElement,
  isFew,
  read,
  write,
  toCell,
  fromCell,
  allocate,
  move,
  fill,
  reverse,
  shuffle,
  pack,
  unpack,
  toRaw,
  equal,
  hash,
  compress,
  matcher,
  sort,
  sum,
});
