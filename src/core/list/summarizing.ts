import { PIECE_LENGTH } from "../limits.js";
import { isList } from "./checking.js";
import { SearchableList } from "./searching.js";
import type { PrimitiveList } from "./types.js";

/** Methods that reduce the whole list to one answer. */
export abstract class SummarizableList<T, Self extends PrimitiveList<T>> extends SearchableList<T, Self> {
  /** The least element: `undefined` when empty, `NaN` if one is present. Cost: O(n) on both kinds. */
  min(): T | undefined {
    return this._extreme("min");
  }

  /** The greatest element: `undefined` when empty, `NaN` if one is present. Cost: O(n) on both kinds. */
  max(): T | undefined {
    return this._extreme("max");
  }

  /**
   * The sum of a numeric list. Floats are added from left to right. Integers are added exactly: 64-bit types give a
   * `bigint`, and the others the `number` nearest to the true sum. Cost: O(n) on both kinds.
   * @throws TypeError on a `Char` or `Boolean` list.
   */
  sum(this: { getQuick(index: number): number | bigint }): T;
  sum(): T {
    const total = this._type.sum?.(this._runs(0, this.length, PIECE_LENGTH));
    if (total === undefined) throw new TypeError(`${this._where("sum")}: only numeric lists have a sum`);
    return total;
  }

  /** Whether `other` is a list, gap or big, of the same element type and elements. Cost: O(n) on both kinds. */
  equals(other: unknown): boolean {
    const type = this._type;
    if (!isList(other) || other._type !== type || other.length !== this.length) return false;
    return !this._eachRun(0, this.length, (storage, start, end, index) =>
      other._eachRun(
        index,
        end - start,
        (theirs, from, to, at) => !type.equal(storage, start + at - index, theirs, from, to - from),
      ),
    );
  }

  /** A 32-bit hash that equal lists share. It may differ between releases. Cost: O(n) on both kinds. */
  hashCode(): number {
    let hash = this.length | 0;
    for (const piece of this._pieces()) hash = this._type.hash(piece.storage, piece.length, hash);
    return hash;
  }

  /** @internal */
  _extreme(which: "min" | "max"): T | undefined {
    if (this.length === 0) return undefined;
    const type = this._type;
    let best = type.toCell(this.getQuick(0));
    this._eachRun(0, this.length, (storage, start, end) => {
      best = type.scans[which](storage, start, end, best);
    });
    return type.fromCell(best);
  }
}
