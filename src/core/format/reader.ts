import { unboxed } from "../checks.js";
import { MAX_BIG_LENGTH } from "../limits.js";
import { Batch } from "../store/batch.js";
import type { Store } from "../store/store.js";
import { maxLengthError, type ReadOptions, readSource } from "../streams/byte-source.js";
import { crc32 } from "./crc32.js";
import { CRC_SIZE, HEADER_CRC_AT, HEADER_SIZE, LENGTH_AT, MAGIC, TYPE_AT, VERSION, VERSION_AT } from "./fields.js";
import { FormatError } from "./format-error.js";
import { copyBytes, matchByteOrder, payloadSize, readUint32 } from "./layout.js";

/** Gathers little-endian bytes in a batch, as `length` elements in all. */
export function readPayload(
  batch: Batch,
  length: number,
  done: number,
  bytes: Uint8Array,
  start: number,
  end: number,
): void {
  const { scratchBytes } = batch;
  for (let count = 0; start < end; start += count, done += count) {
    const filled = done % scratchBytes.length;
    if (batch.held > 0) batch.spill();
    count = Math.min(scratchBytes.length - filled, end - start);
    copyBytes(bytes, start, scratchBytes, filled, count);
    const arrived = Math.floor(((filled + count) * batch.slots) / scratchBytes.length);
    if (arrived === batch.slots || batch.length + arrived >= length) {
      matchByteOrder(batch.scratch);
      batch.held = Math.min(arrived, length - batch.length);
    }
  }
}

/** Reads the stored format from chunks of any size. It allocates only for payload that is there. */
export class Decoder {
  /** The number of elements, once the header has been read. */
  length = 0;
  /** It starts with as much of the header as has come. */
  private fields!: Uint8Array;
  private readonly batch: Batch;
  private consumed = 0;
  private payloadEnd = HEADER_SIZE;
  private crc = 0;
  private maxLength = Infinity;

  /** `inputSize` is that of the whole input, where it is known. */
  constructor(
    private readonly model: Store,
    private readonly methodName: string,
    private readonly inputSize = -1,
  ) {
    this.batch = Batch.open(model, methodName);
  }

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
        readPayload(this.batch, this.length, position - HEADER_SIZE, bytes, at, at + count);
      } else {
        // The right checksum cancels ours out.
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

  feedFrom(source: unknown, options: ReadOptions | undefined): Promise<void> {
    // `sources.map(List.deserializeFrom)` passes an index.
    const given = options === undefined || typeof options === "number" ? {} : options;
    return readSource(this.model.where(this.methodName), source, given, (maxLength) => {
      this.maxLength = maxLength;
      return (bytes) => this.feed(bytes);
    });
  }

  finish(): Store {
    if (this.consumed < this.payloadEnd + CRC_SIZE) this.fail(`cut short (truncated) after ${this.consumed} bytes`);
    return this.batch.toStore();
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
    const { type } = this.model;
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
    if (size > this.maxLength) throw maxLengthError(this.model.where(this.methodName), size, this.maxLength);
    if (size === this.inputSize) this.batch.expected = length;
  }

  private fail(problem: string): never {
    throw new FormatError(`${this.model.where(this.methodName)}: ${problem}`);
  }
}
