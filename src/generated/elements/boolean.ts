// Generated from templates/element.ts.hbs. Do not edit: change the template and run `npm run generate`.

import { add, joinHashes } from "../../core/arithmetic.js";
import { toRaw } from "../../core/bits/bytes.js";
import { compress, copyOf, fill, move, reverse } from "../../core/bits/moves.js";
import { countBits, equal, hashRun, indexOf, lastIndexOf } from "../../core/bits/scans.js";
import { allocate } from "../../core/bits/words.js";
import { type ElementType, type Measure, NO_PLACE, TOTAL } from "../../core/element-type.js";
import { WordLoops } from "../../core/simd/flags.js";
import type { Store } from "../../core/store/store.js";

type Element = boolean;
type Cell = number;
type Storage = Int32Array<ArrayBuffer>;

/** Assembled from templates/kernels.wat.hbs. */
const KERNELS =
  "AGFzbQEAAAABDQJgAX8Bf2AEf39/fwACFAEHc2NyYXRjaAZtZW1vcnkCAQEBAwQDAAABByEDBWNvdW50AAALY291bnRDb21tb24AAQdjb21iaW5lAAIKygMDNQEBfgNAIABBIGshACABIAApAwB7IAApAwh7fCAAKQMQeyAAKQMYe3x8fCEBIAANAAsgAacLkgEBAX4DQCAAQcAAayEAIAEgACkDACAAKQOAgAGDe3wgACkDCCAAKQOIgAGDe3wgACkDECAAKQOQgAGDe3wgACkDGCAAKQOYgAGDe3wgACkDICAAKQOggAGDe3wgACkDKCAAKQOogAGDe3wgACkDMCAAKQOwgAGDe3wgACkDOCAAKQO4gAGDe3whASAADQALIAGnC/0BAQh7IAH9ESEJIAL9ESEKIAP9ESELA0AgAEHAAGshACAAQYCAAWr9AAQAIQggAP0ABAAgCCAJ/U4gCv1R/U4gCCAL/U79USEEIABBgIABav0ABBAhCCAA/QAEECAIIAn9TiAK/VH9TiAIIAv9Tv1RIQUgAEGAgAFq/QAEICEIIAD9AAQgIAggCf1OIAr9Uf1OIAggC/1O/VEhBiAAQYCAAWr9AAQwIQggAP0ABDAgCCAJ/U4gCv1R/U4gCCAL/U79USEHIABBgJACaiAE/QsEACAAQYCQAmogBf0LBBAgAEGAkAJqIAb9CwQgIABBgJACaiAH/QsEMCAADQALCw==";

// What is called for each element is a constant: the engine inlines one without first checking that it is the same.

const ZERO = false;
const ALLOWED = "true or false";

const isElement = (value: unknown): value is Element => typeof value === "boolean";

const toCell = (value: Element): Cell => (value ? 1 : 0);

const fromCell = (cell: Cell): Element => cell !== 0;

const asStored = (value: Element): Element => value;

const isSame = (a: Cell, b: Cell): boolean => a === b;

const hashOf = (cell: Cell): number => cell;

export const LOOPS: WordLoops = new WordLoops(KERNELS);

/** Words are never handed out, so nobody can transfer them away. */
const isAttached = (_words: Storage): boolean => true;

const slotsOf = (_words: Storage, slots: number): number => slots;

const checkAttached = (_words: Storage): void => {};

const readCell = (words: Storage, bit: number): Cell => (words[bit >>> 5] >>> (bit & 31)) & 1;

const writeCell = (words: Storage, bit: number, cell: Cell): void => {
  words[bit >>> 5] = (words[bit >>> 5] & ~(1 << bit)) | (cell << bit);
};

/** The next slot of a run that may hold a value which the run has not yet had, or -1. There are only two values. */
const nextNovelty = (words: Storage, start: number, bit: number, end: number): number =>
  bit === start ? indexOf(words, start, end, 1 - readCell(words, start)) : -1;

const countSet = (words: Storage, start: number, end: number): number => countBits(LOOPS, words, start, end);

const read = (storage: Storage, slot: number): Element => fromCell(readCell(storage, slot));

const write = (storage: Storage, slot: number, value: Element): void => {
  writeCell(storage, slot, toCell(value));
};

type Compare = (a: Element, b: Element) => number;

function insertionSortBy(storage: Storage, start: number, end: number, compare: Compare): void {
  for (let next = start + 1; next < end; next++) {
    const cell = readCell(storage, next);
    let slot = next;
    for (; slot > start && compare(read(storage, slot - 1), fromCell(cell)) > 0; slot--) {
      writeCell(storage, slot, readCell(storage, slot - 1));
    }
    writeCell(storage, slot, cell);
  }
}

/** A stable merge sort of `target`. `spare` holds the same elements at first, and is left in any order. */
export function sortBy(target: Storage, spare: Storage, start: number, end: number, compare: Compare): void {
  if (end - start <= 6) {
    insertionSortBy(target, start, end, compare);
    return;
  }
  const middle = (start + end) >>> 1;
  sortBy(spare, target, start, middle, compare);
  sortBy(spare, target, middle, end, compare);
  let left = start;
  let right = middle;
  let to = start;
  if (compare(read(spare, middle - 1), read(spare, middle)) > 0) {
    while (left < middle && right < end) {
      const a = readCell(spare, left);
      const b = readCell(spare, right);
      // Arithmetic rather than a branch, which the processor would guess wrong half the time.
      const takesRight = +(compare(fromCell(a), fromCell(b)) > 0);
      writeCell(target, to++, readCell(spare, left + ((right - left) & -takesRight)));
      right += takesRight;
      left += 1 - takesRight;
    }
  }
  move(spare, left, target, to, middle - left);
  move(spare, right, target, to + middle - left, end - right);
}

/** `value` need not be one that can be stored. */
const isBefore = (element: Element, value: Element): boolean => element < value;

const FIRST_TABLE_BITS = 6;
const [EMPTY, PRESENT, TICKED] = [0, 1, 2];

let spareMembers: Members | null = null;

interface Holder {
  readonly _store: Store<Storage>;
  readonly _length: number;
}

/** Values to look for in a list. Unlike a `Set` it has no limit of size, and a small one is reused. */
export class Members {
  size = 0;
  ticked = 0;
  /** Whether a value was left out because the list cannot have it. */
  hasStranger = false;
  private cells = new Int32Array(2 ** FIRST_TABLE_BITS);
  private marks = new Uint8Array(2 ** FIRST_TABLE_BITS);
  private shift = 32 - FIRST_TABLE_BITS;
  private list: Holder | null = null;
  /** The list's own elements, once the values outnumber them. From then on only those are let in. */
  private present: Members | null = null;

  static open(list: Holder): Members {
    const members = spareMembers ?? new Members();
    spareMembers = null;
    members.list = list;
    return members;
  }

  has(cell: Cell): boolean {
    return this.marks[this.placeOf(cell)] !== EMPTY;
  }

  /** Notes that a member was seen. Returns whether all have been. */
  tick(cell: Cell): boolean {
    const place = this.placeOf(cell);
    if (this.marks[place] !== PRESENT) return false;
    this.marks[place] = TICKED;
    return ++this.ticked === this.size;
  }

  offer(value: unknown): void {
    const isPossible = isElement(value) && isSame(toCell(asStored(value)), toCell(value));
    if (!isPossible || (this.present !== null && !this.present.has(toCell(value)))) {
      this.hasStranger = true;
      return;
    }
    this.add(toCell(value));
    const list = this.list as Holder;
    if (this.present !== null || this.size <= Math.max(list._length, 2 ** FIRST_TABLE_BITS)) return;
    this.present = new Members();
    list._store.find(0, list._length, addMembers, this.present);
  }

  add(cell: Cell): void {
    const place = this.placeOf(cell);
    if (this.marks[place] !== EMPTY) return;
    this.cells[place] = cell;
    this.marks[place] = PRESENT;
    if (2 * ++this.size > this.marks.length) this.grow();
  }

  close(): void {
    if (this.marks.length > 2 ** FIRST_TABLE_BITS) return;
    this.marks.fill(EMPTY);
    this.size = this.ticked = 0;
    this.hasStranger = false;
    this.list = null;
    spareMembers = this;
  }

  private placeOf(cell: Cell): number {
    const { cells, marks } = this;
    let place = Math.imul(hashOf(cell), 0x9e3779b1) >>> this.shift;
    while (marks[place] !== EMPTY && !isSame(cells[place], cell)) place = place + 1 < marks.length ? place + 1 : 0;
    return place;
  }

  private grow(): void {
    const { cells, marks } = this;
    this.cells = new Int32Array(4 * marks.length);
    this.marks = new Uint8Array(4 * marks.length);
    this.shift -= 2;
    this.size = 0;
    for (let place = 0; place < marks.length; place++) if (marks[place] !== EMPTY) this.add(cells[place]);
  }
}

function addMembers(storage: Storage, start: number, end: number, members: Members): number {
  for (let slot = start; slot >= 0; slot = nextNovelty(storage, start, slot, end)) members.add(readCell(storage, slot));
  return -1;
}

/** A scan of an array of any kind. */
export function offerEach(values: ArrayLike<unknown>, start: number, end: number, members: Members): number {
  for (let index = start; index < end; index++) members.offer(values[index]);
  return -1;
}

export function findMember(storage: Storage, start: number, end: number, members: Members): number {
  let slot = start;
  while (slot >= 0 && !members.has(readCell(storage, slot))) slot = nextNovelty(storage, start, slot, end);
  return slot;
}

/** Stops where the last member that had not been seen is. */
export function tickMembers(storage: Storage, start: number, end: number, members: Members): number {
  let slot = start;
  while (slot >= 0 && !members.tick(readCell(storage, slot))) slot = nextNovelty(storage, start, slot, end);
  return slot;
}

export function addToSet(storage: Storage, start: number, end: number, set: Set<Element>): number {
  for (let slot = start; slot >= 0; slot = nextNovelty(storage, start, slot, end)) set.add(read(storage, slot));
  return -1;
}

const shortFallback = new Uint32Array(16);

const advanceMatch = (pattern: Storage, fallback: Uint32Array, matched: number, cell: Cell): number => {
  while (matched > 0 && !isSame(readCell(pattern, matched), cell)) matched = fallback[matched];
  return isSame(readCell(pattern, matched), cell) ? matched + 1 : 0;
};

/** Knuth, Morris and Pratt's search, which never steps back. Where nothing matches yet, a faster scan skips ahead. */
export function findSequence(
  store: Store<Storage>,
  index: number,
  end: number,
  pattern: Storage,
  length: number,
): number {
  const fallback = length < shortFallback.length ? shortFallback : new Uint32Array(length + 1);
  for (let slot = 1; slot < length; slot++) {
    fallback[slot + 1] = advanceMatch(pattern, fallback, fallback[slot], readCell(pattern, slot));
  }
  const skip = indexOf;
  for (let matched = 0; index < end; index++) {
    if (matched === 0) index = store.find(index, end, skip, readCell(pattern, 0));
    if (index < 0) break;
    const slot = store.locate(index);
    matched = advanceMatch(pattern, fallback, matched, readCell(store.storage, slot));
    if (matched === length) return index + 1 - length;
  }
  return -1;
}

export const HASH: Measure<Storage, number> = { place: NO_PLACE, ofRun: hashRun, join: joinHashes };
export const TALLY: Measure<Storage, number> = { place: TOTAL, ofRun: countSet, join: add };

/** What only this type's list classes use. They bind these to constants, as they could not do with imports. */
export const CELLS = Object.freeze({ asStored, fromCell, isAttached, isBefore, isSame, readCell, slotsOf, writeCell });

// Frozen, so that the engine can take its functions for constants.
export const TYPE = Object.freeze({
  name: "Boolean",
  bits: 1,
  zero: ZERO as Element,
  allowed: ALLOWED,
  Raw: Uint8Array,
  noStorage: allocate(0),
  spareBatches: { first: null },
  isElement,
  read,
  write,
  toCell,
  checkAttached,
  allocate,
  copyOf,
  move,
  fill,
  reverse,
  indexOf,
  lastIndexOf,
  toRaw,
  equal,
  compress,
}) satisfies ElementType<Element, Storage>;
