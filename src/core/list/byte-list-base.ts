import type { DecodeOptions } from "../bytes/decode-text.js";
import { findLoneSurrogate } from "../bytes/encode-text.js";
import { type ToBase64Options, toBase64, toHex } from "../bytes/hex-base64.js";
import { checkNumberArray, isAlreadyEncoded, type NumberArrays, readNumbersAt } from "../bytes/number-arrays.js";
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

/**
 * The extra methods of `Int8` and `Uint8` lists. They treat the elements as raw bytes, so both types accept any byte.
 */
export abstract class ByteListBase<
  Raw extends Int8Array<ArrayBuffer> | Uint8Array<ArrayBuffer>,
  Self,
> extends ModifiableList<number, Raw, Self> {
  /**
   * Appends `text`, encoded as UTF-8. Cost: O(text) on both kinds.
   * @throws TypeError if `text` is not a string, or if a second argument names another encoding; RangeError for a lone
   * surrogate, which UTF-8 cannot encode.
   * @example
   * const bytes = new Uint8GapList();
   * bytes.addText("né");
   * console.log(bytes.toHex()); // 6ec3a9
   */
  abstract addText(text: string): void;

  /**
   * Decodes `count` bytes from `index` on into a string. By default it decodes the whole list as UTF-8, but `encoding`
   * may be any that `TextDecoder` supports. A byte-order mark is kept. Cost: O(count) on both kinds.
   * @throws TypeError for malformed input, unless `fatal` is false; RangeError for an unknown encoding, a range outside
   * the list, or text that is longer than a string can be.
   * @example
   * console.log(Uint8GapList.fromHex("006ec3a900").decodeText(1, 3)); // né
   */
  abstract decodeText(index?: number, count?: number, encoding?: string, options?: DecodeOptions): string;

  /**
   * Reads a number of the given `type` from the bytes at `index`, big-endian by default. Cost: the same as `get`.
   * @throws TypeError or RangeError for an unknown type, or if the bytes are not all within the list.
   * @example
   * const bytes = Uint8GapList.of(0xff, 1, 2);
   * console.log(bytes.readNumber("uint16", 1)); // 258
   * console.log(bytes.readNumber("uint16", 1, true)); // 513
   */
  abstract readNumber(type: NumberType, index: number, littleEndian?: boolean): number;
  /** Reads a `bigint` from the eight bytes at `index`, big-endian by default. Cost: the same as `get`. */
  abstract readNumber(type: BigIntType, index: number, littleEndian?: boolean): bigint;
  /**
   * Reads a `number` or a `bigint` from the bytes at `index`, for a `type` that is only known at run time.
   * Cost: the same as `get`.
   */
  abstract readNumber(type: NumberType | BigIntType, index: number, littleEndian?: boolean): number | bigint;

  /**
   * Writes `value` as the given `type` over the bytes at `index`, big-endian by default. Any bytes that extend past the
   * end are appended. Cost: the same as `put`.
   * @throws TypeError or RangeError for an unknown type, a value that the type cannot hold, or an index past `length`.
   * @example
   * const bytes = Uint8GapList.fromHex("aabb");
   * bytes.writeNumber("uint16", 1, 0x0102);
   * console.log(bytes.toHex()); // aa0102
   */
  abstract writeNumber(type: NumberType, index: number, value: number, littleEndian?: boolean): void;
  /**
   * Writes a `bigint` over the eight bytes at `index`, big-endian by default. Any bytes that extend past the end are
   * appended. Cost: the same as `put`.
   */
  abstract writeNumber(type: BigIntType, index: number, value: bigint, littleEndian?: boolean): void;

  /**
   * Appends the bytes of `value` as the given `type`, big-endian by default. Cost: the same as `push`.
   * @throws TypeError or RangeError for an unknown type or a value that the type cannot hold.
   * @example
   * const bytes = new Uint8GapList();
   * bytes.addNumber("uint32", 258);
   * console.log(bytes.toHex()); // 00000102
   */
  abstract addNumber(type: NumberType, value: number, littleEndian?: boolean): void;
  /** Appends a `bigint` as eight bytes, big-endian by default. Cost: the same as `push`. */
  abstract addNumber(type: BigIntType, value: bigint, littleEndian?: boolean): void;

  /**
   * Returns a copy of `count` numbers from byte `index` on, big-endian by default. The array is the TypedArray of that
   * type. 24-bit types give 32-bit arrays, and 40- and 48-bit types a `Float64Array`. Cost: O(count) on both kinds.
   * @throws TypeError or RangeError for an unknown type, bytes outside the list, or more numbers than an array holds.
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
   * @throws TypeError or RangeError for an unknown type or a value that the type cannot hold. Nothing is then appended.
   * @example
   * const bytes = new Uint8GapList();
   * bytes.addNumbers("int16", [1, -2], true);
   * console.log(bytes.toHex()); // 0100feff
   */
  addNumbers(type: NumberType, values: Values<number>, littleEndian?: boolean): void;
  /** Appends bigints as eight bytes each, big-endian by default. Cost: O(values). */
  addNumbers(type: BigIntType, values: Values<bigint>, littleEndian?: boolean): void;
  addNumbers(type: NumberType | BigIntType, values: unknown, littleEndian = false): void {
    const method = "addNumbers";
    this._checkUnlocked(method);
    const checkLength = (bytes: number): void =>
      this._checkLength(method, this._length + bytes, this._store.lengthLimit);
    // Encoding such an array anyway would copy it twice, and take over twice as long (the method row "addNumbers").
    if (isAlreadyEncoded(values, type, littleEndian)) {
      checkLength(values.byteLength);
      this.addBytes(values);
      return;
    }
    withCollector(this._store, method, (collector) => {
      const source = this._whileLocked(() => encodeNumbers(collector, type, values, littleEndian, checkLength));
      this._replaceWith(method, this._length, 0, source);
    });
  }

  /**
   * Appends `value` as a variable-length unsigned integer (LEB128), as in Protocol Buffers. Cost: the same as `push`.
   * @throws TypeError or RangeError unless `value` is a non-negative safe integer, or a `bigint` from 0 to 2^64 - 1.
   * @example
   * const bytes = new Uint8GapList();
   * bytes.addVarint(300);
   * console.log(bytes.toHex()); // ac02
   */
  abstract addVarint(value: number | bigint): void;

  /**
   * Appends `value` as a variable-length signed integer. The default form, `"zigzag"`, matches `sint64` in Protocol
   * Buffers. The form `"twos-complement"` matches `int64`. Cost: the same as `push`.
   * @throws TypeError or RangeError unless `value` is a safe integer, or a `bigint` from -2^63 to 2^63 - 1; TypeError
   * for an unknown form.
   * @example
   * const bytes = new Uint8GapList();
   * bytes.addSignedVarint(-2);
   * console.log(bytes.toHex()); // 03
   */
  abstract addSignedVarint(value: number | bigint, form?: SignedForm): void;

  /**
   * Appends the raw bytes of an `ArrayBuffer`, a TypedArray or a `DataView`. Cost: O(bytes) on both kinds.
   * @throws TypeError for any other argument, or for a buffer that was transferred away.
   */
  abstract addBytes(bytes: ByteChunk): void;

  /**
   * Returns the first index at or after `from` where `values` occur as consecutive elements, or -1. For a string, it
   * searches for the UTF-8 bytes. Cost: O(n + values) on both kinds.
   * @throws TypeError or RangeError unless `from` is an integer from 0 to `length`.
   * @example
   * const bytes = new Uint8GapList();
   * bytes.addText("OK\r\n");
   * console.log(bytes.indexOfSequence("\r\n")); // 2
   * console.log(bytes.indexOfSequence([75, 13])); // 1
   */
  abstract override indexOfSequence(values: Values<number> | string, from?: number): number;

  /**
   * Returns all bytes as a string of lower-case hex digits, as on `Uint8Array`. Cost: O(n) on both kinds.
   * @throws RangeError if the text would be longer than a string can be.
   */
  toHex(): string {
    const length = this._length;
    this._checkLength("toHex", 2 * length, MAX_STRING_LENGTH, "a string");
    return toHex(this._store, length);
  }

  /**
   * Returns all bytes as a base64 string, as on `Uint8Array`. Cost: O(n) on both kinds.
   * @throws TypeError for a bad option; RangeError if the text would be longer than a string can be.
   */
  toBase64(options?: ToBase64Options): string {
    const length = this._length;
    this._checkLength("toBase64", 4 * Math.ceil(length / 3), MAX_STRING_LENGTH, "a string");
    return toBase64(this._where("toBase64"), this._store, length, options);
  }

  /**
   * Reads a stream or an iterable of chunks to its end, and appends the bytes. Resolves to the number of bytes
   * appended.
   *
   * The bytes are appended all at once, when the source ends. Until then, the list can be read but not changed.
   *
   * On any failure the list is left unchanged, and the source is cancelled unless `preventCancel` is set. A server can
   * still respond to a cancelled HTTP request, but not to a cancelled stream of Node's core HTTP/2 API.
   * Cost: O(bytes) on both kinds. A gap list briefly holds two copies of the bytes.
   * @throws RangeError for more than `maxLength` bytes; TypeError for a chunk that is not bytes; any error from the
   * source or the signal.
   * @example
   * const bytes = new Uint8GapList();
   * console.log(await bytes.readFrom(new Blob(["hello"]).stream(), { maxLength: 1024 })); // 5
   * console.log(bytes.decodeText()); // hello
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
   * Returns a `ReadableStream` of a copy of the bytes. Later changes to the list do not affect the stream.
   * Cost: the same as `copy()` for this call, plus O(n) to read the stream.
   * @example
   * console.log(await new Response(Uint8GapList.of(104, 105).toStream()).text()); // hi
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

  /** @internal Searches from `index` to `end` for the first `length` bytes of `pattern`. Returns their index, or -1. */
  abstract _findSequence(pattern: Raw, length: number, index: number, end: number): number;

  /** @internal Throws if `addText` was given an encoding other than UTF-8, as a user of `Buffer` might do. */
  _checkUtf8(encoding: string): void {
    if (/^utf-?8$/i.test(encoding)) return;
    this._rejectCall(
      "addText",
      `it writes only UTF-8, not ${describe(encoding)}; see fromHex(), fromBase64() and addBytes()`,
    );
  }

  /** @internal Throws the error that explains why `readNumber` failed. A `size` of 0 means that the type is unknown. */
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
