import { checkFunction, checkInteger, clampPosition, refusal, toInteger } from "../checks.js";
import { MAX_RAW_LENGTH, PIECE_LENGTH } from "../limits.js";
import type { RawArray } from "../raw.js";
import { FilterableList } from "./filtering.js";
import type { Comparator, PrimitiveList } from "./types.js";

/** Changes that rearrange the elements and keep the length. */
export abstract class ReorderableList<T, Raw extends RawArray, Self extends PrimitiveList<T>> extends FilterableList<
  T,
  Raw,
  Self
> {
  /**
   * Copies the elements from `start` up to `end` to `target`, as on `Array`. Cost: gap O(count); big O(log n).
   * @throws TypeError if the list is read-only or busy.
   */
  copyWithin(target: number, start: number, end?: number): this {
    const position = toInteger(target);
    const [from, available] = this._clampRange(start, end);
    this._checkWritable("copyWithin");
    const to = clampPosition(position, this.length);
    const count = Math.min(available, this.length - to);
    this._replace(to, count, this._source(from, count));
    return this;
  }

  /**
   * Copies a range to `to`, then resets the slots it left to the default element. Cost: gap O(count); big O(log n).
   * @throws TypeError or RangeError if either range is not within the list.
   */
  move(from: number, to: number, count?: number): void {
    const length = this._checkRanges("move", from, to, count, "from", "to");
    const vacated = Math.min(length, Math.abs(to - from));
    this._atomically(() => {
      this._replace(to, length, this._source(from, length));
      this._replace(to > from ? from : from + length - vacated, vacated, this._filler(vacated));
    });
  }

  /**
   * Takes a range out and puts it back so that it starts at `to`. Cost: gap O(count + distances); big O(log n).
   * @throws TypeError or RangeError if either range is not within the list.
   */
  drag(from: number, to: number, count?: number): void {
    this._drag(from, to, this._checkRanges("drag", from, to, count, "from", "to"));
  }

  /**
   * Exchanges two ranges of `count` elements. Cost: gap O(count); big O(log n).
   * @throws TypeError or RangeError if either range is not within the list; RangeError if they partly overlap.
   */
  swap(index1: number, index2: number, count = 1): void {
    this._checkRanges("swap", index1, index2, count, "index1", "index2");
    const distance = Math.abs(index1 - index2);
    if (distance === 0) return;
    if (distance < count) {
      throw new RangeError(refusal(this._where("swap"), "count", `at most ${distance}, or the ranges overlap`, count));
    }
    if (count === 1) {
      const first = this.getQuick(index1);
      // Writing it back makes its block this list's own, so the last write cannot fail.
      this.setQuick(index1, first);
      this.setQuick(index1, this.set(index2, first));
      return;
    }
    const first = this._slice(index1, count);
    const second = this._slice(index2, count);
    this._atomically(() => {
      this._replace(index1, count, second._all());
      this._replace(index2, count, first._all());
    });
  }

  /**
   * Rotates a range toward the end, or toward the start if `distance` is negative.
   * Cost: gap O(count), and O(distance) for the whole list; big O(log n).
   * @throws TypeError or RangeError if `distance` is not an integer or the range is not within the list.
   */
  rotate(distance: number, index = 0, count?: number): void {
    const length = this._checkChange("rotate", index, count);
    checkInteger(this._where("rotate"), "distance", distance, -Infinity, Infinity);
    if (length === 0) return;
    const wrapped = ((distance % length) + length) % length;
    this._drag(index + length - wrapped, index, wrapped);
  }

  /**
   * Reverses the list in place. Cost: O(n) on both kinds.
   * @throws TypeError if the list is read-only or busy.
   */
  reverse(): this {
    this._checkWritable("reverse");
    this.reverseRange();
    return this;
  }

  /**
   * Reverses a range in place. Cost: O(count) on both kinds.
   * @throws TypeError or RangeError if the range is not within the list.
   */
  reverseRange(index = 0, count?: number): void {
    let end = this._checkChange("reverseRange", index, count) + index;
    const type = this._type;
    // Pieces from both ends change places. All memory is claimed before the first write.
    const front = type.allocate(Math.min(PIECE_LENGTH, end - index));
    const back = type.allocate(Math.min(PIECE_LENGTH, end - index));
    this._own(index, end - index);
    while (end - index > 1) {
      const size = Math.min(PIECE_LENGTH, Math.floor((end - index) / 2));
      end -= size;
      const pieces = [this._span(end, size, back), this._span(index, size, front)];
      for (const piece of pieces) type.reverse(piece.storage, size);
      this._write(index, pieces[0]);
      this._write(end, pieces[1]);
      index += size;
    }
  }

  /**
   * Sorts in place: in the order of `TypedArray.prototype.sort`, or stably by `compare`.
   * Cost on both kinds: O(n) without a comparator, O(n log n) with one; up to two temporary copies of the elements.
   * @throws TypeError if `compare` is not a function or changes this list; RangeError past 2^32 - 1 elements, or 10^8
   * with a comparator.
   */
  sort(compare?: Comparator<T>): this {
    this._sortRange("sort", 0, this.length, compare);
    return this;
  }

  /**
   * Sorts a range as `sort` does. Cost: as `sort`, for `count` elements.
   * @throws TypeError or RangeError if the range is not within the list, and as `sort`.
   */
  sortRange(index = 0, count?: number, compare?: Comparator<T>): void {
    this._sortRange("sortRange", index, this._checkRange("sortRange", index, count), compare);
  }

  /**
   * Puts the elements in random order, drawing from `random`. Cost: O(n) on both kinds.
   * @throws TypeError if `random` is not a function or changes this list; RangeError if it leaves [0, 1).
   */
  shuffle(random: () => number = Math.random): void {
    const where = this._where("shuffle");
    checkFunction(where, "random", random);
    this._checkLength("shuffle", this.length, MAX_RAW_LENGTH, "a TypedArray");
    const pick = (bound: number): number => {
      const draw: unknown = random();
      if (typeof draw === "number" && draw >= 0 && draw < 1) return Math.floor(draw * bound);
      throw new (typeof draw === "number" ? RangeError : TypeError)(refusal(where, "random()", "in [0, 1)", draw));
    };
    const shuffled = this._span(0, this.length);
    this._guarded("shuffle", () => this._type.shuffle(shuffled.storage, shuffled.length, pick));
    this._replace(0, this.length, shuffled);
  }

  /** @internal */
  _checkRanges(method: string, a: number, b: number, count: number | undefined, aName: string, bName: string): number {
    return this._checkRange(method, b, this._checkChange(method, a, count, aName), bName);
  }

  /** @internal Dragging a range past its neighbours is dragging them past it; the shorter of the two travels. */
  _drag(from: number, to: number, count: number): void {
    const distance = Math.abs(to - from);
    if (distance < count) {
      if (to > from) this._drag(from + count, from, distance);
      else this._drag(to, to + count, distance);
    } else if (count > 0) {
      const dragged = this._slice(from, count);
      this._atomically(() => {
        this._remove(from, count);
        this._replace(to, 0, dragged._all());
      });
    }
  }

  /** @internal */
  _sortRange(method: string, index: number, count: number, compare: Comparator<T> | undefined): void {
    this._checkWritable(method);
    if (compare !== undefined) {
      this._callback(method, compare);
      const sorted = this._guarded(method, () => this._toArray(method, index, count).sort(compare));
      this._replace(index, count, this._pack(method, sorted));
    } else if (count > 1) this._sortNaturally(method, index, count);
  }

  /** @internal */
  _sortNaturally(method: string, index: number, count: number): void {
    this._checkLength(method, count, MAX_RAW_LENGTH, "a TypedArray");
    const { storage, to, offset } = this._stretchAt(index, true);
    if (index + count <= to) {
      this._type.sort?.(storage, index + offset, index + count + offset);
    } else {
      const sorted = this._span(index, count);
      this._type.sort?.(sorted.storage, 0, count);
      this._replace(index, count, sorted);
    }
  }
}
