import { checkChoice, checkOptions } from "../checks.js";
import { ModifiableList } from "./modifiable-list.js";
import type { ReadableList } from "./readable-list.js";

/** Options of `toBitmap` and `fromBitmap`. */
export interface BitmapOptions {
  /**
   * Which bit of each byte holds its first flag: the least significant (`"lsb"`, the default) or the most (`"msb"`).
   */
  readonly bitOrder?: "lsb" | "msb" | undefined;
}

/** @internal Checks the options, and returns whether `bitOrder` is `"msb"`. */
export function isMostSignificantFirst(where: string, options: BitmapOptions): boolean {
  checkOptions(where, options, ["bitOrder"]);
  return checkChoice(where, "bitOrder", options.bitOrder, ["lsb", "msb"]) === "msb";
}

/** The extra methods of `Boolean` lists, which process 32 flags at a time. A flag is "set" when it is `true`. */
export abstract class BooleanListBase<Self> extends ModifiableList<boolean, Uint8Array<ArrayBuffer>, Self> {
  /**
   * Clears each flag that is not set at the same index in `other` (bitwise AND, in place). Returns this list.
   * Cost: O(n / 32) on both kinds.
   * @throws TypeError if `other` is not a `Boolean` list; RangeError if its length differs.
   */
  abstract and(other: ReadableList<boolean>): this;

  /**
   * Sets each flag that is set at the same index in `other` (bitwise OR, in place). Returns this list.
   * Cost: O(n / 32) on both kinds.
   * @throws TypeError if `other` is not a `Boolean` list; RangeError if its length differs.
   */
  abstract or(other: ReadableList<boolean>): this;

  /**
   * Flips each flag that is set at the same index in `other` (bitwise XOR, in place). Returns this list.
   * Cost: O(n / 32) on both kinds.
   * @throws TypeError if `other` is not a `Boolean` list; RangeError if its length differs.
   */
  abstract xor(other: ReadableList<boolean>): this;

  /**
   * Clears each flag that is set at the same index in `other`. Returns this list. Cost: O(n / 32) on both kinds.
   * @throws TypeError if `other` is not a `Boolean` list; RangeError if its length differs.
   * @example
   * const flags = BooleanGapList.of(true, true, false);
   * console.log(flags.andNot(BooleanGapList.of(false, true, true)).join()); // true,false,false
   */
  abstract andNot(other: ReadableList<boolean>): this;

  /**
   * Flips every flag in place. Returns this list. Cost: O(n / 32) on both kinds.
   * @throws TypeError if the list is read-only or temporarily locked.
   */
  abstract not(): this;

  /**
   * Flips the flag at `index`. Cost: the same as `set`.
   * @throws TypeError or RangeError for an index outside the list.
   */
  abstract flip(index: number): void;

  /**
   * Returns the number of `true` flags before `index`.
   * Cost: gap O(index / 32), falling to O(1) after many queries with no change in between; big amortised O(log n).
   * @throws TypeError or RangeError unless `index` is an integer from 0 to `length`.
   * @example
   * console.log(BooleanGapList.of(true, false, true, true).rank(3)); // 2
   */
  abstract rank(index: number): number;

  /**
   * Returns the index of the `k`th `true` flag, counting from 0, or -1 if there are too few.
   * Cost: gap O(result / 32), falling to O(log n) after many queries with no change in between; big amortised O(log n).
   * @throws TypeError or RangeError unless `k` is a non-negative integer.
   * @example
   * const flags = BooleanGapList.of(false, true, false, true);
   * console.log(flags.select(0), flags.select(1), flags.select(2)); // 1 3 -1
   */
  abstract select(k: number): number;

  /**
   * Iterates in ascending order over the indexes of the flags that equal `value`. The iterator sees changes that are
   * made along the way. Cost: O(n / 32 + result) on both kinds.
   * @example
   * console.log([...BooleanGapList.of(true, false, true).indexesOf(true)]); // [ 0, 2 ]
   */
  abstract indexesOf(value: boolean): IterableIterator<number>;

  /**
   * Packs the flags into a new `Uint8Array`, eight to a byte. By default the least significant bit comes first, as in
   * Apache Arrow. Unused bits of the last byte are 0. Cost: O(n / 32) on both kinds.
   * @throws RangeError for more than 2^32 - 1 bytes; TypeError for a bad option.
   * @example
   * const flags = BooleanGapList.of(true, false, true);
   * console.log(flags.toBitmap()); // Uint8Array(1) [ 5 ]
   * console.log(flags.toBitmap({ bitOrder: "msb" })); // Uint8Array(1) [ 160 ]
   */
  abstract toBitmap(options?: BitmapOptions): Uint8Array<ArrayBuffer>;
}
