import { refusal } from "./checks.js";
import type { RawArray, RawConstructor } from "./raw.js";

/** What a slot holds: the number itself, the code unit of a char, or 0 or 1 for a flag. */
export type Cell = number | bigint;

/** The slots `start` to `end` of one storage array. For flags, a slot is a bit. */
export interface Run<Storage = RawArray> {
  readonly storage: Storage;
  readonly start: number;
  readonly end: number;
}

/** The searches that have both a JavaScript and a SIMD form. They compare by SameValueZero and return slots. */
export interface Scans<Storage = RawArray, C = Cell> {
  indexOf(storage: Storage, start: number, end: number, cell: C): number;
  lastIndexOf(storage: Storage, start: number, end: number, cell: C): number;
  count(storage: Storage, start: number, end: number, cell: C): number;
  min(storage: Storage, start: number, end: number, best: C): C;
  max(storage: Storage, start: number, end: number, best: C): C;
  /** Integer types only. Exact for runs of up to `PIECE_LENGTH`. */
  sum?(storage: Storage, start: number, end: number): bigint;
}

/** A search for a sequence, which is fed runs in order. */
export interface Matcher<Storage> {
  /** The slot after the first match, or -1. */
  feed(storage: Storage, start: number, end: number): number;
}

/**
 * All that the base knows of an element type. Each function loops over storage and is generated per type, so the base
 * makes one indirect call for a run, not one for an element.
 */
export interface ElementType<T, Storage extends RawArray = RawArray, C extends Cell = Cell> {
  readonly name: string;
  readonly bits: number;
  readonly zero: T;
  /** The elements, in words that follow "must be". */
  readonly allowed: string;
  readonly Raw: RawConstructor;
  readonly scans: Scans<Storage, C>;
  isElement(value: unknown): value is T;
  /** Whether `values` are all elements, and so few that writing them one by one beats setting up a bulk copy. */
  isFew(values: unknown): values is ArrayLike<T>;
  read(storage: Storage, slot: number): T;
  write(storage: Storage, slot: number, value: T): void;
  toCell(value: T): C;
  fromCell(cell: C): T;
  allocate(slots: number): Storage;
  /** The ranges may overlap if `source` and `target` are the same array. */
  move(source: Storage, from: number, target: Storage, to: number, count: number): void;
  fill(storage: Storage, start: number, end: number, cell: C): void;
  reverse(storage: Storage, count: number): void;
  /** Not for flags, which are sorted by counting them. */
  sort?(storage: Storage, start: number, end: number): void;
  shuffle(storage: Storage, count: number, pick: (bound: number) => number): void;
  /** Stores `values` from slot 0, up to the first that is not an element. Returns how many were stored. */
  pack(values: ArrayLike<unknown>, storage: Storage, count: number): number;
  unpack(storage: Storage, start: number, end: number, target: T[], to: number): void;
  /** A view of the slots, or for flags a copy. */
  toRaw(storage: Storage, start: number, end: number): RawArray;
  equal(storage: Storage, start: number, other: Storage, otherStart: number, count: number): boolean;
  hash(storage: Storage, count: number, seed: number): number;
  /** Moves the elements whose bit is set in `mask` to the front. Returns how many there are. */
  compress(storage: Storage, mask: Int32Array, count: number): number;
  matcher(pattern: Storage, length: number): Matcher<Storage>;
  sum?(runs: Iterable<Run<Storage>>): T;
}

export function elementError(where: string, name: string, type: ElementType<unknown>, value: unknown): Error {
  const Refusal = typeof value === typeof type.zero ? RangeError : TypeError;
  return new Refusal(refusal(where, name, type.allowed, value));
}

/** Whether the elements are the storage array's own, as they are for all but chars and flags. */
export function isNumeric(type: ElementType<unknown>): boolean {
  return type.sum !== undefined;
}

/** Adds up runs of integers without rounding, so that the result does not depend on where the runs are cut. */
export function sumExactly<Storage>(runs: Iterable<Run<Storage>>, scans: Scans<Storage>): bigint {
  let total = 0n;
  for (const { storage, start, end } of runs) total += scans.sum?.(storage, start, end) as bigint;
  return total;
}
