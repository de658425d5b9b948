import { ModifiableList } from "./modifiable-list.js";

/** The extra methods of `Char` lists. Text round-trips exactly, including byte-order marks and lone surrogates. */
export abstract class CharListBase<Self> extends ModifiableList<string, Uint16Array<ArrayBuffer>, Self> {
  /** Returns the UTF-16 code unit at `index`, or `NaN` if there is none, as on strings. Cost: the same as `get`. */
  abstract charCodeAt(index: number): number;

  /**
   * Returns the text from `start` up to, but not including, `end`. As on strings, the positions are clamped to the list
   * and may come in either order. Cost: O(result) on both kinds.
   * @throws RangeError if the text would be longer than a string can be.
   */
  abstract substring(start?: number, end?: number): string;

  /**
   * Returns the list's text as a string. Cost: O(n) on both kinds.
   * @throws RangeError if the text would be longer than a string can be.
   */
  abstract override toString(): string;
}
