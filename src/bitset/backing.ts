import type { Terms } from "../core/bits/words.js";
import type { BooleanBigList } from "../generated/boolean-big-list.js";
import type { BooleanGapList } from "../generated/boolean-gap-list.js";

/** The flags of a `BitSet`, where flag `i` says whether `i` is a member. Arguments are already checked. */
export interface Backing {
  /** It stays the same list, so iterators follow every change. */
  readonly list: BooleanGapList | BooleanBigList;
  /** The greatest possible member. */
  readonly max: number;
  size: number;
  /** Makes room for members below `end`. Only this and changes of sparse flags can fail, for lack of memory. */
  reach(end: number): void;
  /** Returns whether that was a change. */
  put(value: number, isMember: boolean): boolean;
  fill(first: number, end: number, isMember: boolean): void;
  combine(terms: Terms, other: Backing): void;
  countCommon(other: Backing): number;
  copy(): Backing;
  clear(): void;
}
