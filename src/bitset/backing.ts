import type { Terms } from "../core/bits/words.js";
import type { BooleanList } from "../core/list/types.js";
import type { Containers } from "./tree/cursor.js";

/** Throws for a value that cannot be a member, or says that it is to be left out. */
export type MemberTest = (value: unknown) => boolean;

/** The members of a `BitSet`. Arguments are already checked. A change happens whole, or fails for lack of memory. */
export interface Backing {
  /** The greatest possible member. */
  readonly max: number;
  readonly size: number;
  /** No member is this or greater. */
  readonly bound: number;

  next(from: number): number;
  previous(from: number): number;
  rank(value: number): number;
  /** `rank` is less than the size. */
  select(rank: number): number;
  values(): IterableIterator<number>;
  /** For reading at once. */
  containers(): Containers;
  /** The same, for a result that may keep parts of them. */
  lendContainers(): Containers;

  /** It may stop once there are `enough`. */
  countCommon(other: Backing, enough: number): number;
  isSubsetOf(other: Backing): boolean;

  /** Returns whether that was a change. */
  put(value: number, isMember: boolean): boolean;
  /** All are read before the first is put, so that an iterator that throws has changed nothing. */
  putAll(values: Iterable<unknown>, isWanted: MemberTest, isMember: boolean): void;
  combine(terms: Terms, other: Backing): void;
  /** For an operation that keeps the members outside the range. */
  combineRange(terms: Terms, first: number, end: number): void;
  clear(): void;

  /** It may leave out the members from `bound` on. */
  copy(bound?: number): Backing;
  /** All members are less than `length`. */
  toFlags(length: number): BooleanList;
}
