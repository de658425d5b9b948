import { refusal } from "../checks.js";
import { MAX_BIG_LENGTH, PIECE_LENGTH } from "../limits.js";
import type { PrimitiveList } from "../list/types.js";
import { type RawArray, reinterpret } from "../raw.js";
import { Span } from "../source.js";
import { drain, openSource } from "../streams/byte-source.js";
import { crc32 } from "./crc32.js";
import { FormatError } from "./format-error.js";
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
import { encodedSize } from "./writer.js";

function text(bytes: Uint8Array, start: number, end: number): string {
  return String.fromCharCode(...bytes.subarray(start, end)).replace(/\0+$/, "");
}

/**
 * Reads the stored format into an empty list. It yields the next buffer that it needs filled. None is longer than one
 * piece, so a false length field costs no memory. `size` is the input's, where that is known.
 */
function* decode(list: PrimitiveList<unknown>, method: string, size?: number): Generator<Uint8Array, void> {
  const type = list._type;
  const header = new Uint8Array(HEADER_SIZE);
  const fields = new DataView(header.buffer);
  yield header.subarray(0, TYPE_AT);
  if (text(header, 0, VERSION_AT) !== MAGIC) fail(list, method, "not a stored list, or damaged: wrong magic number");
  const version = fields.getUint16(VERSION_AT, true);
  if (version > VERSION) fail(list, method, `format version ${version} is newer than the supported ${VERSION}`);
  yield header.subarray(TYPE_AT);
  const length = Number(fields.getBigUint64(LENGTH_AT, true));
  const isIntact = crc32(header.subarray(0, HEADER_CRC_AT)) === fields.getUint32(HEADER_CRC_AT, true);
  if (!isIntact) fail(list, method, "damaged: wrong header checksum");
  if (version === 0 || length > MAX_BIG_LENGTH) fail(list, method, "damaged: impossible version or length");
  const name = text(header, TYPE_AT, LENGTH_AT);
  if (name !== type.name) fail(list, method, `the element type is ${name}, not ${type.name}`);
  if (size === encodedSize(type, length)) list.ensureCapacity(Math.min(length, list._maxLength));

  let crc = 0;
  const storage: RawArray = type.allocate(Math.min(length, PIECE_LENGTH));
  while (list.length < length) {
    const count = Math.min(length - list.length, PIECE_LENGTH);
    const bytes = reinterpret(Uint8Array, storage).subarray(0, payloadSize(type, count));
    yield bytes;
    crc = crc32(bytes, crc);
    swapToLittleEndian(storage);
    list._replaceWithin(method, list.length, 0, new Span(type, storage, 0, count));
  }
  yield header.subarray(0, CRC_SIZE);
  if (crc !== fields.getUint32(0, true)) fail(list, method, "damaged: wrong payload checksum");
}

function fail(list: PrimitiveList<unknown>, method: string, problem: string): never {
  throw new FormatError(`${list._where(method)}: ${problem}`);
}

/** Hands bytes that come in chunks of any size to `decode`. */
function createFeeder(
  list: PrimitiveList<unknown>,
  method: string,
  size?: number,
): { feed(bytes: Uint8Array): void; end(): void } {
  const decoder = decode(list, method, size);
  let wanted = decoder.next().value;
  let total = 0;
  return {
    feed(bytes) {
      for (let at = 0; at < bytes.length; ) {
        if (!wanted) fail(list, method, `overlong: more bytes follow the end at ${total}`);
        const part = bytes.subarray(at, at + wanted.length);
        wanted.set(part);
        at += part.length;
        total += part.length;
        wanted = part.length < wanted.length ? wanted.subarray(part.length) : decoder.next().value;
      }
    },
    end() {
      if (wanted) fail(list, method, `cut short (truncated) after ${total} bytes`);
    },
  };
}

export function deserialize<List extends PrimitiveList<unknown>>(list: List, bytes: unknown): List {
  if (!ArrayBuffer.isView(bytes))
    throw new TypeError(refusal(list._where("deserialize"), "bytes", "a Uint8Array", bytes));
  const feeder = createFeeder(list, "deserialize", bytes.byteLength);
  feeder.feed(reinterpret(Uint8Array, bytes));
  feeder.end();
  return list;
}

export async function deserializeFrom<List extends PrimitiveList<unknown>>(list: List, source: unknown): Promise<List> {
  const where = list._where("deserializeFrom");
  const feeder = createFeeder(list, "deserializeFrom");
  await drain(where, openSource(where, source), feeder.feed);
  feeder.end();
  return list;
}
