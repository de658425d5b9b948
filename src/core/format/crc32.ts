import { platformCrc32 } from "../platform/zlib.js";

let tables: Int32Array | undefined;

/** Builds eight tables of 256 entries in one array. Table k gives the CRC of a byte followed by k zero bytes. */
function makeTables(): Int32Array {
  const table = new Int32Array(8 * 256);
  for (let entry = 0; entry < table.length; entry++) {
    let crc = entry < 256 ? entry : table[entry - 256];
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    table[entry] = crc;
  }
  return table;
}

/** Computes the CRC by slicing-by-8: each step handles eight bytes, with table look-ups that are independent. */
function portableCrc32(bytes: Uint8Array, at: number, end: number, previous: number): number {
  tables ??= makeTables();
  const table = tables;
  let crc = ~previous;
  for (; at + 7 < end; at += 8) {
    crc =
      table[1792 + ((crc ^ bytes[at]) & 255)] ^
      table[1536 + (((crc >>> 8) ^ bytes[at + 1]) & 255)] ^
      table[1280 + (((crc >>> 16) ^ bytes[at + 2]) & 255)] ^
      table[1024 + ((crc >>> 24) ^ bytes[at + 3])] ^
      table[768 + bytes[at + 4]] ^
      table[512 + bytes[at + 5]] ^
      table[256 + bytes[at + 6]] ^
      table[bytes[at + 7]];
  }
  for (; at < end; at++) crc = table[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** Returns the CRC-32 (as in zlib and PNG) of a range. `previous` is the CRC of the bytes before it, or 0. */
export function crc32(bytes: Uint8Array, at: number, end: number, previous: number): number {
  return platformCrc32(bytes, at, end, previous) ?? portableCrc32(bytes, at, end, previous);
}
