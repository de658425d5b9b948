import type { RawArray, RawConstructor } from "./raw.js";

/** The raw value in a slot: the number or bigint itself, the code unit of a char, or 0 or 1 for a flag. */
export type Cell = number | bigint;

/**
 * A search through one run. `Store.find` and `Store.findLast` call it for each run of a range until it finds a match.
 */
export interface Scan<Storage, Operand> {
  /**
   * Searches the slots from `start` up to `end`. Returns the slot of the match, or -1 to continue with the next run.
   * `operand` is what to search for, or state that the scan updates. For flags, a slot is a bit.
   */
  (storage: Storage, start: number, end: number, operand: Operand): number;
  /**
   * Returns the set of tree nodes that are known to have no match for `operand`. A tree skips the nodes in the set, and
   * adds nodes that it has searched in full without a match. Only scans that can answer from node summaries have this.
   */
  skippableFor?(operand: Operand): { has(node: object): boolean; add(node: object): void };
}

/** A function that modifies the slots from `start` up to `end` in place. */
export type Change = (storage: RawArray, start: number, end: number) => void;

// A tree node's summary is an array, which caches each measure at one of these indexes.

export const MINIMUM = 0;
export const MAXIMUM = 1;
/** The summary index of the sum. For flags, the sum is the number of set flags. */
export const TOTAL = 2;
/** The summary index of the minimum and maximum, as a pair, of the values that are not `NaN`. */
export const EXTENT = 3;
/** The summary index of a measure that summaries do not cache. */
export const NOT_CACHED = -1;

/**
 * An aggregate, such as a sum or a hash, that can be computed for each run separately and then combined. `Store.fold`
 * computes a measure over a range.
 */
export interface Measure<Storage, Result, Operand = undefined> {
  /** The index at which a tree node's summary caches the result, such as `MINIMUM`, or `NOT_CACHED` for no caching. */
  readonly summaryIndex: number;
  /** Computes the result for the slots from `start` up to `end`. `operand` is a parameter such as the cell to count. */
  ofRun(storage: Storage, start: number, end: number, operand: Operand): Result;
  /** Combines the results of two adjacent ranges, in order. `secondLength` is the number of elements in the second. */
  join(first: Result, second: Result, secondLength: number): Result;
}

/**
 * Describes one element type, such as `Int32`, to the code that is shared by all types. The functions are generated for
 * each type. Those that take a range contain the loop, so a caller makes one indirect call per run, not per element.
 *
 * Positions are slots, and `end` is exclusive. For flags, a slot is a bit. Ranges are not checked.
 */
export interface ElementType<T = unknown, Storage extends RawArray = RawArray> {
  /** The prefix of the type's class names, such as "Int32". */
  readonly name: string;
  /** The type's position in the table in scripts/element-types.ts. */
  readonly number: number;
  /** The size of one element in bits. It is 1 for flags. */
  readonly bits: number;
  /**
   * Whether storage is an array of class `Raw`, so users can be given views of it. False for flags, which are packed.
   */
  readonly isStoredRaw: boolean;
  /** The default element: `0`, `0n`, `"\0"` or `false`. */
  readonly zero: T;
  /** Describes the valid elements, in words that follow "must be" in an error message. */
  readonly allowed: string;
  /** The TypedArray class in which users receive the elements, for example from `toTypedArray`. */
  readonly Raw: RawConstructor;
  /** Shared storage of length 0. Empty lists start with it, so that they allocate no storage. */
  readonly emptyStorage: Storage;
  /** Stops deep-clone functions from copying this object. Types are compared by identity, so a clone must share it. */
  readonly [Symbol.toStringTag]: string;
  /** Returns whether a list of this type can store `value`. */
  isElement(value: unknown): value is T;
  /** Returns the element in a slot. */
  read(storage: Storage, slot: number): T;
  /** Stores an element, which must already be checked, in a slot. */
  write(storage: Storage, slot: number, value: T): void;
  /** Converts a checked element to the cell that represents it. */
  toCell(value: T): Cell;
  /** Throws if the storage's buffer was transferred away. Storage of length 0 looks detached, so do not pass it. */
  checkAttached(storage: Storage): void;
  /** Returns how many of the allocated `slots` can be written: all of them, or 0 if the buffer was transferred away. */
  writableSlots(storage: Storage, slots: number): number;
  /** Returns new, zero-filled storage with room for `slots` elements. */
  allocate(slots: number): Storage;
  /** Copies a range into new storage, starting at slot 0. */
  copyOf(storage: Storage, start: number, end: number): Storage;
  /** Copies `count` slots from `source` to `target`. The ranges may overlap if the two are the same array. */
  move(source: Storage, from: number, target: Storage, to: number, count: number): void;
  /** Writes `cell` to every slot of a range. */
  fill(storage: Storage, start: number, end: number, cell: Cell): void;
  /** Reverses a range in place. */
  reverse(storage: Storage, start: number, end: number): void;
  /** Returns the first slot in a range that equals `cell` by SameValueZero, or -1. */
  indexOf(storage: Storage, start: number, end: number, cell: Cell): number;
  /** Returns the last slot in a range that equals `cell` by SameValueZero, or -1. */
  lastIndexOf(storage: Storage, start: number, end: number, cell: Cell): number;
  /**
   * Normalises the first `count` slots so that identical elements have identical bytes. Every `NaN` gets the same bit
   * pattern, and the unused bits of the last byte of flags become 0. It writes in place, so use it on scratch space.
   */
  canonicalize(storage: Storage, count: number): void;
  /** Returns whether two ranges of `count` slots hold the same elements, by SameValueZero. */
  equal(storage: Storage, start: number, other: Storage, otherStart: number, count: number): boolean;
  /**
   * Copies the slots of a range whose bits are set in `mask` to consecutive slots of `target`, starting at `to`. Bit
   * number `bit` of the mask belongs to slot `start`. Returns the target slot after the last one written.
   */
  compress(
    source: Storage,
    start: number,
    end: number,
    mask: Int32Array,
    bit: number,
    target: Storage,
    to: number,
  ): number;
}
