import { fromRaw } from "../bits/bytes.js";
import { combine, invert, OPERATIONS } from "../bits/logic.js";
import { select } from "../bits/scans.js";
import { refusal } from "../checks.js";
import { swapToLittleEndian } from "../format/layout.js";
import { encodePayload } from "../format/writer.js";
import { MAX_RAW_LENGTH, PIECE_LENGTH } from "../limits.js";
import { concatBytes, isRawOf, type RawArray, reinterpret } from "../raw.js";
import type { WordLoops } from "../simd/flags.js";
import { Span } from "../source.js";
import { type AddWindow, ModifiableList } from "./add-buffer.js";
import type { PrimitiveList, ReadonlyPrimitiveList } from "./types.js";

/** What `Boolean` lists add. All of it works a word at a time. */
export abstract class FlagList<Self extends PrimitiveList<boolean>> extends ModifiableList<
  boolean,
  Uint8Array<ArrayBuffer>,
  Self
> {
  /** @internal */
  abstract get _loops(): WordLoops;

  /**
   * Keeps the flags that are also set in `other`. Cost: O(n / 32) on both kinds.
   * @throws TypeError if `other` is not a `Boolean` list; RangeError if its length differs.
   */
  and(other: ReadonlyPrimitiveList<boolean>): this {
    return this._combine("and", other);
  }

  /**
   * Sets the flags that are set in `other`. Cost: O(n / 32) on both kinds.
   * @throws TypeError if `other` is not a `Boolean` list; RangeError if its length differs.
   */
  or(other: ReadonlyPrimitiveList<boolean>): this {
    return this._combine("or", other);
  }

  /**
   * Flips the flags that are set in `other`. Cost: O(n / 32) on both kinds.
   * @throws TypeError if `other` is not a `Boolean` list; RangeError if its length differs.
   */
  xor(other: ReadonlyPrimitiveList<boolean>): this {
    return this._combine("xor", other);
  }

  /**
   * Clears the flags that are set in `other`. Cost: O(n / 32) on both kinds.
   * @throws TypeError if `other` is not a `Boolean` list; RangeError if its length differs.
   */
  andNot(other: ReadonlyPrimitiveList<boolean>): this {
    return this._combine("andNot", other);
  }

  /**
   * Flips every flag. Cost: O(n / 32) on both kinds.
   * @throws TypeError if the list is read-only or busy.
   */
  not(): this {
    this._checkWritable("not");
    this._own(0, this.length);
    this._eachRun(0, this.length, (words, start, end) => invert(words as Int32Array, start, end), true);
    return this;
  }

  /**
   * Flips one flag. Cost: as `set`.
   * @throws TypeError or RangeError for an index outside the list.
   */
  flip(index: number): void {
    this._checkWritable("flip");
    this._checkUpTo("flip", "index", index, this.length - 1);
    this.setQuick(index, !this.getQuick(index));
  }

  /**
   * How many flags before `index` are set. Cost: O(index / 32) on both kinds.
   * @throws TypeError or RangeError unless `index` is an integer from 0 to `length`.
   */
  rank(index: number): number {
    this._checkUpTo("rank", "index", index, this.length);
    return this._count(true, 0, index);
  }

  /**
   * The index of the set flag that has `k` others before it, or -1. Cost: O(result / 32) on both kinds.
   * @throws TypeError or RangeError unless `k` is a whole number.
   */
  select(k: number): number {
    this._checkUpTo("select", "k", k, Number.MAX_SAFE_INTEGER);
    let index = 0;
    for (const { storage, start, end } of this._runs(0, this.length, PIECE_LENGTH)) {
      const set = this._type.scans.count(storage, start, end, 1);
      if (k < set) return index + select(storage as Int32Array, start, end, k) - start;
      k -= set;
      index += end - start;
    }
    return -1;
  }

  /** Iterates over the indexes at which `value` is, as the list is at each step. Cost: O(n / 32 + result) on both. */
  *indexesOf(value: boolean): IterableIterator<number> {
    for (let index = this._indexOf(value, 0); index >= 0; index = this._indexOf(value, index + 1)) yield index;
  }

  /**
   * The flags packed into bytes, least significant bit first, as in Apache Arrow. Spare bits are 0.
   * Cost: O(n / 32) on both kinds.
   * @throws RangeError past 2^32 - 1 bytes.
   */
  toBitmap(): Uint8Array<ArrayBuffer> {
    const size = Math.ceil(this.length / 8);
    this._checkLength("toBitmap", size, MAX_RAW_LENGTH, "a Uint8Array");
    return concatBytes(encodePayload(this), size);
  }

  /** @internal Fills an empty list for `fromBitmap`. */
  _loadBitmap(bytes: unknown, length: number): this {
    if (!isRawOf(Uint8Array, bytes))
      throw new TypeError(refusal(this._where("fromBitmap"), "bytes", "a Uint8Array", bytes));
    this._checkUpTo("fromBitmap", "length", length, Math.min(bytes.length * 8, this._maxLength));
    this.ensureCapacity(length);
    const words = this._type.allocate(Math.min(length, PIECE_LENGTH));
    for (let index = 0; index < length; index += PIECE_LENGTH) {
      const count = Math.min(PIECE_LENGTH, length - index);
      reinterpret(Uint8Array, words).set(bytes.subarray(index / 8, Math.ceil((index + count) / 8)));
      swapToLittleEndian(words);
      this._append(new Span(this._type, words, 0, count));
    }
    return this;
  }

  /** @internal */
  _combine(method: keyof typeof OPERATIONS, other: ReadonlyPrimitiveList<boolean>): this {
    this._checkWritable(method);
    this._checkFlags(method, "other", other);
    this._own(0, this.length);
    const combineRun = (words: RawArray, start: number, end: number, index: number): void => {
      other._eachRun(index, end - start, (theirs, from, to, at) => {
        combine(
          this._loops,
          OPERATIONS[method],
          words as Int32Array,
          start + at - index,
          theirs as Int32Array,
          from,
          to - from,
        );
      });
    };
    this._eachRun(0, this.length, combineRun, true);
    return this;
  }

  /** @internal */
  override _appendWindow({ raw }: AddWindow, used: number): void {
    const words = fromRaw(raw as Uint8Array, used);
    if (typeof words === "number") {
      throw new RangeError(refusal(this._where("releaseAddBuffer"), `window[${words}]`, "0 or 1", raw[words]));
    }
    this._append(new Span(this._type, words, 0, used));
  }

  /** @internal */
  override _sortNaturally(_method: string, index: number, count: number): void {
    const clear = this._count(false, index, count);
    this._atomically(() => {
      this._replace(index, clear, this._filler(clear, false));
      this._replace(index + clear, count - clear, this._filler(count - clear, true));
    });
  }

  /** @internal What is left is all of the list, or a run of one value. */
  override _removeMembers(method: string, values: unknown, removesMembers: boolean): number {
    const members = this._guarded(method, () => this._toSet(method, values));
    const kept = [false, true].filter((flag) => members.has(flag) !== removesMembers);
    if (kept.length === 2) return 0;
    const length = this.length;
    this._replace(0, length, this._filler(this.count(kept[0]), kept[0]));
    return length - this.length;
  }

  /** The flags that occur, in order of first appearance. Cost: O(n / 32) on both kinds. */
  override getDistinct(): Set<boolean> {
    const first = this.at(0);
    return new Set(first === undefined ? [] : [first, !first].filter((flag) => this.includes(flag)));
  }

  /** @internal */
  override _someValue(test: (value: boolean) => boolean): boolean {
    return [...this.getDistinct()].some(test);
  }
}
