import { findLoneSurrogate } from "../bytes/encode-text.js";
import type { BigIntType, NumberType } from "../bytes/numbers.js";
import { checkOptions, limitError, refusal } from "../checks.js";
import { PIECE_LENGTH } from "../limits.js";
import { reinterpret } from "../raw.js";
import { Batch } from "../store/batch.js";
import { abortable } from "../streams/abort.js";
import { type ByteSource, drain, openSource } from "../streams/byte-source.js";
import { READING } from "./locks.js";
import { ModifiableList } from "./modifiable-list.js";

/** Options of `readFrom`. */
export interface ReadOptions {
  /** The most bytes to accept from the source. */
  readonly maxLength?: number | undefined;
  /** Stops the reading when it aborts. */
  readonly signal?: AbortSignal | undefined;
}

/** What `Int8` and `Uint8` lists add. These methods treat the elements as raw bytes, so both types take any byte. */
export abstract class ByteListBase<
  Raw extends Int8Array<ArrayBuffer> | Uint8Array<ArrayBuffer>,
  Self,
> extends ModifiableList<number, Raw, Self> {
  /**
   * Appends `text` as UTF-8. Cost: O(text) on both kinds.
   * @throws TypeError if `text` is not a string; RangeError for a lone surrogate, which UTF-8 cannot hold.
   */
  abstract addText(text: string): void;

  /**
   * Decodes a range in any encoding that `TextDecoder` knows. A byte-order mark is kept. Cost: O(count) on both kinds.
   * @throws TypeError for malformed input; RangeError for an unknown encoding or a range outside the list.
   */
  abstract decodeText(index?: number, count?: number, encoding?: string): string;

  /**
   * The number in the bytes at `index`, big-endian by default. Cost: as `get`.
   * @throws TypeError or RangeError for an unknown type or bytes that pass the end.
   */
  abstract readNumber(type: NumberType, index: number, littleEndian?: boolean): number;
  /** The `bigint` in the eight bytes at `index`, big-endian by default. Cost: as `get`. */
  abstract readNumber(type: BigIntType, index: number, littleEndian?: boolean): bigint;
  /** The number in the bytes at `index`, for a type that is not known in advance. Cost: as `get`. */
  abstract readNumber(type: NumberType | BigIntType, index: number, littleEndian?: boolean): number | bigint;

  /**
   * Overwrites the bytes at `index` with a number, big-endian by default, and appends what passes the end.
   * Cost: as `put`.
   * @throws TypeError or RangeError for an unknown type, a value that it cannot hold, or an index past `length`.
   */
  abstract writeNumber(type: NumberType, index: number, value: number, littleEndian?: boolean): void;
  /** Writes a `bigint` as eight bytes in the same way. Cost: as `put`. */
  abstract writeNumber(type: BigIntType, index: number, value: bigint, littleEndian?: boolean): void;

  /**
   * Appends all bytes of `source` and resolves to their number. They appear together when it ends; until then the list
   * can be read but not changed. On any failure the source is cancelled and the list is as before.
   * Cost: O(bytes) on both kinds; a gap list holds them twice for a moment.
   * @throws RangeError past `maxLength` bytes; TypeError for a chunk that is not bytes; the source's or signal's error.
   */
  async readFrom(source: ByteSource, options: ReadOptions = {}): Promise<number> {
    const where = this._where("readFrom");
    checkOptions(where, options, ["maxLength", "signal"]);
    const { maxLength = Infinity, signal } = options;
    if (maxLength !== Infinity) this._checkUpTo("readFrom", "maxLength", maxLength, Number.MAX_SAFE_INTEGER);
    if (signal !== undefined && typeof signal?.throwIfAborted !== "function") {
      throw new TypeError(refusal(where, "signal", "an AbortSignal", signal));
    }
    this._beginChange("readFrom");
    const reader = openSource(where, source);
    const store = this._store;
    const received = store.blank(0);
    let total = 0;
    this._lock = READING;
    try {
      await drain(where, signal === undefined ? reader : abortable(reader, signal), (bytes) => {
        if (total + bytes.length > maxLength)
          throw limitError(where, total + bytes.length, maxLength, "this call (maxLength)");
        this._checkLength("readFrom", this._length + total + bytes.length, store.maxLength);
        received.replaceWithSlots(total, total, 0, reinterpret(store.type.Raw, bytes), bytes.length);
        total += bytes.length;
      });
    } finally {
      this._lock = null;
    }
    this._replaceWith("readFrom", this._length, 0, Batch.open(store, "readFrom").takeOwnStore(received, total));
    return total;
  }

  /**
   * A stream of copies of the present bytes. Later changes do not show in it.
   * Cost: that of `copy()` now, and O(n) as it is read.
   */
  toStream(): ReadableStream<Uint8Array<ArrayBuffer>> {
    const length = this._length;
    const store = this._store.slice(0, length);
    let index = 0;
    return new ReadableStream({
      pull(controller): void {
        const count = Math.min(PIECE_LENGTH, length - index);
        if (count > 0) controller.enqueue(reinterpret(Uint8Array, store.copyOf(index, count)));
        else controller.close();
        index += count;
      },
    });
  }

  /** @internal */
  _refuseNumberAt(type: string, index: number, size: number): never {
    this._checkUpTo("readNumber", "index", index, this._length);
    const problem = `${type} at index ${index} needs ${size} bytes, but the length is ${this._length}`;
    throw new RangeError(`${this._where("readNumber")}: ${problem}`);
  }

  /** @internal */
  _checkWellFormed(text: string): void {
    const lone = findLoneSurrogate(text);
    if (lone >= 0) this._refuseRange("addText", `text[${lone}]`, "half of a surrogate pair", text[lone]);
  }
}
