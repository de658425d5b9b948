import type { ElementType } from "../element-type.js";
import type { ListPrimitives } from "../list/primitives.js";
import type { PrimitiveList } from "../list/types.js";
import { crc32 } from "./crc32.js";
import {
  CRC_SIZE,
  HEADER_CRC_AT,
  HEADER_SIZE,
  LENGTH_AT,
  MAGIC,
  payloadSize,
  swapToLittleEndian,
  TYPE_AT,
  VERSION,
  VERSION_AT,
} from "./layout.js";

type List = ListPrimitives<unknown, PrimitiveList<unknown>>;

export function encodedSize(type: ElementType<unknown>, length: number): number {
  return HEADER_SIZE + payloadSize(type, length) + CRC_SIZE;
}

function encodeHeader(list: List): Uint8Array<ArrayBuffer> {
  const text = MAGIC.padEnd(TYPE_AT, "\0") + list._type.name;
  const header = Uint8Array.from(text.padEnd(HEADER_SIZE, "\0"), (char) => char.charCodeAt(0));
  const fields = new DataView(header.buffer);
  fields.setUint16(VERSION_AT, VERSION, true);
  fields.setBigUint64(LENGTH_AT, BigInt(list.length), true);
  fields.setUint32(HEADER_CRC_AT, crc32(header.subarray(0, HEADER_CRC_AT)), true);
  return header;
}

/** The elements as little-endian bytes, in pieces. Every `NaN` gets the same bits, whatever made it. */
export function* encodePayload(list: List): Generator<Uint8Array<ArrayBuffer>, void> {
  const type = list._type;
  const quietNaN = type.bits === 32 ? [0, 0, 0xc0, 0x7f] : [0, 0, 0, 0, 0, 0, 0xf8, 0x7f];
  for (const { storage, length } of list._pieces()) {
    const nextNaN = (from: number): number => type.scans.indexOf(storage, from, length, Number.NaN);
    const nans: number[] = [];
    for (let slot = type.isElement(Number.NaN) ? nextNaN(0) : -1; slot >= 0; slot = nextNaN(slot + 1)) nans.push(slot);
    const bytes = swapToLittleEndian(storage);
    for (const slot of nans) bytes.set(quietNaN, slot * quietNaN.length);
    yield bytes.subarray(0, payloadSize(type, length));
  }
}

export function* encode(list: List): Generator<Uint8Array<ArrayBuffer>, void> {
  yield encodeHeader(list);
  let crc = 0;
  for (const bytes of encodePayload(list)) {
    crc = crc32(bytes, crc);
    yield bytes;
  }
  yield Uint8Array.of(crc, crc >>> 8, crc >>> 16, crc >>> 24);
}
