// Generated from templates/element.ts.hbs. Do not edit: change the template and run `npm run generate`.

import { toRaw } from "../../core/bits/bytes.js";
import { compress, fill, move, reverse } from "../../core/bits/moves.js";
import { equal, flagScans, hash } from "../../core/bits/scans.js";
import { allocate as allocateWords } from "../../core/bits/words.js";
import { type ElementType, type Matcher } from "../../core/element-type.js";
import { WordLoops } from "../../core/simd/flags.js";

type Element = boolean;
type Cell = number;
type Storage = Int32Array<ArrayBuffer>;

/** Assembled from templates/kernels.wat.hbs. */
const KERNELS =
  "AGFzbQEAAAABDQJgAX8Bf2AEf39/fwACFAEHc2NyYXRjaAZtZW1vcnkCAQEBAwMCAAEHEwIFY291bnQAAAdjb21iaW5lAAEKiAECNQEBfgNAIABBIGshACABIAApAwB7IAApAwh7fCAAKQMQeyAAKQMYe3x8fCEBIAANAAsgAacLUAEFeyAB/REhBiAC/REhByAD/REhCANAIABBEGsiAP0ABAAhBCAA/QAEgIABIQUgACAEIAUgBv1OIAf9Uf1OIAUgCP1O/VH9CwQAIAANAAsL";

const ZERO = false;
const ALLOWED = "true or false";

export function isElement(value: unknown): value is Element {
  return typeof value === "boolean";
}

function toCell(value: Element): Cell {
  return +value & 1;
}

function fromCell(cell: Cell): Element {
  return cell !== 0;
}

function isSame(a: Cell, b: Cell): boolean {
  return a === b;
}

export const allocate = allocateWords;
export const LOOPS: WordLoops = new WordLoops(KERNELS);
const scans = flagScans(LOOPS);

function readCell(words: Storage, bit: number): Cell {
  return (words[bit >>> 5] >>> (bit & 31)) & 1;
}

function writeCell(words: Storage, bit: number, cell: Cell): void {
  // Without a branch, since flags are often unpredictable.
  words[bit >>> 5] = (words[bit >>> 5] & ~(1 << (bit & 31))) | (cell << (bit & 31));
}

export function read(storage: Storage, slot: number): Element {
  return fromCell(readCell(storage, slot));
}

export function write(storage: Storage, slot: number, value: Element): void {
  writeCell(storage, slot, toCell(value));
}

/** Whether `values` are all elements, and so few that writing them one by one beats setting up a bulk copy. */
export function isFew(values: unknown): values is ArrayLike<Element> {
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
  name: "Boolean",
  bits: 1,
  zero: ZERO,
  allowed: ALLOWED,
  Raw: Uint8Array,
  scans,
  isElement,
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
});
