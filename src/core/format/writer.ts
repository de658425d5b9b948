import { BaseIterator } from "../base-iterator.js";
import type { ElementType } from "../element-type.js";
import { PIECE_LENGTH } from "../limits.js";
import { Batch } from "../store/batch.js";
import type { Store } from "../store/store.js";
import { crc32 } from "./crc32.js";
import {
  CRC_SIZE,
  copyBytes,
  HEADER_CRC_AT,
  HEADER_SIZE,
  LENGTH_AT,
  MAGIC,
  matchByteOrder,
  payloadSize,
  TYPE_AT,
  VERSION,
  VERSION_AT,
  writeUint32,
} from "./layout.js";

export function encodedSize(type: ElementType, length: number): number {
  return HEADER_SIZE + payloadSize(type, length) + CRC_SIZE;
}

function writeAscii(bytes: Uint8Array, at: number, text: string): void {
  for (let index = 0; index < text.length; index++) bytes[at + index] = text.charCodeAt(index);
}

/** Into bytes that are zero. */
function writeHeader(bytes: Uint8Array, type: ElementType, length: number): void {
  writeAscii(bytes, 0, MAGIC);
  bytes[VERSION_AT] = VERSION;
  writeAscii(bytes, TYPE_AT, type.name);
  writeUint32(bytes, LENGTH_AT, length);
  writeUint32(bytes, LENGTH_AT + 4, length / 2 ** 32);
  writeUint32(bytes, HEADER_CRC_AT, crc32(bytes, 0, HEADER_CRC_AT, 0));
}

/** Every `NaN` gets the same bits, whatever made it. */
function writeQuietNaN(bytes: Uint8Array, at: number, size: number): void {
  writeUint32(bytes, at, 0);
  writeUint32(bytes, at + size - 4, size === 4 ? 0x7fc00000 : 0x7ff80000);
}

/** Writes a range as little-endian bytes, by way of scratch space. Spare bits are 0. */
export function writePayload(store: Store, index: number, end: number, bytes: Uint8Array, at: number): void {
  const { type } = store;
  const batch = Batch.open(store, "");
  const { scratch, scratchBytes } = batch;
  const hasNaN = type.isElement(Number.NaN);
  for (let count = 0, size = 0; index < end; index += count, at += size) {
    count = Math.min(batch.capacity, end - index);
    size = payloadSize(type, count);
    store.copyOut(index, count, scratch, 0);
    if (type.bits === 1) type.fill(scratch, count, 8 * size, 0);
    matchByteOrder(scratch);
    copyBytes(scratchBytes, 0, bytes, at, size);
    matchByteOrder(scratch);
    for (let slot = 0; hasNaN && slot < count; slot++) {
      slot = type.indexOf(scratch, slot, count, Number.NaN);
      if (slot < 0) break;
      writeQuietNaN(bytes, at + (slot * type.bits) / 8, type.bits / 8);
    }
  }
  batch.close();
}

export function encode(store: Store, length: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(encodedSize(store.type, length));
  const end = bytes.length - CRC_SIZE;
  writeHeader(bytes, store.type, length);
  writePayload(store, 0, length, bytes, HEADER_SIZE);
  writeUint32(bytes, end, crc32(bytes, HEADER_SIZE, end, 0));
  return bytes;
}

/** The header, the payload in pieces, and its checksum. */
export class EncodedChunks extends BaseIterator<Uint8Array<ArrayBuffer>> {
  /** The next element to write; -1 before the header. */
  private index = -1;
  private crc = 0;

  constructor(
    private store: Store | null,
    private readonly length: number,
  ) {
    super();
  }

  next(): IteratorResult<Uint8Array<ArrayBuffer>> {
    const { store, index, length } = this;
    if (store === null) return { value: undefined, done: true };
    const end = index < 0 ? 0 : Math.min(index + PIECE_LENGTH, length);
    const bytes = new Uint8Array(index < 0 ? HEADER_SIZE : payloadSize(store.type, end - index) || CRC_SIZE);
    if (index < 0) writeHeader(bytes, store.type, length);
    else if (index < length) {
      writePayload(store, index, end, bytes, 0);
      this.crc = crc32(bytes, 0, bytes.length, this.crc);
    } else {
      writeUint32(bytes, 0, this.crc);
      this.store = null;
    }
    this.index = end;
    return { value: bytes, done: false };
  }
}
