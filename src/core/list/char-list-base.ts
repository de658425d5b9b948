import { ModifiableList } from "./modifiable-list.js";

/** What `Char` lists add. Text round-trips exactly, byte-order marks and lone surrogates included. */
export abstract class CharListBase<Self> extends ModifiableList<string, Uint16Array<ArrayBuffer>, Self> {
  /** The code unit at `index`, or `NaN`, as on strings. Cost: as `get`. */
  abstract charCodeAt(index: number): number;

  /**
   * The text between two positions, which are clamped and may come in either order, as on strings.
   * Cost: O(result) on both kinds.
   * @throws RangeError if the text would be longer than a string can be.
   */
  abstract substring(start?: number, end?: number): string;

  /**
   * The text. Cost: O(n) on both kinds.
   * @throws RangeError if it would be longer than a string can be.
   */
  abstract override toString(): string;
}
