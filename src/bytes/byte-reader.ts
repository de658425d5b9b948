import { lowestBit } from "../core/bits/words.js";
import { type DecodeOptions, decodeRange, isFatal } from "../core/bytes/decode-text.js";
import { checkNumberArray, type NumberArrays, readNumbersAt } from "../core/bytes/number-arrays.js";
import {
  type BigIntType,
  type Bytes,
  type NumberType,
  numberError,
  readNumberAt,
  sizeOf,
} from "../core/bytes/numbers.js";
import { MAX_VARINT_SIZE } from "../core/bytes/sizes.js";
import { isZigzag, type SignedForm } from "../core/bytes/varint.js";
import { checkMaxLength, checkOptions, integerError, isIntegerIn, limitError, listError } from "../core/checks.js";
import { MAX_RAW_LENGTH } from "../core/limits.js";
import { isList } from "../core/list/recognition.js";
import type { ByteList, ReadonlyByteList } from "../core/list/types.js";
import { reinterpret } from "../core/raw.js";
import { viewOf } from "../core/store/block-view.js";
import type { Store } from "../core/store/store.js";
import { type Delimiter, Delimiters } from "./delimiters.js";
import { type LimitOptions, tooLongError } from "./limit.js";
import type { LineEnding } from "./line-endings.js";
import { checkLineOptions, type LineOptions, readLine, readLines, skipLine } from "./lines.js";
import { SearchCache } from "./search-cache.js";
import { VarintScanner } from "./varint-scanner.js";

const BYTE_ORDER_MARKS = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
] as const;

function readLimit(where: string, options: LimitOptions): number {
  checkOptions(where, options, ["maxLength"]);
  return checkMaxLength(where, options.maxLength);
}

function checkCount(where: string, count: number): void {
  if (!isIntegerIn(count, 0, Infinity)) throw integerError(where, "count", count, 0, Number.MAX_SAFE_INTEGER);
}

/**
 * Reads numbers, text and lines from a gap list or a big list of bytes. The list may grow between reads.
 *
 * A read whose bytes have not all arrived returns `undefined` and leaves the position unchanged, so a parser can wait
 * for the next chunk. A read that throws also leaves the position unchanged.
 * @example
 * const bytes = Uint8GapList.of(0, 2, 104);
 * const reader = new ByteReader(bytes);
 * const length = reader.readNumber("uint16");
 * console.log(reader.readText(length)); // undefined
 * bytes.push(105);
 * console.log(reader.readText(length)); // hi
 */
export class ByteReader {
  /** @internal */
  readonly _list: ReadonlyByteList;
  /** @internal */
  readonly _store: Store;
  /** @internal */
  readonly _isReadOnly: boolean;
  /** @internal */
  readonly _searchCache: SearchCache;
  /** @internal */
  readonly _delimiters: Delimiters;
  /** @internal The line endings searched for so far, indexed by `endingOf` in lines.ts. */
  readonly _endings: (LineEnding | undefined)[] = [];
  /** @internal */
  readonly _varint: VarintScanner;
  /** @internal */
  _position = 0;
  /** @internal Whether `skipLine` is still waiting for the end of its line. */
  _isSkipping = false;

  /**
   * Creates a reader at position 0. Cost: O(1).
   * @throws TypeError unless `list` is an `Int8` or `Uint8` list.
   */
  constructor(list: ReadonlyByteList) {
    if (!isList(list) || list._store.type.bits !== 8) throw listError("new ByteReader", "list", "a byte list", list);
    this._list = list;
    this._store = list._store;
    this._isReadOnly = list.isReadOnly();
    this._searchCache = new SearchCache(list);
    this._delimiters = new Delimiters(list, this._searchCache);
    this._varint = new VarintScanner(list._store as Store<Bytes>);
  }

  /**
   * The index of the next byte to read. It can be set, from 0 to the list's length. Cost: O(1).
   * @throws TypeError or RangeError when set to anything else.
   */
  get position(): number {
    return this._position;
  }

  set position(position: number) {
    const length = this._list._length;
    if (!isIntegerIn(position, 0, length)) throw integerError("ByteReader.position", "position", position, 0, length);
    this._position = position + 0;
    this._isSkipping = false;
    this._searchCache.forgetIfWritable();
  }

  /** The number of bytes left to read. Cost: O(1). */
  get remaining(): number {
    return Math.max(this._list._length - this._position, 0);
  }

  /**
   * Reads a number of the given type, big-endian by default. Cost: O(1).
   * @throws TypeError or RangeError for an unknown type.
   */
  readNumber(type: NumberType, littleEndian?: boolean): number | undefined;
  /** Reads eight bytes as a `bigint`, big-endian by default. Cost: O(1). */
  readNumber(type: BigIntType, littleEndian?: boolean): bigint | undefined;
  /** Reads a `number` or a `bigint`, when the type is known only at run time. Cost: O(1). */
  readNumber(type: NumberType | BigIntType, littleEndian?: boolean): number | bigint | undefined;
  readNumber(type: NumberType | BigIntType, littleEndian = false): number | bigint | undefined {
    const size = sizeOf(type);
    if (size === 0) throw numberError("ByteReader.readNumber", type);
    const position = this._position;
    if (position + size > this._list._length) return undefined;
    const value = readNumberAt(this._store, type, size, position, littleEndian);
    this._position = position + size;
    return value;
  }

  /**
   * Reads `count` numbers into a new TypedArray, as a list's `readNumbers` does. Cost: O(count).
   * @throws TypeError or RangeError for an unknown type, or unless `count` is a whole number that an array can hold.
   */
  readNumbers<Type extends NumberType | BigIntType>(
    type: Type,
    count: number,
    littleEndian = false,
  ): NumberArrays[Type] | undefined {
    const where = "ByteReader.readNumbers";
    checkCount(where, count);
    const bytes = count * checkNumberArray(where, type, count);
    if (bytes > this.remaining) return undefined;
    const numbers = readNumbersAt(this._store, type, this._position, count, littleEndian);
    this._position += bytes;
    return numbers as NumberArrays[Type];
  }

  /**
   * Reads an unsigned varint (LEB128), as in Protocol Buffers. Cost: O(1).
   * @throws RangeError if the value exceeds 2^53 - 1, or the varint is longer than ten bytes.
   * @example
   * const reader = new ByteReader(Uint8GapList.of(0xac, 0x02));
   * console.log(reader.readVarint()); // 300
   */
  readVarint(): number | undefined {
    const { _store: store, _position: position } = this;
    if (position + 5 > this._list._length) return this._readLongVarint();
    const slot = store.locate(position);
    const bytes = store.storage as Bytes;
    if (position + 5 > store.runEnd(position) || bytes.length === 0) return this._readLongVarint();
    // Decode four bytes at once, without branching on the varint's size, which the processor cannot predict. Using the
    // scanner takes twice as long (benchmark row "write and read varints"). `stops` marks each byte that has no
    // continuation bit, and `kept` is the bytes up to and including the first of them.
    const word =
      (bytes[slot] & 255) | ((bytes[slot + 1] & 255) << 8) | ((bytes[slot + 2] & 255) << 16) | (bytes[slot + 3] << 24);
    const stops = ~word & 0x80808080;
    const kept = word & (stops ^ ((stops - 1) | 0));
    const value = (kept & 0x7f) | ((kept >> 1) & 0x3f80) | ((kept >> 2) & 0x1fc000) | ((kept >> 3) & 0xfe00000);
    if (stops === 0 && (bytes[slot + 4] & 128) !== 0) return this._readLongVarint();
    this._position = position + (stops === 0 ? 5 : (lowestBit(stops) + 1) >> 3);
    return stops === 0 ? value + bytes[slot + 4] * 2 ** 28 : value;
  }

  /**
   * Reads an unsigned varint (LEB128) as a `bigint`. Cost: O(1).
   * @throws RangeError if the value exceeds 2^64 - 1, or the varint is longer than ten bytes.
   */
  readBigVarint(): bigint | undefined {
    return this._scanVarint("readBigVarint") ? this._takeBigVarint("readBigVarint", false) : undefined;
  }

  /**
   * Reads a signed varint. The default form, `"zigzag"`, is `sint64` in Protocol Buffers, and `"twos-complement"` is
   * `int64`. Cost: O(1).
   * @throws RangeError if the value is not a safe integer, or the varint is longer than ten bytes; TypeError for an
   * unknown form.
   * @example
   * const reader = new ByteReader(Uint8GapList.of(3, 3));
   * console.log(reader.readSignedVarint()); // -2
   * console.log(reader.readSignedVarint("twos-complement")); // 3
   */
  readSignedVarint(form?: SignedForm): number | undefined {
    const isInZigzag = isZigzag("ByteReader.readSignedVarint", form);
    if (!this._scanVarint("readSignedVarint")) return undefined;
    if (isInZigzag) this._varint.undoZigzag();
    return this._takeVarint("readSignedVarint", true);
  }

  /**
   * Reads a signed varint as a `bigint`. The forms are those of `readSignedVarint`. Cost: O(1).
   * @throws RangeError if the value exceeds 64 bits, or the varint is longer than ten bytes; TypeError for an unknown
   * form.
   */
  readBigSignedVarint(form?: SignedForm): bigint | undefined {
    const isInZigzag = isZigzag("ByteReader.readBigSignedVarint", form);
    if (!this._scanVarint("readBigSignedVarint")) return undefined;
    if (isInZigzag) this._varint.undoZigzag();
    return this._takeBigVarint("readBigSignedVarint", true);
  }

  /**
   * Reads `count` bytes. Do not write to the result, or use it after the list changes: it is a view of the list's
   * storage, unless the bytes are not contiguous or the list is read-only. Cost: O(1) for a view, O(count) for a copy.
   * @throws TypeError or RangeError unless `count` is a whole number.
   */
  readBytes(count: number): Uint8Array<ArrayBuffer> | undefined {
    checkCount("ByteReader.readBytes", count);
    return count > this.remaining ? undefined : this._takeBytes("ByteReader.readBytes", count, 0);
  }

  /**
   * Reads `count` bytes and decodes them, as a list's `decodeText` does. Cost: O(count).
   * @throws TypeError for malformed bytes; RangeError for an unknown encoding; TypeError or RangeError unless `count`
   * is a whole number.
   */
  readText(count: number, encoding = "utf-8", options?: DecodeOptions): string | undefined {
    const where = "ByteReader.readText";
    checkCount(where, count);
    const fatal = options === undefined || isFatal(where, options);
    if (count > this.remaining) return undefined;
    const text = decodeRange(where, this._store, this._position, count, encoding, fatal);
    this._position += count;
    return text;
  }

  /**
   * Reads the bytes before the next `delimiter`, and moves past the delimiter. As with `readBytes`, the result may be a
   * view.
   * Cost: O(length of the result). Retrying after more bytes arrive does not rescan the earlier ones.
   * @throws RangeError once more than `maxLength` bytes are known to come before the delimiter; TypeError or RangeError
   * for a delimiter that is empty, or is not a byte, bytes or text.
   * @example
   * const reader = new ByteReader(Uint8GapList.of(1, 2, 0, 3));
   * console.log(reader.readUntil(0)); // Uint8Array(2) [ 1, 2 ]
   * console.log(reader.readUntil(0), reader.position); // undefined 3
   */
  readUntil(delimiter: Delimiter, options?: LimitOptions): Uint8Array<ArrayBuffer> | undefined {
    const where = "ByteReader.readUntil";
    const maxLength = options === undefined ? Infinity : readLimit(where, options);
    const position = this._position;
    const target = this._delimiters.targetFor(where, delimiter);
    const length = this._list._length;
    const found = this._searchCache.find(target, position, Math.min(length, position + maxLength + target.size));
    if (found >= 0) return this._takeBytes(where, found - position, target.size);
    if (length - position > maxLength && !target.mayStartBy(position, position + maxLength)) {
      throw tooLongError(where, "delimiter", maxLength);
    }
    return undefined;
  }

  /**
   * Reads the next line, and returns it without its LF or CRLF ending. **A last line that has no ending needs
   * `{ final: true }`.** Cost: as `readUntil`.
   * @throws RangeError once the line is known to be longer than `maxLength` bytes, or for an unknown encoding;
   * TypeError for malformed bytes, unless `fatal` is false.
   * @example
   * const bytes = new Uint8GapList();
   * bytes.addText("one\r\ntwo");
   * const reader = new ByteReader(bytes);
   * console.log(reader.readLine(), reader.readLine()); // one undefined
   * console.log(reader.readLine({ final: true })); // two
   */
  readLine(options?: LineOptions): string | undefined {
    return readLine("ByteReader.readLine", this, checkLineOptions("ByteReader.readLine", options));
  }

  /**
   * Reads all the lines that have arrived, decoding them in bulk. If a line is too long or malformed, this call returns
   * the lines before it and the next call throws, so keep calling until the result is empty.
   * Cost: as `readUntil`.
   * @throws as `readLine`, if the first line is the bad one.
   * @example
   * const bytes = new Uint8GapList();
   * bytes.addText("one\ntwo\nthr");
   * const reader = new ByteReader(bytes);
   * console.log(reader.readLines()); // [ 'one', 'two' ]
   * bytes.addText("ee\n");
   * console.log(reader.readLines()); // [ 'three' ]
   */
  readLines(options?: LineOptions): string[] {
    return readLines("ByteReader.readLines", this, checkLineOptions("ByteReader.readLines", options));
  }

  /**
   * Discards the current line and its ending without decoding it, to get past a line that is too long or malformed.
   * If the ending has not arrived, it discards what is there and returns `false`. The next calls of `readLine`,
   * `readLines` or `skipLine` then discard the rest of that line, unless `position` is set first. Cost: O(line).
   * @throws TypeError or RangeError for a bad option. The options are those of `readLine`.
   * @example
   * const reader = new ByteReader(Uint8GapList.from(Buffer.from("bad\ngood\n")));
   * console.log(reader.skipLine(), reader.readLine()); // true good
   */
  skipLine(options?: LineOptions): boolean {
    return skipLine(this, checkLineOptions("ByteReader.skipLine", options));
  }

  /**
   * Reads a byte-order mark and returns its encoding. If there is no mark, it returns `"utf-8"` and does not move. It
   * returns `undefined` if too few bytes have arrived to tell. Cost: O(1).
   * @example
   * const reader = new ByteReader(Uint8GapList.of(0xff, 0xfe, 104, 0, 105, 0));
   * const encoding = reader.readByteOrderMark();
   * console.log(encoding, reader.readText(4, encoding)); // utf-16le hi
   */
  readByteOrderMark(): "utf-8" | "utf-16le" | "utf-16be" | undefined {
    const { _list: list, _position: position, remaining } = this;
    for (const [encoding, mark] of BYTE_ORDER_MARKS) {
      const mayBeMark = mark.every((byte, at) => at >= remaining || (list.getQuick(position + at) & 255) === byte);
      if (mayBeMark) return this.skip(mark.length) ? encoding : undefined;
    }
    return "utf-8";
  }

  /**
   * Moves past `count` bytes and returns `true`. If fewer remain, it returns `false` and does not move. Cost: O(1).
   * @throws TypeError or RangeError unless `count` is a whole number.
   */
  skip(count: number): boolean {
    checkCount("ByteReader.skip", count);
    if (count > this.remaining) return false;
    this._position += count;
    return true;
  }

  /**
   * Removes the bytes before the position from the list, and resets the position to 0. Cost: gap O(1); big O(log n).
   * @throws TypeError if the list is read-only or busy.
   * @example
   * const bytes = Uint8GapList.of(1, 2, 3);
   * const reader = new ByteReader(bytes);
   * reader.skip(2);
   * reader.consume();
   * console.log(bytes.toArray(), reader.position); // [ 3 ] 0
   */
  consume(): void {
    const count = Math.min(this._position, this._list._length);
    this._searchCache.removeFront(count, () => (this._list as ByteList).removeRange(0, count));
    this._position = 0;
  }

  /** @internal What Node's `console.log` and test runners print. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `ByteReader { position: ${this._position}, remaining: ${this.remaining} }`;
  }

  /** @internal Returns the next `count` bytes, and moves past them and `extra` more. They must all have arrived. */
  _takeBytes(where: string, count: number, extra: number): Uint8Array<ArrayBuffer> {
    const { _store: store, _position: position } = this;
    const slot = count === 0 || this._isReadOnly ? -1 : store.locate(position);
    const bytes =
      slot >= 0 && position + count <= store.runEnd(position) ? this._view(slot, count) : this._copy(where, count);
    this._position = position + count + extra;
    return bytes;
  }

  /** @internal */
  _view(slot: number, count: number): Uint8Array<ArrayBuffer> {
    const store = this._store;
    store.type.checkAttached(store.storage);
    const { buffer, byteOffset } = viewOf(store.leaf);
    store.isExposed = true;
    return new Uint8Array(buffer, byteOffset + slot, count);
  }

  /** @internal */
  _copy(where: string, count: number): Uint8Array<ArrayBuffer> {
    if (count > MAX_RAW_LENGTH) throw limitError(where, count, MAX_RAW_LENGTH, "a Uint8Array");
    const copy = this._store.copyOf(this._position, count);
    return copy instanceof Uint8Array ? copy : reinterpret(Uint8Array, copy);
  }

  /** @internal */
  _readLongVarint(): number | undefined {
    return this._scanVarint("readVarint") ? this._takeVarint("readVarint", false) : undefined;
  }

  /** @internal Parses the next varint into `_varint` without moving. Returns whether the whole varint has arrived. */
  _scanVarint(method: string): boolean {
    const count = Math.min(this.remaining, MAX_VARINT_SIZE);
    if (this._varint.scan(this._position, count)) return true;
    if (count === MAX_VARINT_SIZE) throw this._varintError(method, "is longer than ten bytes");
    return false;
  }

  /** @internal Returns the varint that `_scanVarint` parsed, and moves past it. */
  _takeVarint(method: string, isSigned: boolean): number {
    const varint = this._varint;
    const value = varint.toNumber(isSigned);
    if (varint.exceeds64Bits || Math.abs(value) > Number.MAX_SAFE_INTEGER) {
      throw this._varintError(method, `is past 2^53 - 1; ${method.replace("read", "readBig")}() reads it`);
    }
    this._position += varint.size;
    return value;
  }

  /** @internal As `_takeVarint`, but returns a `bigint`. */
  _takeBigVarint(method: string, isSigned: boolean): bigint {
    const varint = this._varint;
    if (varint.exceeds64Bits) throw this._varintError(method, "is past 2^64 - 1");
    this._position += varint.size;
    return varint.toBigInt(isSigned);
  }

  /** @internal */
  _varintError(method: string, problem: string): RangeError {
    return new RangeError(`ByteReader.${method}: the varint at position ${this._position} ${problem}`);
  }
}
