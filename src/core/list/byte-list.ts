import { checkOptions, limitError, refusal } from "../checks.js";
import { MAX_RAW_LENGTH } from "../limits.js";
import { type BigIntType, codecFor, type NumberType } from "../number-codec.js";
import { reinterpret } from "../raw.js";
import { type Source, Span } from "../source.js";
import { abortable } from "../streams/abort.js";
import { type ByteSource, drain, openSource } from "../streams/byte-source.js";
import { ModifiableList } from "./add-buffer.js";
import { READING } from "./locks.js";
import type { PrimitiveList } from "./types.js";

/** Options of `readFrom`. */
export interface ReadOptions {
  /** The most bytes to accept from the source. */
  readonly maxLength?: number | undefined;
  /** Stops the reading when it aborts. */
  readonly signal?: AbortSignal | undefined;
}

const numberBytes = new DataView(new ArrayBuffer(8));
const LONE_SURROGATE = /\p{Surrogate}/u;

/** What `Int8` and `Uint8` lists add. These methods treat the elements as raw bytes, so both types take any byte. */
export abstract class ByteList<
  Raw extends Int8Array<ArrayBuffer> | Uint8Array<ArrayBuffer>,
  Self extends PrimitiveList<number>,
> extends ModifiableList<number, Raw, Self> {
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
    this._checkWritable("readFrom");
    const reader = openSource(where, source);
    const received = this._empty();
    this._lock = READING;
    try {
      await drain(where, signal === undefined ? reader : abortable(reader, signal), (bytes) => {
        const total = received.length + bytes.length;
        if (total > maxLength) throw limitError(where, total, maxLength, "this call (maxLength)");
        this._checkLength("readFrom", this.length + total);
        received._append(this._bytes(bytes));
      });
      this._append(received._all());
    } finally {
      this._lock = null;
    }
    return received.length;
  }

  /**
   * A stream of copies of the present bytes. Later changes do not show in it.
   * Cost: that of `copy()` now, and O(n) as it is read.
   */
  toStream(): ReadableStream<Uint8Array<ArrayBuffer>> {
    const pieces = this.copy()._pieces();
    return new ReadableStream({
      pull(controller): void {
        const piece = pieces.next().value;
        if (piece) controller.enqueue(reinterpret(Uint8Array, piece.storage));
        else controller.close();
      },
    });
  }

  /**
   * Appends `text` as UTF-8. Cost: O(text) on both kinds.
   * @throws TypeError if `text` is not a string; RangeError for a lone surrogate, which UTF-8 cannot hold.
   */
  addText(text: string): void {
    const where = this._where("addText");
    this._checkWritable("addText");
    if (typeof text !== "string") throw new TypeError(refusal(where, "text", "a string", text));
    const lone = text.search(LONE_SURROGATE);
    if (lone >= 0) throw new RangeError(refusal(where, `text[${lone}]`, "half of a surrogate pair", text[lone]));
    this._replaceWithin("addText", this.length, 0, this._bytes(new TextEncoder().encode(text)));
  }

  /**
   * Decodes a range in any encoding that `TextDecoder` knows. A byte-order mark is kept. Cost: O(count) on both kinds.
   * @throws TypeError for malformed input; RangeError for an unknown encoding or a range outside the list.
   */
  decodeText(index = 0, count?: number, encoding = "utf-8"): string {
    const where = this._where("decodeText");
    const length = this._checkRange("decodeText", index, count);
    this._checkLength("decodeText", length, MAX_RAW_LENGTH, "a TypedArray");
    let decoder: TextDecoder;
    try {
      decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
    } catch (cause) {
      throw new RangeError(refusal(where, "encoding", "one that TextDecoder knows", encoding), { cause });
    }
    const [first] = this.chunks(index, length);
    const bytes = first?.length === length ? first : this.toTypedArray(index, length);
    try {
      // Some Node versions read windows-1252 as Latin-1, except when streaming.
      return decoder.decode(bytes, { stream: decoder.encoding === "windows-1252" });
    } catch (cause) {
      if ((cause as Error).name !== "TypeError") throw cause;
      throw new TypeError(`${where}: the range from ${index} to ${index + length} is not valid ${decoder.encoding}`, {
        cause,
      });
    }
  }

  /**
   * The number in the bytes at `index`, big-endian by default. Cost: as `get`.
   * @throws TypeError or RangeError for an unknown type or bytes that pass the end.
   */
  readNumber(type: NumberType, index: number, littleEndian?: boolean): number;
  /** The `bigint` in the eight bytes at `index`, big-endian by default. Cost: as `get`. */
  readNumber(type: BigIntType, index: number, littleEndian?: boolean): bigint;
  /** The number in the bytes at `index`, for a type that is not known in advance. Cost: as `get`. */
  readNumber(type: NumberType | BigIntType, index: number, littleEndian?: boolean): number | bigint;
  readNumber(type: NumberType | BigIntType, index: number, littleEndian = false): number | bigint {
    const codec = codecFor(this._where("readNumber"), type);
    this._checkUpTo("readNumber", "index", index, this.length);
    if (index + codec.size > this.length) {
      const problem = `${type} at index ${index} needs ${codec.size} bytes, but the length is ${this.length}`;
      throw new RangeError(`${this._where("readNumber")}: ${problem}`);
    }
    for (let byte = 0; byte < codec.size; byte++) numberBytes.setUint8(byte, this.getQuick(index + byte));
    return codec.read(numberBytes, littleEndian);
  }

  /**
   * Overwrites the bytes at `index` with a number, big-endian by default, and appends what passes the end.
   * Cost: as `put`.
   * @throws TypeError or RangeError for an unknown type, a value that it cannot hold, or an index past `length`.
   */
  writeNumber(type: NumberType, index: number, value: number, littleEndian?: boolean): void;
  /** Writes a `bigint` as eight bytes in the same way. Cost: as `put`. */
  writeNumber(type: BigIntType, index: number, value: bigint, littleEndian?: boolean): void;
  writeNumber(type: NumberType | BigIntType, index: number, value: number | bigint, littleEndian = false): void {
    const where = this._where("writeNumber");
    const codec = codecFor(where, type);
    this._checkWritable("writeNumber");
    this._checkUpTo("writeNumber", "index", index, this.length);
    codec.write(where, numberBytes, value, littleEndian);
    const overwritten = Math.min(codec.size, this.length - index);
    this._replaceWithin("writeNumber", index, overwritten, this._bytes(numberBytes, codec.size));
  }

  /** @internal */
  _bytes(view: ArrayBufferView, length = view.byteLength): Source {
    return new Span(this._type, reinterpret(this._type.Raw, view), 0, length);
  }
}
