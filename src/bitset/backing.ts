import type { BitwiseOp } from "../core/bits/words.js";
import type { BooleanList } from "../core/list/types.js";
import type { MemberFilter } from "./pieces.js";
import type { ContainerCursor } from "./tree/cursor.js";

/**
 * Stores the members of a `BitSet`, in a dense or a sparse form. `BitSet` checks all arguments first. A change can fail
 * only for lack of memory, and then it changes nothing.
 */
export interface Backing {
  /** The largest member that this kind of set can hold. */
  readonly maxMember: number;
  readonly size: number;
  /** Every member is below this. It is found in O(1), and may be well above the largest member. */
  readonly bound: number;

  /** These return -1 if there is no such member. */
  next(from: number): number;
  previous(from: number): number;
  last(): number;
  /** Returns the smallest value after a member that is not a member. */
  endOfRun(member: number): number;
  rank(value: number): number;
  /** The rank must be less than the size. */
  select(rank: number): number;
  /** Iterates over the members from `from` on. */
  values(from: number): IterableIterator<number>;
  /** Fills `target` with the members from `first` on. There must be enough of them, all below 2^32. */
  exportTo(target: Uint32Array, first: number): void;

  /** Lends a cursor to `use`. A result may keep the cursor's subtrees only after `share` has been called. */
  withContainers<Result>(use: (cursor: ContainerCursor) => Result): Result;
  /** Gives up the right to write to the present nodes, so that another set may keep them. */
  share(): void;

  /** Counts the members that both sets have. It may stop once it has found `enough`. */
  countCommon(other: Backing, enough: number): number;
  isSubsetOf(other: Backing): boolean;

  /** Adds or removes one value, and returns whether that changed the set. */
  put(value: number, isMember: boolean): boolean;
  /** Adds or removes values. It reads all of them first, so an iterator that throws has changed nothing. */
  putAll(values: Iterable<unknown>, filter: MemberFilter, isMember: boolean): void;
  /** Replaces the members with `this op other`. */
  combine(op: BitwiseOp, other: Backing): void;
  /** Does the same with the values from `first` up to `end`. The operation is not `AND`. */
  combineRange(op: BitwiseOp, first: number, end: number): void;
  clear(): void;

  // These return a new backing of the same kind, whose memory depends only on its own members.

  copy(): Backing;
  combined(op: BitwiseOp, other: Backing): Backing;
  /** Every shifted member must be within the limits. */
  shifted(offset: number): Backing;

  /** Every member must be less than `length`. */
  toFlags(length: number): BooleanList;
}
