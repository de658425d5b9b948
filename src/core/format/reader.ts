/** Reads the stored format, whose layout is shown in fields.ts. */
import { unboxed } from "../checks.js";
import { MAX_BIG_LENGTH } from "../limits.js";
import type { Collector } from "../store/collector.js";
import { maxLengthError, type ReadOptions, readSource } from "../streams/byte-source.js";
import { crc32 } from "./crc32.js";
import { CRC_SIZE, HEADER_CRC_AT, HEADER_SIZE, LENGTH_AT, MAGIC, TYPE_AT, VERSION, VERSION_AT } from "./fields.js";
import { FormatError } from "./format-error.js";
import { copyBytes, matchByteOrder, payloadSize, readUint32 } from "./layout.js";

/**
 * Adds the payload bytes from `start` to `end` to the collector. The whole payload has `length` elements, and earlier
 * calls passed its first `done` bytes.
 *
 * A chunk may end in the middle of an element. The bytes therefore build up in the collector's scratch space, and count
 * as elements only once that space is full or the payload is complete.
 */
export function readPayload(
  collector: Collector,
  length: number,
  done: number,
  bytes: Uint8Array,
  start: number,
  end: number,
): void {
  const { scratch } = collector;
  const room = scratch.bytes.length;
  for (let count = 0; start < end; start += count, done += count) {
    const filled = done % room;
    if (collector.buffered > 0) collector.spill();
    count = Math.min(room - filled, end - start);
    copyBytes(bytes, start, scratch.bytes, filled, count);
    const arrived = Math.floor(((filled + count) * scratch.slots) / room);
    if (arrived === scratch.slots || collector.length + arrived >= length) {
      matchByteOrder(scratch.storage);
      collector.buffered = Math.min(arrived, length - collector.length);
    }
  }
}

/**
 * Decodes the stored format into a collector, from chunks of any size. It allocates memory only for payload that is
 * present, so a false length in the header cannot cause a large allocation.
 */
export class Decoder {
  /** The number of elements, once the header has been read. */
  private length = 0;
  /** Starts with the header bytes received so far. If the first chunk has the whole header, this is that chunk. */
  private fields!: Uint8Array;
  private consumed = 0;
  private payloadEnd = HEADER_SIZE;
  private crc = 0;
  private maxLength = Infinity;

  /** `inputSize` is the size of the whole input in bytes, or -1 if it is unknown. */
  constructor(
    private readonly collector: Collector,
    private readonly inputSize = -1,
  ) {}

  /** Decodes the next chunk. Each turn of the loop takes bytes of one part: the header, the payload or the checksum. */
  feed(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; ) {
      const { consumed: position, payloadEnd } = this;
      const partEnd = position < HEADER_SIZE ? HEADER_SIZE : payloadEnd + (position < payloadEnd ? 0 : CRC_SIZE);
      const count = Math.min(partEnd - position, bytes.length - at);
      if (count === 0) this.fail(`overlong: more bytes follow the end at ${position}`);
      if (position < HEADER_SIZE) {
        if (position === 0) this.fields = count === HEADER_SIZE ? bytes : new Uint8Array(HEADER_SIZE);
        if (count < HEADER_SIZE) copyBytes(bytes, 0, this.fields, position, count);
      } else if (position < payloadEnd) {
        this.crc = crc32(bytes, at, at + count, this.crc);
        readPayload(this.collector, this.length, position - HEADER_SIZE, bytes, at, at + count);
      } else {
        // XOR the stored checksum into the computed one. The result is 0 if they match.
        for (let step = 0; step < count; step++) this.crc ^= bytes[at + step] << (8 * (position - payloadEnd + step));
      }
      at += count;
      this.consumed += count;
      if (position < TYPE_AT && this.consumed >= TYPE_AT) this.checkVersion();
      if (this.consumed === HEADER_SIZE) this.checkHeader();
      else if (this.consumed === payloadEnd + CRC_SIZE && this.crc !== 0) {
        this.fail("damaged: wrong payload checksum");
      }
    }
  }

  /** Decodes every chunk of a stream or an iterable. */
  feedFrom(source: unknown, options: ReadOptions | undefined): Promise<void> {
    // `sources.map(List.deserializeFrom)` passes an index.
    const given = options === undefined || typeof options === "number" ? {} : options;
    return readSource(this.collector.where, source, given, (maxLength) => {
      this.maxLength = maxLength;
      return (bytes) => this.feed(bytes);
    });
  }

  /** Throws if the input ended early. */
  finish(): void {
    if (this.consumed < this.payloadEnd + CRC_SIZE) this.fail(`cut short (truncated) after ${this.consumed} bytes`);
  }

  private get version(): number {
    return this.fields[VERSION_AT] | (this.fields[VERSION_AT + 1] << 8);
  }

  private checkVersion(): void {
    if (readUint32(this.fields, 0) !== MAGIC) this.fail("not a stored list, or damaged: wrong magic number");
    if (this.version > VERSION) this.fail(`format version ${this.version} is newer than the supported ${VERSION}`);
  }

  private checkHeader(): void {
    const { fields } = this;
    const { type } = this.collector.model;
    if (crc32(fields, 0, HEADER_CRC_AT, 0) !== readUint32(fields, HEADER_CRC_AT))
      this.fail("damaged: wrong header checksum");
    const length = unboxed(readUint32(fields, LENGTH_AT) + readUint32(fields, LENGTH_AT + 4) * 2 ** 32);
    if (this.version === 0 || length > MAX_BIG_LENGTH) this.fail("damaged: impossible version or length");
    const { name } = type;
    for (let at = 0; at < LENGTH_AT - TYPE_AT; at++) {
      if (fields[TYPE_AT + at] === (at < name.length ? name.charCodeAt(at) : 0)) continue;
      const stored = String.fromCharCode(...fields.subarray(TYPE_AT, LENGTH_AT)).replace(/\0+$/, "");
      this.fail(`the element type is ${stored}, not ${name}`);
    }
    this.length = length;
    this.payloadEnd = HEADER_SIZE + payloadSize(type, length);
    const size = this.payloadEnd + CRC_SIZE;
    if (size > this.maxLength) throw maxLengthError(this.collector.where, size, this.maxLength);
    if (size === this.inputSize) this.collector.expect(length);
  }

  private fail(problem: string): never {
    throw new FormatError(`${this.collector.where}: ${problem}`);
  }
}
