// Generated from templates/cell-element.ts.hbs. Do not edit: change the template and run `npm run generate`.

import { add, HASH_BASE, joinHashes, randomSeed, seededHash } from "../../core/arithmetic.js";
import { lowestBit, readBits, WORD_BITS } from "../../core/bits/words.js";
import { failDetached } from "../../core/checks.js";
import { TextSource } from "../../core/code-units.js";
import {
  type Change,
  type ElementType,
  MAXIMUM,
  type Measure,
  MINIMUM,
  NOT_CACHED,
  type Scan,
} from "../../core/element-type.js";
import { MAX_RADIX_LENGTH, MAX_RAW_LENGTH } from "../../core/limits.js";
import type { Mapper } from "../../core/list/callbacks.js";
import { isList } from "../../core/list/recognition.js";
import type { ReadonlyPrimitiveList } from "../../core/list/types.js";
import { bytesOf, hasElements, isTypedArray } from "../../core/raw.js";
import { withSimd } from "../../core/simd/scans.js";
import { MIN_SIMD_LENGTH } from "../../core/simd/sizes.js";
import { countingSort } from "../../core/sort/counting.js";
import type { Collector } from "../../core/store/collector.js";
import { changeAsOneRun } from "../../core/store/runs.js";
import type { Source } from "../../core/store/sources.js";
import type { Store } from "../../core/store/store.js";
import { elementError, iterate } from "../../core/values.js";

type Element = string;
type Cell = number;
type Storage = Uint16Array<ArrayBuffer>;
type Raw = Uint16Array<ArrayBuffer>;

/** A WebAssembly module in hex. Its source is kernels/char.wat, in dist and in src/generated. */
const KERNELS =
  "0061736d01000000010a0260017f017f60017f000207010000020101010306050000000101072d0507696e6465784f6600000b6c617374496e6465784f66000105636f756e740002036d696e0003036d617800040a8003055802017f017b41808001fd0801002102034020022001fd000400fd2d20022001fd000410fd2dfd5020022001fd000420fd2d20022001fd000430fd2dfd50fd50fd53044020010f0b200141c0006a22012000490d000b417f0b5501017b41808001fd08010021010340200041c0006b210020012000fd000400fd2d20012000fd000410fd2dfd5020012000fd000420fd2d20012000fd000430fd2dfd50fd50fd53044020000f0b20000d000b417f0b3302017f017b41808001fd08010021020340200041106b2100200120022000fd000400fd2dfd8401696a210120000d000b20010b4d01017b4100fd00040021010340200041c0006b21002000fd0004002000fd000410fd97012000fd0004202000fd000430fd9701fd97012001fd9701210120000d000b418080012001fd0b04000b4d01017b4100fd00040021010340200041c0006b21002000fd0004002000fd000410fd99012000fd0004202000fd000430fd9901fd99012001fd9901210120000d000b418080012001fd0b04000b";

// Functions that run for each element are declared with `const`. V8 inlines a constant without first checking that it
// is still the same function.

const ZERO = "\0";
const ALLOWED = "a string of one UTF-16 code unit";

const isElement = (value: unknown): value is Element => typeof value === "string" && value.length === 1;

const toCell = (value: Element): Cell => value.charCodeAt(0);

export const fromCell = (cell: Cell): Element => String.fromCharCode(cell);

/** Returns the cell that a binary search compares with. A longer string sorts after its first char. */
export const searchCell = (value: Element): Cell => toCell(value) + (value.length > 1 ? 1 : 0);

/** Always returns false, because no TypedArray holds strings. */
export const isRawValues = (_values: unknown): _values is Storage => false;

/** Returns a string as a source, or `null` for other values, which must be checked one by one. */
export const sourceOf = (values: unknown): Source | null =>
  typeof values === "string" ? new TextSource(values) : null;

/** Returns whether a list can hold `value` without changing it. */
export const isExact = isElement;

/** Returns the value that a list would hold after storing `value`. */
export const asStored = (value: Element): Element => value;

export const isSame = (a: Cell, b: Cell): boolean => a === b;

const precedes = (a: Cell, b: Cell): boolean => a < b;

const lesser = (a: Cell, b: Cell): Cell => (b < a ? b : a);

const greater = (a: Cell, b: Cell): Cell => (b > a ? b : a);

/** Does nothing. Only floats need their order fixed after a sort by their bits. */
function fixOrder(_values: Storage): void {}

/** Does nothing, because equal integers already have equal bits. */
function canonicalize(): void {}

export const isBefore = precedes;

const hashOf = (cell: Cell): number => cell;

const tableHashOf = seededHash;

/**
 * `move` copies up to this many slots between arrays with a loop, rather than create a subarray. V8 keeps arrays of up
 * to 64 bytes on its heap, where they are cheap to allocate but costly to take a view of.
 */
const MAX_SHORT_RUN = 32;

function allocate(slots: number): Storage {
  return new Uint16Array(slots);
}

/** Returns false if the storage is empty, which it is once its buffer has been transferred away. */
export const isAttached = (storage: Storage): boolean => storage.length !== 0;

const writableSlots = (storage: Storage, _slots: number): number => storage.length;

const rejectDetached = (): never => failDetached("Char list");

const checkAttached = (storage: Storage): void => {
  if (!isAttached(storage)) rejectDetached();
};

/** Reads a slot, and throws if the buffer is detached. That test is free, since V8 checks the bounds anyway. */
export const readCell = (storage: Storage, slot: number): Cell => storage[slot] ?? rejectDetached();

export const writeCell = (storage: Storage, slot: number, cell: Cell): void => {
  storage[slot] = cell;
};

// On a few slots, V8's `copyWithin`, `set`, `fill` and `reverse` take two to three times as long as a loop.

function move(source: Storage, from: number, target: Storage, to: number, count: number): void {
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
  // On a whole array, `slice` takes up to ten times as long as the constructor. On a Buffer, it returns a view.
  return end - start === storage.length ? new Uint16Array(storage) : storage.slice(start, end);
}

function fill(storage: Storage, start: number, end: number, cell: Cell): void {
  if (end - start > 32) storage.fill(cell, start, end);
  else for (let slot = start; slot < end; slot++) storage[slot] = cell;
}

function reverse(storage: Storage, start: number, end: number): void {
  if (end - start > 128) storage.subarray(start, end).reverse();
  else {
    for (end--; start < end; start++, end--) {
      const cell = storage[start];
      storage[start] = storage[end];
      storage[end] = cell;
    }
  }
}

/** Returns the first `count` slots as a TypedArray for the user. The caller must not use `storage` afterwards. */
export function rawOf(storage: Storage, count: number): Raw {
  return storage.length === count ? storage : storage.subarray(0, count);
}

/** Copies a range of a store into the user's TypedArray, starting at position `to`. */
export function copyToRaw(store: Store<Storage>, index: number, count: number, target: Raw, to: number): void {
  // If the target is a view of the store's storage, copying one run could overwrite the next. So a copy is made first.
  if (store.mayWriteTo(target)) target.set(store.copyOf(index, count), to);
  else store.copyOut(index, count, target, to);
}

/** Returns the next slot that may hold a value not yet seen in this run. Only flags can skip any slots. */
const nextDifferent = (_storage: Storage, _start: number, slot: number, _end: number): number => slot + 1;

function compress(
  source: Storage,
  start: number,
  end: number,
  mask: Int32Array,
  bit: number,
  target: Storage,
  to: number,
): number {
  for (; start < end; start += WORD_BITS, bit += WORD_BITS) {
    for (let rest = readBits(mask, bit, Math.min(WORD_BITS, end - start)); rest !== 0; rest &= rest - 1) {
      target[to++] = source[start + lowestBit(rest)];
    }
  }
  return to;
}

function equal(storage: Storage, start: number, other: Storage, otherStart: number, count: number): boolean {
  for (let step = 0; step < count; step++) if (!isSame(storage[start + step], other[otherStart + step])) return false;
  return true;
}

/** Returns the polynomial hash of a run. `joinHashes` combines the hashes of consecutive runs. */
function hashRun(storage: Storage, start: number, end: number): number {
  let hash = 0;
  for (let slot = start; slot < end; slot++) hash = (Math.imul(hash, HASH_BASE) + hashOf(storage[slot])) | 0;
  return hash;
}

/** The JavaScript loops, for short runs and for platforms without WebAssembly SIMD. */
const SCALAR = Object.freeze({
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
});

/**
 * The same scans as SIMD kernels. On a long run, the scalar loops take four to eight times as long (benchmark rows
 * "indexOf that misses, Int32" and "max, Int32").
 */
const SIMD = withSimd<Storage, Cell>(Uint16Array, SCALAR, lesser, greater, KERNELS);

const COUNT: Measure<Storage, number, Cell> = {
  summaryIndex: NOT_CACHED,
  ofRun: (storage, start, end, cell) =>
    end - start < MIN_SIMD_LENGTH ? SCALAR.count(storage, start, end, cell) : SIMD.count(storage, start, end, cell),
  join: add,
};

const MIN: Measure<Storage, Cell> = {
  summaryIndex: MINIMUM,
  ofRun: (storage, start, end) =>
    end - start < MIN_SIMD_LENGTH ? SCALAR.min(storage, start, end) : SIMD.min(storage, start, end),
  join: lesser,
};

const MAX: Measure<Storage, Cell> = {
  summaryIndex: MAXIMUM,
  ofRun: (storage, start, end) =>
    end - start < MIN_SIMD_LENGTH ? SCALAR.max(storage, start, end) : SIMD.max(storage, start, end),
  join: greater,
};

// These three functions need a range that is not empty.

export const countIn = (store: Store<Storage>, index: number, end: number, cell: Cell): number =>
  store.fold(index, end, COUNT, cell);

export const minOf = (store: Store<Storage>, index: number, end: number): Element =>
  fromCell(store.fold(index, end, MIN));

export const maxOf = (store: Store<Storage>, index: number, end: number): Element =>
  fromCell(store.fold(index, end, MAX));

const indexOf = (storage: Storage, start: number, end: number, cell: Cell): number =>
  end - start < MIN_SIMD_LENGTH ? SCALAR.indexOf(storage, start, end, cell) : SIMD.indexOf(storage, start, end, cell);

const lastIndexOf = (storage: Storage, start: number, end: number, cell: Cell): number =>
  end - start < MIN_SIMD_LENGTH
    ? SCALAR.lastIndexOf(storage, start, end, cell)
    : SIMD.lastIndexOf(storage, start, end, cell);

/** Returns a scan that finds where a pattern may begin. The scan's operand is the pattern's first cell. */
const scanForStart = (_pattern: Storage, _length: number, _span: number): Scan<Storage, Cell> => indexOf;

/**
 * Up to this length, insertion sort is as fast as V8's sort. It also needs no subarray, whose creation would triple the
 * time to sort a new short list.
 */
const MAX_INSERTION_LENGTH = 32;

function insertionSort(storage: Storage, start: number, end: number): void {
  for (let next = start + 1; next < end; next++) {
    const cell = storage[next];
    let slot = next;
    for (; slot > start && precedes(cell, storage[slot - 1]); slot--) storage[slot] = storage[slot - 1];
    storage[slot] = cell;
  }
}

function isAscending(values: Storage): boolean {
  for (let slot = 1; slot < values.length; slot++) if (precedes(values[slot], values[slot - 1])) return false;
  return true;
}

function isDescending(values: Storage): boolean {
  for (let slot = 1; slot < values.length; slot++) if (precedes(values[slot - 1], values[slot])) return false;
  return true;
}

/** Returns whether at least 14 of 16 evenly spaced samples equal `dominant`. */
function isNearlyConstant(values: Storage, dominant: Cell): boolean {
  let others = 0;
  for (let probe = 0; probe < 16; probe++) if (values[probe * (values.length >>> 4)] !== dominant) others++;
  return others < 3;
}

/** Sorts only the values that differ from `dominant`, and then inserts the copies of `dominant` among them. */
function sortAround(values: Storage, dominant: Cell): void {
  let others = 0;
  for (let slot = 0; slot < values.length; slot++)
    if (!Object.is(values[slot], dominant)) values[others++] = values[slot];
  values.subarray(0, others).sort();
  let smaller = 0;
  while (smaller < others && precedes(values[smaller], dominant)) smaller++;
  const dominantEnd = values.length - others + smaller;
  values.copyWithin(dominantEnd, smaller, others).fill(dominant, smaller, dominantEnd);
}

/**
 * Sorts a run. Sorted, reversed and nearly constant inputs are detected first, because a radix or counting sort would
 * take several times as long on them. The "sort" benchmark rows cover each of these shapes.
 */
function sort(storage: Storage, start: number, end: number): void {
  if (end - start <= MAX_INSERTION_LENGTH) {
    insertionSort(storage, start, end);
    return;
  }
  const values = storage.subarray(start, end);
  const middle = values[values.length >>> 1];
  if (isAscending(values)) return;
  if (isDescending(values)) values.reverse();
  else if (values.length < 4096 || values.length > MAX_RADIX_LENGTH) values.sort();
  else if (isNearlyConstant(values, middle)) sortAround(values, middle);
  else {
    countingSort(values, false);
    fixOrder(values);
  }
}

export const MAX_SORTED_LENGTH: number = MAX_RAW_LENGTH;

export function sortRange(store: Store<Storage>, length: number, index: number, count: number): void {
  changeAsOneRun(store, length, index, count, sort as Change);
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

/** The first table has 2^3 buckets, which is small enough for V8 to allocate quickly. */
const FIRST_TABLE_BITS = 3;

/**
 * A set of values to look for in a list. It is a hash table with linear probing, kept at most half full. Unlike a
 * `Set`, it has no size limit.
 */
export class Members {
  size = 0;
  private seenCount = 0;
  /** Whether an offered value was left out because it cannot be in the list. */
  hasImpossibleValue = false;
  private cells = new Uint16Array(2 ** FIRST_TABLE_BITS);
  private marks = new Uint8Array(2 ** FIRST_TABLE_BITS);
  private shift = 32 - FIRST_TABLE_BITS;
  private readonly seed = randomSeed();
  /**
   * The set of the list's own elements, built once the members outnumber them. From then on, only values that are in
   * the list are added, which bounds the table's size.
   */
  private present: Members | null = null;

  constructor(private readonly list: SearchedList) {}

  has(cell: Cell): boolean {
    return this.marks[this.bucketOf(cell)] !== EMPTY;
  }

  /** Marks `cell` as seen if it is a member. Returns true when that was the last unseen member. */
  markSeen(cell: Cell): boolean {
    const bucket = this.bucketOf(cell);
    if (this.marks[bucket] !== PRESENT) return false;
    this.marks[bucket] = SEEN;
    return ++this.seenCount === this.size;
  }

  /** Adds a value, unless it cannot be in the list. */
  offer(value: unknown): void {
    if (!isExact(value) || (this.present !== null && !this.present.has(toCell(value)))) {
      this.hasImpossibleValue = true;
      return;
    }
    this.add(toCell(value));
    const { list } = this;
    if (this.present !== null || this.size <= list._length) return;
    this.present = new Members(list);
    list._store.find(0, list._length, addMembers, this.present);
  }

  add(cell: Cell): void {
    const bucket = this.bucketOf(cell);
    if (this.marks[bucket] !== EMPTY) return;
    this.cells[bucket] = cell;
    this.marks[bucket] = PRESENT;
    if (2 * ++this.size > this.marks.length) this.grow();
  }

  /** Returns the bucket that holds `cell`, or the empty bucket where it belongs. */
  private bucketOf(cell: Cell): number {
    const { cells, marks } = this;
    let bucket = tableHashOf(cell, this.seed) >>> this.shift;
    while (marks[bucket] !== EMPTY && !isSame(cells[bucket], cell)) bucket = bucket + 1 < marks.length ? bucket + 1 : 0;
    return bucket;
  }

  private grow(): void {
    const { cells, marks } = this;
    this.cells = new Uint16Array(4 * marks.length);
    this.marks = new Uint8Array(4 * marks.length);
    this.shift -= 2;
    this.size = 0;
    for (let bucket = 0; bucket < marks.length; bucket++) if (marks[bucket] !== EMPTY) this.add(cells[bucket]);
  }
}

function addMembers(storage: Storage, start: number, end: number, members: Members): number {
  for (let slot = start; slot < end; slot++) members.add(readCell(storage, slot));
  return -1;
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
  name: "Char",
  number: 10,
  bits: 16,
  isStoredRaw: true,
  zero: ZERO as Element,
  allowed: ALLOWED,
  Raw: Uint16Array,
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
