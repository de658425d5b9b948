import { toInteger } from "../checks.js";
import { MAX_STRING_LENGTH } from "../limits.js";
import { ModifiableList } from "./add-buffer.js";
import type { PrimitiveList } from "./types.js";

/** Few enough to pass as arguments on any stack. `TextDecoder` would replace lone surrogates. */
const CODES_PER_CALL = 4096;

/** What `Char` lists add. Text round-trips exactly, byte-order marks and lone surrogates included. */
export abstract class TextList<Self extends PrimitiveList<string>> extends ModifiableList<
  string,
  Uint16Array<ArrayBuffer>,
  Self
> {
  /** The code unit at `index`, or `NaN`, as on strings. Cost: as `get`. */
  charCodeAt(index: number): number {
    const position = toInteger(index);
    return position >= 0 && position < this.length ? this.getQuick(position).charCodeAt(0) : Number.NaN;
  }

  /**
   * The text between two positions, which are clamped and may come in either order, as on strings.
   * Cost: O(result) on both kinds.
   * @throws RangeError if the text would be longer than a string can be.
   */
  substring(start?: number, end?: number): string {
    const positions = [toInteger(start), end === undefined ? Infinity : toInteger(end)];
    const [a, b] = positions.map((position) => Math.min(Math.max(position, 0), this.length));
    return this._text("substring", Math.min(a, b), Math.abs(a - b));
  }

  /**
   * The text. Cost: O(n) on both kinds.
   * @throws RangeError if it would be longer than a string can be.
   */
  override toString(): string {
    return this._text("toString", 0, this.length);
  }

  /** @internal */
  _text(method: string, index: number, count: number): string {
    this._checkLength(method, count, MAX_STRING_LENGTH, "a string");
    let text = "";
    for (const { storage, start, end } of this._runs(index, count, CODES_PER_CALL)) {
      text += Reflect.apply(String.fromCharCode, undefined, storage.subarray(start, end));
    }
    return text;
  }
}
