/** Version 1 of the stored form of sets, as docs/format.md specifies it. */
import { crc32 } from "../../core/format/crc32.js";
import { CRC_SIZE } from "../../core/format/fields.js";
import { FormatError } from "../../core/format/format-error.js";
import { readUint32, writeUint32 } from "../../core/format/layout.js";
import type { SetNode } from "../tree/branch.js";
import { readRoaring } from "./roaring-reader.js";
import { writeRoaring } from "./roaring-writer.js";

/** "TYBS", read as a little-endian number. */
const SET_MAGIC = 0x53425954;
const SET_VERSION = 1;

/** Where each field is. */
const AT = { version: 4, kind: 6, payloadSize: 8, headerCrc: 16, payload: 20 };

const DENSE = 0;
const SPARSE = 1;

export interface StoredSet {
  readonly root: SetNode | null;
  readonly isSparse: boolean;
}

export function writeStoredSet(where: string, { root, isSparse }: StoredSet): Uint8Array<ArrayBuffer> {
  const bytes = writeRoaring(where, root, 64, AT.payload, CRC_SIZE);
  const end = bytes.length - CRC_SIZE;
  writeUint32(bytes, 0, SET_MAGIC);
  bytes[AT.version] = SET_VERSION;
  bytes[AT.kind] = isSparse ? SPARSE : DENSE;
  writeUint32(bytes, AT.payloadSize, end - AT.payload);
  writeUint32(bytes, AT.headerCrc, crc32(bytes, 0, AT.headerCrc, 0));
  writeUint32(bytes, end, crc32(bytes, AT.payload, end, 0));
  return bytes;
}

export function readStoredSet(where: string, bytes: Uint8Array): StoredSet {
  const fail = (problem: string): never => {
    throw new FormatError(`${where}: ${problem}`);
  };
  const need = (size: number): void => {
    if (bytes.length < size) fail(`cut short (truncated) after ${bytes.length} bytes`);
  };
  const uint16At = (at: number): number => bytes[at] | (bytes[at + 1] << 8);
  need(AT.kind);
  if (readUint32(bytes, 0) !== SET_MAGIC) fail("not a stored set, or damaged: wrong magic number");
  const version = uint16At(AT.version);
  if (version > SET_VERSION) fail(`format version ${version} is newer than the supported ${SET_VERSION}`);
  need(AT.payload);
  if (crc32(bytes, 0, AT.headerCrc, 0) !== readUint32(bytes, AT.headerCrc)) fail("damaged: wrong header checksum");
  const kind = uint16At(AT.kind);
  if (version === 0 || kind > SPARSE) fail("damaged: impossible version or kind");
  const end = AT.payload + readUint32(bytes, AT.payloadSize) + 2 ** 32 * readUint32(bytes, AT.payloadSize + 4);
  need(end + CRC_SIZE);
  if (crc32(bytes, AT.payload, end, 0) !== readUint32(bytes, end)) fail("damaged: wrong payload checksum");
  if (bytes.length > end + CRC_SIZE) fail(`overlong: trailing bytes follow the end at ${end + CRC_SIZE}`);
  return { root: readRoaring(where, bytes.subarray(AT.payload, end), 64), isSparse: kind === SPARSE };
}
