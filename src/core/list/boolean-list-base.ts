import { checkChoice, checkOptions } from "../checks.js";
import { ModifiableList } from "./modifiable-list.js";
import type { ReadableList } from "./readable-list.js";

/** Options of `toBitmap` and `fromBitmap`. */
export interface BitmapOptions {
  /** Which bit of a byte comes first: the least significant, which is the default, or the most. */
  readonly bitOrder?: "lsb" | "msb" | undefined;
}

/** @internal */
export function isMostSignificantFirst(where: string, options: BitmapOptions): boolean {
  checkOptions(where, options, ["bitOrder"]);
  return checkChoice(where, "bitOrder", options.bitOrder, ["lsb", "msb"]) === "msb";
}

/** What `Boolean` lists add. All of it works a word at a time. */
export abstract class BooleanListBase<Self> extends ModifiableList<boolean, Uint8Array<ArrayBuffer>, Self> {
  /**
   * Keeps the flags that are also set in `other`. Cost: O(n / 32) on both kinds.
   * @throws TypeError if `other` is not a `Boolean` list; RangeError if its length differs.
   */
  abstract and(other: ReadableList<boolean>): this;

  /**
   * Sets the flags that are set in `other`. Cost: O(n / 32) on both kinds.
   * @throws TypeError if `other` is not a `Boolean` list; RangeError if its length differs.
   */
  abstract or(other: ReadableList<boolean>): this;

  /**
   * Flips the flags that are set in `other`. Cost: O(n / 32) on both kinds.
   * @throws TypeError if `other` is not a `Boolean` list; RangeError if its length differs.
   */
  abstract xor(other: ReadableList<boolean>): this;

  /**
   * Clears the flags that are set in `other`. Cost: O(n / 32) on both kinds.
   * @throws TypeError if `other` is not a `Boolean` list; RangeError if its length differs.
   */
  abstract andNot(other: ReadableList<boolean>): this;

  /**
   * Flips every flag. Cost: O(n / 32) on both kinds.
   * @throws TypeError if the list is read-only or busy.
   */
  abstract not(): this;

  /**
   * Flips one flag. Cost: as `set`.
   * @throws TypeError or RangeError for an index outside the list.
   */
  abstract flip(index: number): void;

  /**
   * How many flags before `index` are set.
   * Cost: gap O(index / 32), and O(1) once asked often without a change; big amortised O(log n).
   * @throws TypeError or RangeError unless `index` is an integer from 0 to `length`.
   */
  abstract rank(index: number): number;

  /**
   * The index of the set flag that has `k` others before it, or -1.
   * Cost: gap O(result / 32), and O(log n) once asked often without a change; big amortised O(log n).
   * @throws TypeError or RangeError unless `k` is a whole number.
   */
  abstract select(k: number): number;

  /** Iterates over the indexes at which `value` is, as the list is at each step. Cost: O(n / 32 + result) on both. */
  abstract indexesOf(value: boolean): IterableIterator<number>;

  /**
   * The flags packed into bytes, by default least significant bit first, as in Apache Arrow. Spare bits are 0.
   * Cost: O(n / 32) on both kinds.
   * @throws RangeError past 2^32 - 1 bytes; TypeError for a bad option.
   */
  abstract toBitmap(options?: BitmapOptions): Uint8Array<ArrayBuffer>;
}
