// Generated from templates/element.ts.hbs. Do not edit: change the template and run `npm run generate`.

import { add, addExactly, HASH_BASE, joinHashes, type Total } from "../../core/arithmetic.js";
import { lowestBit, readBits } from "../../core/bits/words.js";
import { failDetached } from "../../core/checks.js";
import { type ElementType, GREATEST, LEAST, type Measure, NO_PLACE, TOTAL } from "../../core/element-type.js";
import { MAX_RADIX_LENGTH } from "../../core/limits.js";
import { withSimd } from "../../core/simd/scans.js";
import { MIN_SIMD_LENGTH } from "../../core/simd/sizes.js";
import { radixSort64 } from "../../core/sort/radix64.js";
import type { Store } from "../../core/store/store.js";

type Element = bigint;
type Cell = bigint;
type Storage = BigInt64Array<ArrayBuffer>;

/** WebAssembly, in hex. Its text is kernels/bigint64.wat, in dist and in src/generated. */
const KERNELS =
  "0061736d0100000001100360017f017f60017f0060017f027e7e02070100000201010103070600000001010207330607696e6465784f6600000b6c617374496e6465784f66000105636f756e740002036d696e0003036d617800040373756d00050ac903065c02017f017b41808001fd0a03002102034020022001fd000400fdd60120022001fd000410fdd601fd5020022001fd000420fdd60120022001fd000430fdd601fd50fd50fd53044020010f0b200141c0006a22012000490d000b417f0b5901017b41808001fd0a030021010340200041c0006b210020012000fd000400fdd60120012000fd000410fdd601fd5020012000fd000420fdd60120012000fd000430fdd601fd50fd50fd53044020000f0b20000d000b417f0b3402017f017b41808001fd0a030021020340200041106b2100200120022000fd000400fdd601fdc401696a210120000d000b20010b4501027b4100fd00040021010340200041106b2200fd00040021022002200120024200fd12fd5120014200fd12fd51fdd801fd52210120000d000b418080012001fd0b04000b4501027b4100fd00040021010340200041106b2200fd00040021022002200120024200fd12fd5120014200fd12fd51fdd901fd52210120000d000b418080012001fd0b04000b4f01037b0340200041106b2200fd00040021012002200142ffffffff0ffd12fd4efdce012102200320014120fdcc01fdce01210320000d000b2002fd1d002002fd1d017c2003fd1d002003fd1d017c0b";

// What is called for each element is a constant: the engine inlines one without first checking that it is the same.

const ZERO = 0n;
const ALLOWED = "a bigint from -9223372036854775808 to 9223372036854775807";

const isElement = (value: unknown): value is Element => typeof value === "bigint" && BigInt.asIntN(64, value) === value;

// As declarations, which a minifier knows that it can leave out.

function toCell(value: Element): Cell {
  return value;
}

function fromCell(cell: Cell): Element {
  return cell;
}

function asStored(value: Element): Element {
  return value;
}

const isSame = (a: Cell, b: Cell): boolean => a === b;

const precedes = (a: Cell, b: Cell): boolean => a < b;

const lesser = (a: Cell, b: Cell): Cell => (b < a ? b : a);

const greater = (a: Cell, b: Cell): Cell => (b > a ? b : a);

const hashed = new BigInt64Array(8 / BigInt64Array.BYTES_PER_ELEMENT);
const hashedWords = new Int32Array(hashed.buffer);

const hashOf = (cell: Cell): number => {
  hashed[0] = cell;
  // Multiplied, so that two small numbers packed side by side do not cancel out.
  const mixed = Math.imul(hashedWords[1], 0x85ebca6b);
  return hashedWords[0] ^ mixed ^ (mixed >>> 15);
};

/** The engine keeps up to 64 bytes on its heap, where they are cheap to make but costly to take a view of. */
const MAX_SHORT_RUN = 32;

function allocate(slots: number): Storage {
  return new BigInt64Array(slots);
}

const isAttached = (storage: Storage): boolean => storage.length !== 0;

/** None, if the storage was transferred away. */
const slotsOf = (storage: Storage, _slots: number): number => storage.length;

const checkAttached = (storage: Storage): void => {
  if (!isAttached(storage)) failDetached("BigInt64 list");
};

const readCell = (storage: Storage, slot: number): Cell => {
  // The engine checks the bounds anyway, so noticing a detached buffer costs nothing.
  return storage[slot] ?? failDetached("BigInt64 list");
};

const writeCell = (storage: Storage, slot: number, cell: Cell): void => {
  storage[slot] = cell;
};

function move(source: Storage, from: number, target: Storage, to: number, count: number): void {
  // A loop beats `copyWithin` below a dozen elements, and taking a view for longer.
  if (source === target ? count >= 12 : count > MAX_SHORT_RUN || (count >= 12 && count === source.length)) {
    if (source === target) target.copyWithin(to, from, from + count);
    else target.set(count === source.length ? source : source.subarray(from, from + count), to);
  } else if (to < from) {
    for (let step = 0; step < count; step++) target[to + step] = source[from + step];
  } else {
    for (let step = count - 1; step >= 0; step--) target[to + step] = source[from + step];
  }
}

function copyOf(storage: Storage, start: number, end: number): Storage {
  // The constructor is the quickest by far, and copies a Buffer too. `slice` takes as long as a loop over a dozen.
  if (end - start === storage.length) return new BigInt64Array(storage);
  if (end - start > 12) return storage.slice(start, end);
  const copy = allocate(end - start);
  for (let slot = start; slot < end; slot++) copy[slot - start] = storage[slot];
  return copy;
}

function fill(storage: Storage, start: number, end: number, cell: Cell): void {
  if (end - start > 32) storage.fill(cell, start, end);
  else for (let slot = start; slot < end; slot++) storage[slot] = cell;
}

function reverse(storage: Storage, start: number, end: number): void {
  if (end - start === storage.length) storage.reverse();
  else if (end - start > 128) storage.subarray(start, end).reverse();
  else {
    for (end--; start < end; start++, end--) {
      const cell = storage[start];
      storage[start] = storage[end];
      storage[end] = cell;
    }
  }
}

function toRaw(storage: Storage, start: number, end: number): Storage {
  return storage.subarray(start, end);
}

function compress(
  source: Storage,
  start: number,
  end: number,
  mask: Int32Array,
  bit: number,
  target: Storage,
  to: number,
): number {
  for (; start < end; start += 32, bit += 32) {
    for (let rest = readBits(mask, bit, Math.min(32, end - start)); rest !== 0; rest &= rest - 1) {
      target[to++] = source[start + lowestBit(rest)];
    }
  }
  return to;
}

function equal(storage: Storage, start: number, other: Storage, otherStart: number, count: number): boolean {
  for (let step = 0; step < count; step++) if (!isSame(storage[start + step], other[otherStart + step])) return false;
  return true;
}

function hashRun(storage: Storage, start: number, end: number): number {
  let hash = 0;
  for (let slot = start; slot < end; slot++) hash = (Math.imul(hash, HASH_BASE) + hashOf(storage[slot])) | 0;
  return hash;
}

function canonicalize(): void {}

const PLAIN = Object.freeze({
  indexOf(storage: Storage, start: number, end: number, cell: Cell): number {
    for (let slot = start; slot < end; slot++) if (isSame(storage[slot], cell)) return slot;
    return -1;
  },

  lastIndexOf(storage: Storage, start: number, end: number, cell: Cell): number {
    for (let slot = end - 1; slot >= start; slot--) if (isSame(storage[slot], cell)) return slot;
    return -1;
  },

  count(storage: Storage, start: number, end: number, cell: Cell): number {
    let total = 0;
    for (let slot = start; slot < end; slot++) if (isSame(storage[slot], cell)) total++;
    return total;
  },

  min(storage: Storage, start: number, end: number): Cell {
    let best = storage[start];
    for (let slot = start + 1; slot < end; slot++) best = lesser(best, storage[slot]);
    return best;
  },

  max(storage: Storage, start: number, end: number): Cell {
    let best = storage[start];
    for (let slot = start + 1; slot < end; slot++) best = greater(best, storage[slot]);
    return best;
  },

  sum(storage: Storage, start: number, end: number): Total {
    let total = ZERO;
    for (let slot = start; slot < end; slot++) total += storage[slot];
    return total;
  },
});

const SIMD = withSimd<Storage, Cell>(BigInt64Array, PLAIN, lesser, greater, KERNELS);

const indexOf = (storage: Storage, start: number, end: number, cell: Cell): number =>
  end - start < MIN_SIMD_LENGTH ? PLAIN.indexOf(storage, start, end, cell) : SIMD.indexOf(storage, start, end, cell);

const lastIndexOf = (storage: Storage, start: number, end: number, cell: Cell): number =>
  end - start < MIN_SIMD_LENGTH
    ? PLAIN.lastIndexOf(storage, start, end, cell)
    : SIMD.lastIndexOf(storage, start, end, cell);

const count = (storage: Storage, start: number, end: number, cell: Cell): number =>
  end - start < MIN_SIMD_LENGTH ? PLAIN.count(storage, start, end, cell) : SIMD.count(storage, start, end, cell);

const min = (storage: Storage, start: number, end: number): Cell =>
  end - start < MIN_SIMD_LENGTH ? PLAIN.min(storage, start, end) : SIMD.min(storage, start, end);

const max = (storage: Storage, start: number, end: number): Cell =>
  end - start < MIN_SIMD_LENGTH ? PLAIN.max(storage, start, end) : SIMD.max(storage, start, end);

const sum = (storage: Storage, start: number, end: number): Total =>
  end - start < MIN_SIMD_LENGTH ? PLAIN.sum(storage, start, end) : SIMD.sum(storage, start, end);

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
  for (let probe = 0; probe < 16; probe++) if (values[probe * (values.length >>> 4)] !== usual) others++;
  return others < 3;
}

/** Sorts only the values that differ from `usual`, and opens a space for that one among them. */
function sortAround(values: Storage, usual: Cell): void {
  let others = 0;
  for (let slot = 0; slot < values.length; slot++) if (values[slot] !== usual) values[others++] = values[slot];
  values.subarray(0, others).sort();
  let smaller = 0;
  while (smaller < others && precedes(values[smaller], usual)) smaller++;
  const usualEnd = values.length - others + smaller;
  values.copyWithin(usualEnd, smaller, others).fill(usual, smaller, usualEnd);
}

export function sort(storage: Storage, start: number, end: number): void {
  // Looking for an order in so few would cost more than it can save.
  if (end - start <= 12) {
    insertionSort(storage, start, end);
    return;
  }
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
  }
}

export { readCell as read, writeCell as write };

type Compare = (a: Element, b: Element) => number;

/** A stable merge sort of `target`. `spare` holds the same elements at first, and is left in any order. */
export function sortBy(target: Storage, spare: Storage, start: number, end: number, compare: Compare): void {
  if (end - start <= 6) {
    for (let next = start + 1; next < end; next++) {
      const cell = readCell(target, next);
      let slot = next;
      for (; slot > start && compare(fromCell(readCell(target, slot - 1)), fromCell(cell)) > 0; slot--)
        writeCell(target, slot, readCell(target, slot - 1));
      writeCell(target, slot, cell);
    }
    return;
  }
  const middle = (start + end) >>> 1;
  sortBy(spare, target, start, middle, compare);
  sortBy(spare, target, middle, end, compare);
  let left = start;
  let right = middle;
  let to = start;
  if (compare(fromCell(readCell(spare, middle - 1)), fromCell(readCell(spare, middle))) > 0) {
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

/** `sought` need not be a cell that can be stored. */
const isBefore = (cell: Cell, sought: Cell): boolean => !(cell >= sought);

const EMPTY = 0;
const PRESENT = 1;
const TICKED = 2;

let spareMembers: Members | null = null;

const FIRST_TABLE_BITS = 6;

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
  private cells = new BigInt64Array(2 ** FIRST_TABLE_BITS);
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
    if (!isElement(value) || (this.present !== null && !this.present.has(toCell(value)))) {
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
    if (2 * ++this.size > this.marks.length) this.enlarge();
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

  private enlarge(): void {
    const { cells, marks } = this;
    this.cells = new BigInt64Array(4 * marks.length);
    this.marks = new Uint8Array(4 * marks.length);
    this.shift -= 2;
    this.size = 0;
    for (let place = 0; place < marks.length; place++) if (marks[place] !== EMPTY) this.add(cells[place]);
  }
}

function addMembers(storage: Storage, start: number, end: number, members: Members): number {
  for (let slot = start; slot < end; slot++) members.add(readCell(storage, slot));
  return -1;
}

/** A scan of an array of any kind. */
export function offerEach(values: ArrayLike<unknown>, start: number, end: number, members: Members): number {
  for (let index = start; index < end; index++) members.offer(values[index]);
  return -1;
}

export function findMember(storage: Storage, start: number, end: number, members: Members): number {
  for (let slot = start; slot < end; slot++) if (members.has(readCell(storage, slot))) return slot;
  return -1;
}

/** Stops where the last member that had not been seen is. */
export function tickMembers(storage: Storage, start: number, end: number, members: Members): number {
  for (let slot = start; slot < end; slot++) if (members.tick(readCell(storage, slot))) return slot;
  return -1;
}

export function addToSet(storage: Storage, start: number, end: number, set: Set<Element>): number {
  for (let slot = start; slot < end; slot++) set.add(fromCell(readCell(storage, slot)));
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
export const COUNT: Measure<Storage, number, Cell> = { place: NO_PLACE, ofRun: count, join: add };
export const MIN: Measure<Storage, Cell> = { place: LEAST, ofRun: min, join: lesser };
export const MAX: Measure<Storage, Cell> = { place: GREATEST, ofRun: max, join: greater };
export const SUM: Measure<Storage, Total> = { place: TOTAL, ofRun: sum, join: addExactly };

export {
  allocate,
  asStored,
  checkAttached,
  copyOf,
  fromCell,
  indexOf,
  isAttached,
  isBefore,
  isElement,
  isSame,
  lastIndexOf,
  move,
  readCell,
  slotsOf,
  toCell,
  writeCell,
};

// Frozen, so that the engine can take its functions for constants.
export const TYPE = Object.freeze({
  name: "BigInt64",
  bits: 64,
  zero: ZERO as Element,
  allowed: ALLOWED,
  Raw: BigInt64Array,
  noStorage: allocate(0),
  spareBatches: { first: null },
  isElement,
  read: readCell,
  write: writeCell,
  toCell,
  checkAttached,
  allocate,
  copyOf,
  move,
  fill,
  reverse,
  indexOf,
  lastIndexOf,
  canonicalize,
  toRaw,
  equal,
  compress,
}) satisfies ElementType<Element, Storage>;
