/** Writes the stored format, whose layout is shown in fields.ts. */
import { BaseIterator } from "../base-iterator.js";
import { writeAscii } from "../bytes/encode-text.js";
import type { ElementType } from "../element-type.js";
import { PIECE_LENGTH } from "../limits.js";
import { withScratch } from "../store/scratch.js";
import type { Store } from "../store/store.js";
import { crc32 } from "./crc32.js";
import { CRC_SIZE, HEADER_CRC_AT, HEADER_SIZE, LENGTH_AT, MAGIC, TYPE_AT, VERSION, VERSION_AT } from "./fields.js";
import { copyBytes, matchByteOrder, payloadSize, writeUint32 } from "./layout.js";

export function encodedSize(type: ElementType, length: number): number {
  return HEADER_SIZE + payloadSize(type, length) + CRC_SIZE;
}

/** Writes the header at the start of `bytes`, which must be zero-filled. */
function writeHeader(bytes: Uint8Array<ArrayBuffer>, type: ElementType, length: number): void {
  writeUint32(bytes, 0, MAGIC);
  bytes[VERSION_AT] = VERSION;
  writeAscii(type.name, bytes, TYPE_AT);
  writeUint32(bytes, LENGTH_AT, length);
  writeUint32(bytes, LENGTH_AT + 4, length / 2 ** 32);
  writeUint32(bytes, HEADER_CRC_AT, crc32(bytes, 0, HEADER_CRC_AT, 0));
}

/** Writes the elements from `index` to `end` as little-endian bytes, converting them in scratch space. */
export function writePayload(store: Store, index: number, end: number, bytes: Uint8Array, at: number): void {
  const { type } = store;
  withScratch(type, (scratch) => {
    for (let count = 0, size = 0; index < end; index += count, at += size) {
      count = Math.min(scratch.slots, end - index);
      size = payloadSize(type, count);
      store.copyOut(index, count, scratch.storage, 0);
      type.canonicalize(scratch.storage, count);
      matchByteOrder(scratch.storage);
      copyBytes(scratch.bytes, 0, bytes, at, size);
    }
  });
}

export function encode(store: Store, length: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(encodedSize(store.type, length));
  const end = bytes.length - CRC_SIZE;
  writeHeader(bytes, store.type, length);
  writePayload(store, 0, length, bytes, HEADER_SIZE);
  writeUint32(bytes, end, crc32(bytes, HEADER_SIZE, end, 0));
  return bytes;
}

/** Yields the stored format in chunks: the header, the payload in pieces, and then the payload's checksum. */
export class EncodedChunks extends BaseIterator<Uint8Array<ArrayBuffer>> {
  /** The next element to write; -1 before the header. */
  private index = -1;
  private crc = 0;

  constructor(
    private snapshot: Store | null,
    private readonly length: number,
  ) {
    super();
  }

  next(): IteratorResult<Uint8Array<ArrayBuffer>> {
    const { snapshot: store, index, length } = this;
    if (store === null) return { value: undefined, done: true };
    const end = index < 0 ? 0 : Math.min(index + PIECE_LENGTH, length);
    const bytes = new Uint8Array(index < 0 ? HEADER_SIZE : payloadSize(store.type, end - index) || CRC_SIZE);
    if (index < 0) writeHeader(bytes, store.type, length);
    else if (index < length) {
      writePayload(store, index, end, bytes, 0);
      this.crc = crc32(bytes, 0, bytes.length, this.crc);
    } else {
      writeUint32(bytes, 0, this.crc);
      this.snapshot = null;
    }
    this.index = end;
    return { value: bytes, done: false };
  }
}
