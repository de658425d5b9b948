import { refusal } from "../checks.js";
import { type JsonElement, toJsonElement } from "../format/json.js";
import { encode, encodedSize } from "../format/writer.js";
import { MAX_ARRAY_LENGTH, MAX_RAW_LENGTH, MAX_STRING_LENGTH, PIECE_LENGTH } from "../limits.js";
import { concatBytes, isRawOf, type RawArray, type RawTarget, setRaw } from "../raw.js";
import { IMMUTABLE, VIEW } from "./locks.js";
import { SummarizableList } from "./summarizing.js";
import type { PrimitiveList } from "./types.js";

/** The ways out of a list: arrays, raw data, text and the stored format. `Raw` is the raw form. */
export abstract class ExportableList<T, Raw extends RawArray, Self extends PrimitiveList<T>> extends SummarizableList<
  T,
  Self
> {
  /** Whether changing this list is always refused. Cost: O(1) on both kinds. */
  isReadOnly(): boolean {
    return this._lock === IMMUTABLE || this._lock === VIEW;
  }

  /**
   * A range as a plain array. Cost: O(count) on both kinds.
   * @throws TypeError or RangeError if the range is not within the list; RangeError past 10^8 elements.
   */
  toArray(index = 0, count?: number): T[] {
    return this._toArray("toArray", index, this._checkRange("toArray", index, count));
  }

  /**
   * A raw copy of a range. It owns its whole `ArrayBuffer`, so it can be transferred. Cost: O(count) on both kinds.
   * @throws TypeError or RangeError if the range is not within the list; RangeError past 2^32 - 1 elements.
   */
  toTypedArray(index = 0, count?: number): Raw {
    const length = this._checkRange("toTypedArray", index, count);
    this._checkLength("toTypedArray", length, MAX_RAW_LENGTH, "a TypedArray");
    const copy = new this._type.Raw(length);
    this._copyRaw(copy, 0, index, length);
    return copy as Raw;
  }

  /**
   * Copies a range into an existing array of the raw form. Cost: O(count) on both kinds.
   * @throws TypeError for another kind of array; RangeError if the range is not within the list or does not fit.
   */
  copyTo(target: RawTarget<Raw>, targetIndex = 0, index = 0, count?: number): void {
    const Raw = this._type.Raw;
    if (!isRawOf(Raw, target))
      throw new TypeError(refusal(this._where("copyTo"), "target", `of type ${Raw.name}`, target));
    const length = this._checkRange("copyTo", index, count);
    this._checkUpTo("copyTo", "targetIndex", targetIndex, target.length);
    this._checkLength("copyTo", length, target.length - targetIndex, "the room in the target");
    // A target that is this list's own storage would be overwritten between one run and the next.
    const overlaps = this._eachRun(index, length, (storage) => storage.buffer === target.buffer);
    if (overlaps) setRaw(target, this.toTypedArray(index, length), targetIndex);
    else this._copyRaw(target, targetIndex, index, length);
  }

  /**
   * Iterates over a range in raw form, for reading. The chunks are views of the storage, valid until the next change;
   * `Boolean` and read-only lists give copies. Cost: a gap list has up to three views, a big list one for each block.
   * @throws TypeError or RangeError if the range is not within the list.
   */
  chunks(index = 0, count?: number): IterableIterator<Raw> {
    return this._chunks(index, this._checkRange("chunks", index, count)) as IterableIterator<Raw>;
  }

  /**
   * The elements as text, with `separator` between them. Cost: O(n) on both kinds.
   * @throws RangeError if the text would be longer than a string can be.
   */
  join(separator = ","): string {
    const between = `${separator}`;
    this._checkLength("join", (this.length - 1) * (between.length + 1) + 1, MAX_STRING_LENGTH, "a string");
    const parts: string[] = [];
    for (let index = 0; index < this.length; index += PIECE_LENGTH) {
      parts.push(this.toArray(index, Math.min(PIECE_LENGTH, this.length - index)).join(between));
    }
    return parts.join(between);
  }

  /**
   * The elements with commas between them; for a `Char` list, its text. Cost: O(n) on both kinds.
   * @throws RangeError if the text would be longer than a string can be.
   */
  override toString(): string {
    return this.join();
  }

  /** What `JSON.stringify` writes and `fromJSON` reads for a `Char` list: its text. Cost: O(n) on both kinds. */
  toJSON(this: { getQuick(index: number): string }): string;
  /**
   * What `JSON.stringify` writes and `fromJSON` reads: an array in which bigints, `NaN`, infinities and `-0` are
   * strings. Cost: O(n) on both kinds.
   * @throws RangeError past 10^8 elements.
   */
  toJSON(): JsonElement[];
  toJSON(): string | JsonElement[] {
    if (typeof this._type.zero === "string") return this.toString();
    return this._toArray("toJSON", 0, this.length).map(toJsonElement);
  }

  /**
   * The list in the stored format, which `deserialize` reads. Cost: O(n) on both kinds.
   * @throws RangeError past 2^32 - 1 bytes; `serializeChunks` has no such limit.
   */
  serialize(): Uint8Array<ArrayBuffer> {
    const size = encodedSize(this._type, this.length);
    this._checkLength("serialize", size, MAX_RAW_LENGTH, "a Uint8Array; use serializeChunks()");
    return concatBytes(encode(this), size);
  }

  /**
   * The bytes of `serialize()` in pieces of at most 512 KiB. They show the list as it was at this call, whatever
   * happens to it later. Cost: O(n) on both kinds; a gap list copies its storage at its next change.
   */
  serializeChunks(): IterableIterator<Uint8Array<ArrayBuffer>> {
    return encode(this._snapshot());
  }

  /** @internal What Node's `console.log` and test runners print. */
  [Symbol.for("nodejs.util.inspect.custom")](
    _depth: number,
    options: { maxArrayLength?: number | null } | undefined,
    inspect: (value: unknown, options: unknown) => string = (value) => `[ ${(value as T[]).join(", ")} ]`,
  ): string {
    const shown = Math.min(this.length, Math.max(options?.maxArrayLength ?? 100, 0));
    const more = shown < this.length ? ` ... ${this.length - shown} more` : "";
    return `${this._className}(${this.length}) ${inspect(this.toArray(0, shown), options)}${more}`;
  }

  /** @internal */
  _toArray(method: string, index: number, count: number): T[] {
    this._checkLength(method, count, MAX_ARRAY_LENGTH, "an array");
    const array = new Array<T>(count);
    this._eachRun(index, count, (storage, start, end, at) => this._type.unpack(storage, start, end, array, at - index));
    return array;
  }

  /** @internal */
  _copyRaw(target: RawArray, to: number, index: number, count: number): void {
    for (const chunk of this._chunks(index, count, false)) {
      setRaw(target, chunk, to);
      to += chunk.length;
    }
  }

  /** @internal Copies come in bounded pieces, views whole. */
  *_chunks(index: number, count: number, mustCopy = this.isReadOnly()): Generator<RawArray, void> {
    const type = this._type;
    for (const run of this._runs(index, count, mustCopy || type.bits === 1 ? PIECE_LENGTH : Infinity)) {
      const chunk = type.toRaw(run.storage, run.start, run.end);
      yield mustCopy ? chunk.slice() : chunk;
    }
  }
}
