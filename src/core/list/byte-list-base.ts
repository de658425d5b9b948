import type { DecodeOptions } from "../bytes/decode-text.js";
import { findLoneSurrogate } from "../bytes/encode-text.js";
import { type ToBase64Options, toBase64, toHex } from "../bytes/hex-base64.js";
import { checkNumberArray, type NumberArrays, readNumbersAt } from "../bytes/number-arrays.js";
import { encodeNumbers } from "../bytes/number-sources.js";
import { type BigIntType, type NumberType, numberError } from "../bytes/numbers.js";
import type { SignedForm } from "../bytes/varint.js";
import { checkInteger, describe } from "../checks.js";
import { MAX_STRING_LENGTH, PIECE_LENGTH } from "../limits.js";
import { reinterpret } from "../raw.js";
import { withCollector } from "../store/collector.js";
import { SpareStoreSource } from "../store/sources.js";
import { type ByteChunk, type ByteSource, type ReadOptions, readSource } from "../streams/byte-source.js";
import type { Values } from "../values.js";
import { READING } from "./locks.js";
import { ModifiableList } from "./modifiable-list.js";

/** What `Int8` and `Uint8` lists add. These methods treat the elements as raw bytes, so both types take any byte. */
export abstract class ByteListBase<
  Raw extends Int8Array<ArrayBuffer> | Uint8Array<ArrayBuffer>,
  Self,
> extends ModifiableList<number, Raw, Self> {
  /**
   * Appends `text` as UTF-8. Cost: O(text) on both kinds.
   * @throws TypeError if `text` is not a string, or another encoding is named; RangeError for a lone surrogate, which UTF-8 cannot hold.
   */
  abstract addText(text: string): void;

  /**
   * Decodes a range in any encoding that `TextDecoder` knows. A byte-order mark is kept. Cost: O(count) on both kinds.
   * @throws TypeError for malformed input, unless `fatal` is false; RangeError for an unknown encoding, a range outside
   * the list, or text that is longer than a string can be.
   */
  abstract decodeText(index?: number, count?: number, encoding?: string, options?: DecodeOptions): string;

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
   * Appends a number, big-endian by default. Cost: as `push`.
   * @throws TypeError or RangeError for an unknown type or a value that it cannot hold.
   */
  abstract addNumber(type: NumberType, value: number, littleEndian?: boolean): void;
  /** Appends a `bigint` as eight bytes in the same way. Cost: as `push`. */
  abstract addNumber(type: BigIntType, value: bigint, littleEndian?: boolean): void;

  /**
   * Returns a copy of `count` numbers from byte `index` on, big-endian by default. The array is the TypedArray of that
   * type. 24-bit types give 32-bit arrays, and 40- and 48-bit types a `Float64Array`. Cost: O(count) on both kinds.
   * @throws TypeError or RangeError for an unknown type, bytes that pass the end, or more numbers than an array holds.
   * @example
   * console.log(Uint8GapList.fromHex("ff00010002").readNumbers("uint16", 1, 2)); // Uint16Array(2) [ 1, 2 ]
   */
  readNumbers<Type extends NumberType | BigIntType>(
    type: Type,
    index: number,
    count: number,
    littleEndian = false,
  ): NumberArrays[Type] {
    const where = this._where("readNumbers");
    const size = checkNumberArray(where, type, checkInteger(where, "count", count, 0, Number.MAX_SAFE_INTEGER));
    index = this._checkUpTo("readNumbers", "index", index, this._length);
    count = this._checkUpTo("readNumbers", "count", count, Math.floor((this._length - index) / size));
    return readNumbersAt(this._store, type, index, count, littleEndian) as NumberArrays[Type];
  }

  /**
   * Appends the numbers of an array, a TypedArray, a list or any iterable, big-endian by default. Cost: O(values).
   * @throws TypeError or RangeError for an unknown type or a value that it cannot hold. Nothing is appended then.
   * @example
   * const bytes = new Uint8GapList();
   * bytes.addNumbers("int16", [1, -2], true);
   * console.log(bytes.toHex()); // 0100feff
   */
  addNumbers(type: NumberType, values: Values<number>, littleEndian?: boolean): void;
  /** Appends bigints as eight bytes each, in the same way. Cost: O(values). */
  addNumbers(type: BigIntType, values: Values<bigint>, littleEndian?: boolean): void;
  addNumbers(type: NumberType | BigIntType, values: unknown, littleEndian = false): void {
    const method = "addNumbers";
    this._checkUnlocked(method);
    const checkLength = (bytes: number): void =>
      this._checkLength(method, this._length + bytes, this._store.lengthLimit);
    withCollector(this._store, method, (collector) => {
      const source = this._whileLocked(() => encodeNumbers(collector, type, values, littleEndian, checkLength));
      this._replaceWith(method, this._length, 0, source);
    });
  }

  /**
   * Appends an unsigned LEB128 number, as in Protocol Buffers. Cost: as `push`.
   * @throws TypeError or RangeError unless `value` is a safe whole `number`, or a `bigint` from 0 to 2^64 - 1.
   */
  abstract addVarint(value: number | bigint): void;

  /**
   * Appends a signed varint: `"zigzag"`, the default, as `sint64` in Protocol Buffers, or `"twos-complement"` as `int64`.
   * Cost: as `push`.
   * @throws TypeError or RangeError unless `value` is a safe integer, or a `bigint` from -2^63 to 2^63 - 1; TypeError for
   * another form.
   */
  abstract addSignedVarint(value: number | bigint, form?: SignedForm): void;

  /**
   * Appends the raw bytes of an `ArrayBuffer` or of any view of one. Cost: O(bytes) on both kinds.
   * @throws TypeError for anything else, or a buffer that was transferred away.
   */
  abstract addBytes(bytes: ByteChunk): void;

  /**
   * Where `values` first occur side by side, at or after `from`; or -1. A string is sought as UTF-8.
   * Cost: O(n + values) on both kinds.
   * @throws TypeError or RangeError unless `from` is an integer from 0 to `length`.
   */
  abstract override indexOfSequence(values: Values<number> | string, from?: number): number;

  /**
   * The bytes as lower-case hex digits, as on `Uint8Array`. Cost: O(n) on both kinds.
   * @throws RangeError if the text would be longer than a string can be.
   */
  toHex(): string {
    const length = this._length;
    this._checkLength("toHex", 2 * length, MAX_STRING_LENGTH, "a string");
    return toHex(this._store, length);
  }

  /**
   * The bytes in base64, as on `Uint8Array`. Cost: O(n) on both kinds.
   * @throws TypeError for a bad option; RangeError if the text would be longer than a string can be.
   */
  toBase64(options?: ToBase64Options): string {
    const length = this._length;
    this._checkLength("toBase64", 4 * Math.ceil(length / 3), MAX_STRING_LENGTH, "a string");
    return toBase64(this._where("toBase64"), this._store, length, options);
  }

  /**
   * Appends all bytes of `source` and resolves to their number. They appear together when it ends; until then the list
   * can be read but not changed. On any failure the list is as before, and the source is cancelled unless that is
   * prevented. An HTTP request that is cancelled can still be answered, but a core HTTP/2 stream cannot.
   * Cost: O(bytes) on both kinds; a gap list holds them twice for a moment.
   * @throws RangeError past `maxLength` bytes; TypeError for a chunk that is not bytes; the source's or signal's error.
   */
  async readFrom(source: ByteSource, options: ReadOptions = {}): Promise<number> {
    const store = this._store;
    const received = store.createEmpty(0);
    let total = 0;
    let isLocked = false;
    try {
      await readSource(this._where("readFrom"), source, options, () => {
        this._checkUnlocked("readFrom");
        this._lock = READING;
        isLocked = true;
        return (bytes) => {
          this._checkLength("readFrom", this._length + total + bytes.length, store.lengthLimit);
          received.replaceWithSlots(total, total, 0, reinterpret(store.type.Raw, bytes), bytes.length);
          total += bytes.length;
        };
      });
    } finally {
      if (isLocked) this._lock = null;
    }
    this._replaceWith("readFrom", this._length, 0, new SpareStoreSource(received, total));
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

  /** @internal Where the first `length` slots of `pattern` first lie within a range, or -1. */
  abstract _findSequence(pattern: Raw, length: number, index: number, end: number): number;

  /** @internal */
  _checkUtf8(encoding: string): void {
    if (/^utf-?8$/i.test(encoding)) return;
    this._rejectCall(
      "addText",
      `it writes only UTF-8, not ${describe(encoding)}; see fromHex(), fromBase64() and addBytes()`,
    );
  }

  /** @internal */
  _rejectNumberAt(type: string, index: number, size: number): never {
    if (size === 0) throw numberError(this._where("readNumber"), type);
    this._checkUpTo("readNumber", "index", index, this._length);
    const problem = `${type} at index ${index} needs ${size} bytes, but the length is ${this._length}`;
    throw new RangeError(`${this._where("readNumber")}: ${problem}`);
  }

  /** @internal */
  _rejectLoneSurrogate(text: string): never {
    const lone = findLoneSurrogate(text);
    this._rejectRange("addText", `text[${lone}]`, "half of a surrogate pair", text[lone]);
  }
}
