import type { RawArray } from "../raw.js";
import type { Values } from "../values.js";
import { EditableList } from "./editing.js";
import type { PrimitiveList, Visitor } from "./types.js";

/** Changes that choose elements by value or by callback. The callback may read the list, but not change it. */
export abstract class FilterableList<T, Raw extends RawArray, Self extends PrimitiveList<T>> extends EditableList<
  T,
  Raw,
  Self
> {
  /**
   * Removes the first `value`. Returns whether there was one. Cost: O(n) on both kinds.
   * @throws TypeError if the list is read-only or busy.
   */
  removeFirstOccurrence(value: T): boolean {
    return this._removeFound("removeFirstOccurrence", this._indexOf(value, 0));
  }

  /**
   * Removes the last `value`. Returns whether there was one. Cost: O(n) on both kinds.
   * @throws TypeError if the list is read-only or busy.
   */
  removeLastOccurrence(value: T): boolean {
    return this._removeFound("removeLastOccurrence", this._lastIndexOf(value, this.length - 1));
  }

  /**
   * Appends `value` unless it occurs, as it would be stored. Returns whether it did. Cost: O(n) on both kinds.
   * @throws TypeError or RangeError if `value` cannot be stored.
   */
  addIfAbsent(value: T): boolean {
    this._checkWritable("addIfAbsent");
    this._checkElement("addIfAbsent", value);
    const [stored] = this._collect("addIfAbsent", [value]);
    const isAbsent = !this.includes(stored);
    if (isAbsent) this.push(stored);
    return isAbsent;
  }

  /**
   * Removes every element that is among `values`. Returns how many. Cost: O(n + values) on both kinds.
   * @throws TypeError if `values` is neither iterable nor array-like.
   */
  removeAll(values: Values<T>): number {
    return this._removeMembers("removeAll", values, true);
  }

  /**
   * Removes every element that is not among `values`. Returns how many. Cost: O(n + values) on both kinds.
   * @throws TypeError if `values` is neither iterable nor array-like.
   */
  retainAll(values: Values<T>): number {
    return this._removeMembers("retainAll", values, false);
  }

  /**
   * Removes the elements that pass `test`. Returns how many. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function or changes this list.
   */
  removeIf(test: Visitor<T, this>): number {
    return this._removeWhere("removeIf", test, true);
  }

  /**
   * Removes the elements that fail `test`. Returns how many. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function or changes this list.
   */
  retainIf(test: Visitor<T, this>): number {
    return this._removeWhere("retainIf", test, false);
  }

  /**
   * Removes the elements that pass `test` and returns them as a list. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function or changes this list.
   */
  extractIf(test: Visitor<T, this>): Self {
    const extracted = this._empty();
    this._removeWhere("extractIf", test, true, extracted);
    return extracted;
  }

  /**
   * Replaces each element with the callback's result. The callback sees the old elements. Cost: O(n) on both kinds.
   * @throws TypeError or RangeError for a result that cannot be stored; TypeError if the callback changes this list.
   */
  transform(callback: Visitor<T, this, T>): void {
    this._callback("transform", callback);
    const map = (value: T, index: number): T => callback(value, index, this);
    const results = this._guarded("transform", () => this._collect("transform", this, map));
    this._replace(0, this.length, results._all());
  }

  /** @internal */
  _removeFound(method: string, index: number): boolean {
    this._checkWritable(method);
    if (index >= 0) this.removeAt(index);
    return index >= 0;
  }

  /** @internal */
  _removeMembers(method: string, values: unknown, removesMembers: boolean): number {
    const members = this._guarded(method, () => this._toSet(method, values));
    return this._removeWhere(method, (value) => members.has(value), removesMembers);
  }

  /** @internal The survivors are gathered aside, so that a `test` that throws has changed nothing. */
  _removeWhere(method: string, test: Visitor<T, this>, removesMatches: boolean, removed?: PrimitiveList<T>): number {
    this._callback(method, test);
    const kept = this._empty();
    const [matches, others] = removesMatches ? [removed, kept] : [kept, removed];
    this._guarded(method, () => this._partition(test, matches, others));
    const count = this.length - kept.length;
    if (count > 0) this._replace(0, this.length, kept._all());
    return count;
  }
}
