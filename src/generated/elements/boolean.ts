// Generated from templates/flag-element.ts.hbs. Do not edit: change the template and run `npm run generate`.

import { add, joinHashes } from "../../core/arithmetic.js";
import { unpackBits } from "../../core/bits/bytes.js";
import { sortFlags } from "../../core/bits/flags.js";
import { compress, copyOf, fill, move, reverse } from "../../core/bits/moves.js";
import { countBits, equal, hashRun, indexOf, lastIndexOf } from "../../core/bits/scans.js";
import { withSkipping } from "../../core/bits/tree-search.js";
import { allocate } from "../../core/bits/words.js";
import { type ElementType, type Measure, NOT_CACHED, type Scan, TOTAL } from "../../core/element-type.js";
import { MAX_BIG_LENGTH } from "../../core/limits.js";
import type { Mapper } from "../../core/list/callbacks.js";
import { isList } from "../../core/list/recognition.js";
import type { ReadonlyPrimitiveList } from "../../core/list/types.js";
import { bytesOf, hasElements, isTypedArray } from "../../core/raw.js";
import { WordLoops } from "../../core/simd/flags.js";
import type { Collector } from "../../core/store/collector.js";
import type { Source } from "../../core/store/sources.js";
import type { Store } from "../../core/store/store.js";
import { elementError, iterate } from "../../core/values.js";

type Element = boolean;
type Cell = number;
type Storage = Int32Array<ArrayBuffer>;
type Raw = Uint8Array<ArrayBuffer>;

/** A WebAssembly module in hex. Its source is kernels/boolean.wat, in dist and in src/generated. */
const KERNELS =
  "0061736d01000000010d0260017f017f60047f7f7f7f0002070100000201010103040300000107210305636f756e7400000b636f756e74436f6d6d6f6e000107636f6d62696e6500020aca03033501017e0340200041206b2100200120002903007b20002903087b7c20002903107b20002903187b7c7c7c210120000d000b2001a70b920101017e0340200041c0006b21002001200029030020002903808001837b7c200029030820002903888001837b7c200029031020002903908001837b7c200029031820002903988001837b7c200029032020002903a08001837b7c200029032820002903a88001837b7c200029033020002903b08001837b7c200029033820002903b88001837b7c210120000d000b2001a70bfd0101087b2001fd1121092002fd11210a2003fd11210b0340200041c0006b21002000418080016afd00040021082000fd00040020082009fd4e200afd51fd4e2008200bfd4efd5121042000418080016afd00041021082000fd00041020082009fd4e200afd51fd4e2008200bfd4efd5121052000418080016afd00042021082000fd00042020082009fd4e200afd51fd4e2008200bfd4efd5121062000418080016afd00043021082000fd00043020082009fd4e200afd51fd4e2008200bfd4efd5121072000418090026a2004fd0b04002000418090026a2005fd0b04102000418090026a2006fd0b04202000418090026a2007fd0b043020000d000b0b";

// Functions that run for each element are declared with `const`. V8 inlines a constant without first checking that it
// is still the same function.

const ZERO = false;
const ALLOWED = "true or false";

// These functions avoid `typeof` and `?:`, which would branch on the flag and be mispredicted half the time. They also
// avoid `!`, which tests for every falsy value.
const isElement = (value: unknown): value is Element => (+(value === true) | +(value === false)) !== 0;

const toCell = (value: Element): Cell => +(value === true);

export const fromCell = (cell: Cell): Element => cell !== 0;

export const searchCell = toCell;

/** Always returns false, because no TypedArray holds booleans. */
export const isRawValues = (_values: unknown): _values is Storage => false;

export const sourceOf = (_values: unknown): Source | null => null;

export const isExact = isElement;

/** Returns the value that would be stored. `setQuick` does not check, so any value is converted by truthiness. */
export const asStored = (value: Element): Element => (isElement(value) ? value : Boolean(value));

export const isSame = (a: Cell, b: Cell): boolean => a === b;

export const isBefore = (cell: Cell, needle: Cell): boolean => cell < needle;

export const fromJsonElement = (item: unknown): unknown => item;

export const LOOPS: WordLoops = new WordLoops(KERNELS);

// These let a big list skip the subtrees whose summaries show that they lack the flag.
withSkipping(indexOf);
withSkipping(lastIndexOf);

/** Always returns true. The words are never handed out, so their buffer cannot be transferred away. */
export const isAttached = (_words: Storage): boolean => true;

const writableSlots = (_words: Storage, slots: number): number => slots;

const checkAttached = (_words: Storage): void => {};

export const readCell = (words: Storage, bit: number): Cell => (words[bit >>> 5] >>> (bit & 31)) & 1;

export const writeCell = (words: Storage, bit: number, cell: Cell): void => {
  words[bit >>> 5] = (words[bit >>> 5] & ~(1 << bit)) | (cell << bit);
};

/** Unpacks the first `count` flags into a new array of one byte each. */
export function rawOf(words: Storage, count: number): Raw {
  const bytes = new Uint8Array(count);
  unpackBits(words, 0, count, bytes, 0);
  return bytes;
}

/** Unpacks a range of a store into the user's array, starting at position `to`. */
export function copyToRaw(store: Store<Storage>, index: number, count: number, target: Raw, to: number): void {
  for (let done = 0, run = 0; done < count; done += run) {
    const bit = store.locate(index + done);
    run = Math.min(store.runEnd(index + done) - index, count) - done;
    unpackBits(store.storage, bit, bit + run, target, to + done);
  }
}

/** Clears the unused bits of the last byte. */
function canonicalize(words: Storage, count: number): void {
  fill(words, count, 8 * Math.ceil(count / 8), 0);
}

/**
 * Returns the next slot that holds a value not yet seen in this run, or `end`. A flag has only two values, so a scan
 * visits just the run's first slot and the first slot that differs from it.
 */
const nextDifferent = (words: Storage, start: number, bit: number, end: number): number => {
  const other = bit === start ? indexOf(words, start, end, 1 - readCell(words, start)) : -1;
  return other < 0 ? end : other;
};

const scanForStart = (_pattern: Storage, _length: number, _span: number): Scan<Storage, Cell> => indexOf;

/** The measure that counts set flags. */
export const SET_FLAG_COUNT: Measure<Storage, number> = {
  summaryIndex: TOTAL,
  ofRun: (words, start, end) => countBits(LOOPS, words, start, end),
  join: add,
};

export function countIn(store: Store<Storage>, index: number, end: number, cell: Cell): number {
  const set = store.fold(index, end, SET_FLAG_COUNT);
  return cell === 1 ? set : end - index - set;
}

export const minOf = (store: Store<Storage>, index: number, end: number): Element =>
  store.find(index, end, indexOf, 0) < 0;

export const maxOf = (store: Store<Storage>, index: number, end: number): Element =>
  store.find(index, end, indexOf, 1) >= 0;

export const MAX_SORTED_LENGTH: number = MAX_BIG_LENGTH;

/** Sorts a range by counting its clear flags. */
export function sortRange(store: Store<Storage>, length: number, index: number, count: number): void {
  sortFlags(store, length, index, count, countIn(store, index, index + count, 0));
}

const read = (storage: Storage, slot: number): Element => fromCell(readCell(storage, slot));

const write = (storage: Storage, slot: number, value: Element): void => writeCell(storage, slot, toCell(value));

/** Adds one value that is already checked. */
export const collect = (collector: Collector<Storage>, value: Element): void => {
  collector.makeRoom();
  write(collector.scratch.storage, collector.buffered++, value);
};

/**
 * Checks the values from `index` to `stop` and writes them to storage, four at a time. Returns the index where it
 * stopped, which is at most three before `stop` or before an invalid value.
 *
 * V8 checks both arrays again at each step. With one value for each step, loading columns in order to group them takes
 * a quarter longer.
 */
function copyCheckedByFours(
  values: ArrayLike<unknown>,
  index: number,
  stop: number,
  storage: Storage,
  offset: number,
): number {
  for (; index + 4 <= stop; index += 4) {
    const a = values[index];
    const b = values[index + 1];
    const c = values[index + 2];
    const d = values[index + 3];
    if (!(isElement(a) && isElement(b) && isElement(c) && isElement(d))) break;
    write(storage, index + offset, a);
    write(storage, index + offset + 1, b);
    write(storage, index + offset + 2, c);
    write(storage, index + offset + 3, d);
  }
  return index;
}

/** Collects an array by index, filling the scratch space in batches. Its iterator would take three times as long. */
function collectArray(collector: Collector<Storage>, values: ArrayLike<unknown>, map: Mapper | undefined): void {
  const { storage } = collector.scratch;
  // The length is read at every step, as an iterator would read it, because `map` may change it.
  for (let index = 0; index < values.length; ) {
    const stop = index + collector.makeRoom();
    const offset = collector.buffered - index;
    if (map === undefined) index = copyCheckedByFours(values, index, Math.min(stop, values.length), storage, offset);
    for (; index < stop && index < values.length; index++) {
      const value = map === undefined ? values[index] : map(values[index] as never, index);
      if (!isElement(value)) throw elementError(collector.model, collector.method, value, index);
      write(storage, index + offset, value);
    }
    collector.buffered = index + offset;
  }
}

/** Collects another list by index. Its iterator would take twice as long. */
function collectList(
  collector: Collector<Storage>,
  list: ReadonlyPrimitiveList<unknown>,
  map: Mapper | undefined,
): void {
  const { storage } = collector.scratch;
  for (let index = 0; index < list._length; ) {
    const stop = index + collector.makeRoom();
    const offset = collector.buffered - index;
    for (; index < stop && index < list._length; index++) {
      const value = map === undefined ? list.getQuick(index) : map(list.getQuick(index) as never, index);
      if (!isElement(value)) throw elementError(collector.model, collector.method, value, index);
      write(storage, index + offset, value);
    }
    collector.buffered = index + offset;
  }
}

function collectIterable(collector: Collector<Storage>, values: unknown, map: Mapper | undefined): void {
  const { model, method } = collector;
  // With a map function, every list class accepts a string, as TypedArrays do.
  for (const item of iterate(model, method, values, model.lengthLimit, map !== undefined)) {
    const index = collector.length;
    const value = map === undefined ? item : map(item as never, index);
    if (!isElement(value)) throw elementError(model, method, value, index);
    collect(collector, value);
  }
}

/**
 * Checks each of `values`, or what `map` returns for it, and adds it to an empty collector. Returns the collector. No
 * value is read again between its check and its write, so a getter cannot swap it.
 */
export function collectValues(collector: Collector<Storage>, values: unknown, map?: Mapper): Collector<Storage> {
  const isArray = Array.isArray(values) || (isTypedArray(values) && hasElements(values));
  if (isArray || isList(values)) collector.expect(values.length);
  if (isArray) collectArray(collector, values, map);
  else if (isList(values)) collectList(collector, values, map);
  else collectIterable(collector, values, map);
  // `bytesOf` throws if `map` has transferred the buffer away.
  if (isTypedArray(values) && !hasElements(values)) bytesOf(collector.where, "values", values);
  return collector;
}

type Compare = (a: Element, b: Element) => number;

/**
 * Sorts a range of `target` with a stable merge sort. `spare` must start with the same elements, and is left in any
 * order. The two arrays swap roles at each level of the recursion, and short ranges are sorted by insertion.
 */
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
  // Halves that are already in order need no merge, only the copies below.
  if (compare(fromCell(readCell(spare, middle - 1)), fromCell(readCell(spare, middle))) > 0) {
    while (left < middle && right < end) {
      const a = readCell(spare, left);
      const b = readCell(spare, right);
      // This uses arithmetic, because a branch would be mispredicted half the time.
      const takesRight = +(compare(fromCell(a), fromCell(b)) > 0);
      writeCell(target, to++, readCell(spare, left + ((right - left) & -takesRight)));
      right += takesRight;
      left += 1 - takesRight;
    }
  }
  move(spare, left, target, to, middle - left);
  move(spare, right, target, to + middle - left, end - right);
}

// The state of an entry in `Members`: no member, a member, or a member that a scan has found in the list.
const EMPTY = 0;
const PRESENT = 1;
const SEEN = 2;

/** The list whose elements will be looked up in the set. */
interface SearchedList {
  readonly _store: Store<Storage>;
  readonly _length: number;
}

/** A set of values to look for in a list. It has one table entry for each possible value. */
export class Members {
  size = 0;
  private seenCount = 0;
  /** Whether an offered value was left out because it cannot be in the list. */
  hasImpossibleValue = false;
  private readonly marks = new Uint8Array(2 ** 1);

  constructor(readonly list: SearchedList) {}

  has(cell: Cell): boolean {
    return this.marks[cell & 255] !== EMPTY;
  }

  /** Marks `cell` as seen if it is a member. Returns true when that was the last unseen member. */
  markSeen(cell: Cell): boolean {
    if (this.marks[cell & 255] !== PRESENT) return false;
    this.marks[cell & 255] = SEEN;
    return ++this.seenCount === this.size;
  }

  /** Adds a value, unless it cannot be in the list. */
  offer(value: unknown): void {
    if (!isElement(value)) this.hasImpossibleValue = true;
    else if (!this.has(toCell(value))) {
      this.marks[toCell(value) & 255] = PRESENT;
      this.size++;
    }
  }
}

/** Offers a range of any array to `members`. It is a scan that never stops early. */
export function offerEach(values: ArrayLike<unknown>, start: number, end: number, members: Members): number {
  for (let index = start; index < end; index++) members.offer(values[index]);
  return -1;
}

/** Returns the first slot that holds a member, or -1. */
export function findMember(storage: Storage, start: number, end: number, members: Members): number {
  for (let slot = start; slot < end; slot = nextDifferent(storage, start, slot, end))
    if (members.has(readCell(storage, slot))) return slot;
  return -1;
}

/** Marks the members that occur in a run. Returns the slot at which all members have been seen, or -1. */
export function markMembersSeen(storage: Storage, start: number, end: number, members: Members): number {
  for (let slot = start; slot < end; slot = nextDifferent(storage, start, slot, end))
    if (members.markSeen(readCell(storage, slot))) return slot;
  return -1;
}

/** Adds the elements of a run to `set`. It is a scan that never stops early. */
export function addToSet(storage: Storage, start: number, end: number, set: Set<Element>): number {
  for (let slot = start; slot < end; slot = nextDifferent(storage, start, slot, end))
    set.add(fromCell(readCell(storage, slot)));
  return -1;
}

/**
 * The failure table for short patterns. Sharing it is safe, because a search runs no user code and rewrites every entry
 * that it reads, except the first two, which are always 0.
 */
const shortFailureTable = new Uint32Array(16);

/** Returns how many cells of the pattern match after `cell`, given that `matched` cells matched before it. */
const advanceMatch = (pattern: Storage, failureTable: Uint32Array, matched: number, cell: Cell): number => {
  while (matched > 0 && !isSame(readCell(pattern, matched), cell)) matched = failureTable[matched];
  return isSame(readCell(pattern, matched), cell) ? matched + 1 : 0;
};

/**
 * Returns the first index from `index` to `end` where the first `length` cells of `pattern` occur, or -1.
 *
 * This is the Knuth-Morris-Pratt search, which never steps back. After a mismatch with `k` cells matched,
 * `failureTable[k]` cells still match. While no cell matches, a faster scan skips to the next possible start.
 */
export function findSequence(
  store: Store<Storage>,
  index: number,
  end: number,
  pattern: Storage,
  length: number,
): number {
  const failureTable = length < shortFailureTable.length ? shortFailureTable : new Uint32Array(length + 1);
  for (let slot = 1; slot < length; slot++) {
    failureTable[slot + 1] = advanceMatch(pattern, failureTable, failureTable[slot], readCell(pattern, slot));
  }
  const skip = scanForStart(pattern, length, end - index);
  for (let matched = 0; index < end; index++) {
    if (matched === 0) index = store.find(index, end, skip, readCell(pattern, 0));
    if (index < 0) break;
    const slot = store.locate(index);
    matched = advanceMatch(pattern, failureTable, matched, readCell(store.storage, slot));
    if (matched === length) return index + 1 - length;
  }
  return -1;
}

export const HASH: Measure<Storage, number> = { summaryIndex: NOT_CACHED, ofRun: hashRun, join: joinHashes };

export { allocate, indexOf, lastIndexOf };

export const TYPE = Object.freeze({
  name: "Boolean",
  number: 11,
  bits: 1,
  isStoredRaw: false,
  zero: ZERO as Element,
  allowed: ALLOWED,
  Raw: Uint8Array,
  emptyStorage: allocate(0),
  [Symbol.toStringTag]: "ElementType",
  isElement,
  read,
  write,
  toCell,
  checkAttached,
  writableSlots,
  allocate,
  copyOf,
  move,
  fill,
  reverse,
  indexOf,
  lastIndexOf,
  canonicalize,
  equal,
  compress,
}) satisfies ElementType<Element, Storage>;
