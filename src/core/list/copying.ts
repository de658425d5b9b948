import { refusal, toInteger } from "../checks.js";
import { PIECE_LENGTH } from "../limits.js";
import type { RawArray } from "../raw.js";
import { Span } from "../source.js";
import type { Values } from "../values.js";
import { ExportableList } from "./exporting.js";
import { IMMUTABLE } from "./locks.js";
import { createView } from "./read-only-view.js";
import type { Comparator, PrimitiveList, ReadonlyList, ReadonlyPrimitiveList, Visitor } from "./types.js";

/** Completes the reading half with the methods that make a new list. */
export abstract class ReadableList<T, Raw extends RawArray, Self extends PrimitiveList<T>> extends ExportableList<
  T,
  Raw,
  Self
> {
  /** An empty, modifiable list of the same class and options. Cost: gap O(the `capacity` option); big O(1). */
  abstract crop(): Self;

  /** An independent, modifiable list of the same elements. Cost: gap O(n); big O(1). */
  copy(): Self {
    return this._slice(0, this.length);
  }

  /** `copy()`, except that a read-only list returns itself. Cost: gap O(n); big O(1). */
  clone(): this {
    return this.isReadOnly() ? this : (this.copy() as unknown as this);
  }

  /** A read-only view that follows this list's changes. Cost: O(1) on both kinds. */
  unmodifiableList(): ReadonlyList<T, Raw, Self> {
    return (this.isReadOnly() ? this : createView(this)) as ReadonlyList<T, Raw, Self>;
  }

  /** A read-only snapshot; an immutable list returns itself. Cost: gap O(n); big O(1). */
  immutableList(): ReadonlyList<T, Raw, Self> {
    const snapshot = this._lock === IMMUTABLE ? this : this.copy();
    snapshot._lock = IMMUTABLE;
    return snapshot as ReadonlyList<T, Raw, Self>;
  }

  /** A new list of the elements from `start` up to `end`, as on `Array`. Cost: gap O(result); big O(log n). */
  slice(start?: number, end?: number): Self {
    return this._slice(...this._clampRange(start, end));
  }

  /**
   * A new list of these elements followed by `items`, each an element or many.
   * Cost: gap O(result); big O(log n) for a big list of the same class and block size, else O(items).
   * @throws TypeError or RangeError for a value that cannot be stored, or a result past the length limit.
   */
  concat(...items: (T | Values<T>)[]): Self {
    const result = this.copy();
    for (const item of items) {
      const isMany = typeof item === "object" || (typeof item === "string" && typeof this._type.zero === "string");
      result._replaceValues("concat", result.length, 0, isMany ? item : [item]);
    }
    return result;
  }

  /**
   * A new list of the elements that pass `test`. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  filter(test: Visitor<T, this>, thisArg?: unknown): Self {
    const matches = this._empty();
    this._partition(this._callback("filter", test, thisArg), matches);
    return matches;
  }

  /**
   * A new list of the elements whose flag in `mask` is set. Cost: O(n) on both kinds.
   * @throws TypeError if `mask` is not a `Boolean` list; RangeError if its length differs.
   */
  filterBy(mask: ReadonlyPrimitiveList<boolean>): Self {
    this._checkFlags("filterBy", "mask", mask);
    const type = this._type;
    const result = this._empty();
    let index = 0;
    for (const { storage, length } of this._pieces()) {
      const kept = type.compress(storage, mask._span(index, length).storage as Int32Array, length);
      result._append(new Span(type, storage, 0, kept));
      index += PIECE_LENGTH;
    }
    return result;
  }

  /** A new list in reverse order. Cost: O(n) on both kinds. */
  toReversed(): Self {
    return this.copy().reverse();
  }

  /**
   * A new list, sorted as by `sort`. Cost: as `sort`.
   * @throws TypeError if `compare` is neither a function nor `undefined`.
   */
  toSorted(compare?: Comparator<T>): Self {
    const result = this.copy();
    result._sortRange("toSorted", 0, result.length, compare);
    return result;
  }

  /**
   * A new list, changed as by `splice`. Cost: gap O(n); big O(log n + items).
   * @throws TypeError or RangeError for an item that cannot be stored.
   */
  toSpliced(start: number, deleteCount?: number, ...items: T[]): Self;
  toSpliced(...args: unknown[]): Self {
    const [index, count] = this._spliceRange(args);
    const result = this.copy();
    result._replaceValues("toSpliced", index, count, args.slice(2));
    return result;
  }

  /**
   * A new list with `value` at `index`, which counts from the end if negative. Cost: gap O(n); big O(log n).
   * @throws RangeError if there is no such index; TypeError or RangeError if `value` cannot be stored.
   */
  with(index: number, value: T): Self {
    const position = toInteger(index);
    const length = this.length;
    if (position < -length || position >= length) {
      throw new RangeError(refusal(this._where("with"), "index", `within the length of ${length}`, index));
    }
    this._checkElement("with", value);
    const result = this.copy();
    result.setQuick(position < 0 ? length + position : position, value);
    return result;
  }

  /** @internal The range that `Array`'s `splice` removes, which depends on how many arguments it has. */
  _spliceRange(args: unknown[]): [index: number, count: number] {
    const wanted = args.length === 1 ? Infinity : Math.max(toInteger(args[1] as number), 0);
    const [index, rest] = this._clampRange(args[0] as number, undefined);
    return [index, Math.min(wanted, rest)];
  }
}
