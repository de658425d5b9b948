import type { RawArray, RawConstructor } from "./raw.js";

/** What a slot holds: the number itself, the code unit of a char, or 0 or 1 for a flag. */
export type Cell = number | bigint;

/** Looks through the slots `start` to `end`, and returns the one where it stopped, or -1. For flags, a slot is a bit. */
export interface Scan<Storage, Operand> {
  (storage: Storage, start: number, end: number, operand: Operand): number;
  /** The nodes of a tree where it will not stop, if their summaries can tell. */
  skippableFor?(operand: Operand): { has(node: object): boolean; add(node: object): void };
}

/** Alters the slots `start` to `end` in place. */
export type Change = (storage: RawArray, start: number, end: number) => void;

/** The places in a tree node's summary. For flags, the total is how many are set. */
export const MINIMUM = 0;
export const MAXIMUM = 1;
export const TOTAL = 2;
/** The pair of the minimum and the maximum among the values that are not `NaN`. */
export const EXTENT = 3;
export const NO_PLACE = -1;

/** Something that can be worked out for each run of a range by itself, and then joined. */
export interface Measure<Storage, Result, Operand = undefined> {
  /** Where a summary keeps it. */
  readonly place: number;
  ofRun(storage: Storage, start: number, end: number, operand: Operand): Result;
  join(first: Result, second: Result, secondLength: number): Result;
}

/**
 * All that hand-written code knows of an element type. Each function that loops over storage is generated per type, so
 * a caller makes one indirect call for a run, not one for an element.
 */
export interface ElementType<T = unknown, Storage extends RawArray = RawArray> {
  readonly name: string;
  /** Its position in the table of types. */
  readonly number: number;
  readonly bits: number;
  /** Whether its storage is in raw form, and so can be handed out. Flags are packed. */
  readonly isStoredRaw: boolean;
  readonly zero: T;
  /** The elements, in words that follow "must be". */
  readonly allowed: string;
  readonly Raw: RawConstructor;
  /** What every empty list starts with, so that it allocates nothing. */
  readonly noStorage: Storage;
  /** A deep clone leaves an object with a tag alone, so a cloned list is still of this very type. */
  readonly [Symbol.toStringTag]: string;
  isElement(value: unknown): value is T;
  read(storage: Storage, slot: number): T;
  write(storage: Storage, slot: number, value: T): void;
  toCell(value: T): Cell;
  /** Throws if the buffer of storage that has slots was transferred away. */
  checkAttached(storage: Storage): void;
  /** How many of the `slots` that were allocated can be written: none, if the storage was transferred away. */
  slotsOf(storage: Storage, slots: number): number;
  allocate(slots: number): Storage;
  copyOf(storage: Storage, start: number, end: number): Storage;
  /** The ranges may overlap if `source` and `target` are the same array. */
  move(source: Storage, from: number, target: Storage, to: number, count: number): void;
  fill(storage: Storage, start: number, end: number, cell: Cell): void;
  reverse(storage: Storage, start: number, end: number): void;
  /** By SameValueZero. */
  indexOf(storage: Storage, start: number, end: number, cell: Cell): number;
  lastIndexOf(storage: Storage, start: number, end: number, cell: Cell): number;
  /** Gives equal elements equal bytes, in scratch space: every `NaN` the same bits, and 0 after the last flag. */
  canonicalize(storage: Storage, count: number): void;
  equal(storage: Storage, start: number, other: Storage, otherStart: number, count: number): boolean;
  /** Copies those of the slots whose flag, from `bit` on, is set in `mask`. Returns the slot after the last copy. */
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
