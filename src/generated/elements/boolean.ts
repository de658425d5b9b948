// Generated from templates/element.ts.hbs. Do not edit: change the template and run `npm run generate`.

import { toRaw } from "../../core/bits/bytes.js";
import { compress, fill, move, reverse } from "../../core/bits/moves.js";
import { equal, flagScans, hash } from "../../core/bits/scans.js";
import { allocate as allocateWords } from "../../core/bits/words.js";
import type { ElementType, Matcher } from "../../core/element-type.js";
import { WordLoops } from "../../core/simd/flags.js";

type Element = boolean;
type Cell = number;
type Storage = Int32Array<ArrayBuffer>;

/** Assembled from templates/kernels.wat.hbs. */
const KERNELS =
  "AGFzbQEAAAABDQJgAX8Bf2AEf39/fwACFAEHc2NyYXRjaAZtZW1vcnkCAQEBAwMCAAEHEwIFY291bnQAAAdjb21iaW5lAAEKtgICNQEBfgNAIABBIGshACABIAApAwB7IAApAwh7fCAAKQMQeyAAKQMYe3x8fCEBIAANAAsgAacL/QEBCHsgAf0RIQkgAv0RIQogA/0RIQsDQCAAQcAAayEAIABBgIABav0ABAAhCCAA/QAEACAIIAn9TiAK/VH9TiAIIAv9Tv1RIQQgAEGAgAFq/QAEECEIIAD9AAQQIAggCf1OIAr9Uf1OIAggC/1O/VEhBSAAQYCAAWr9AAQgIQggAP0ABCAgCCAJ/U4gCv1R/U4gCCAL/U79USEGIABBgIABav0ABDAhCCAA/QAEMCAIIAn9TiAK/VH9TiAIIAv9Tv1RIQcgAEGAkAJqIAT9CwQAIABBgJACaiAF/QsEECAAQYCQAmogBv0LBCAgAEGAkAJqIAf9CwQwIAANAAsL";

// What is called for each element is a constant: the engine inlines one without first checking that it is the same.

const ZERO = false;
const ALLOWED = "true or false";

const isElement = (value: unknown): value is Element => typeof value === "boolean";

const toCell = (value: Element): Cell => (value ? 1 : 0);

const fromCell = (cell: Cell): Element => cell !== 0;

const isSame = (a: Cell, b: Cell): boolean => a === b;

const allocate = allocateWords;
export const LOOPS: WordLoops = new WordLoops(KERNELS);
const scans = flagScans(LOOPS);

const readCell = (words: Storage, bit: number): Cell => (words[bit >>> 5] >>> (bit & 31)) & 1;

const writeCell = (words: Storage, bit: number, cell: Cell): void => {
  words[bit >>> 5] = (words[bit >>> 5] & ~(1 << bit)) | (cell << bit);
};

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
  name: "Boolean",
  bits: 1,
  zero: ZERO,
  allowed: ALLOWED,
  Raw: Uint8Array,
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
});
