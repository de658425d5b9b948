/** Writes Roaring's portable format, with every container in its smallest kind. A first pass finds the length. */
import { limitError } from "../../core/checks.js";
import { MAX_RAW_LENGTH } from "../../core/limits.js";
import { IS_LITTLE_ENDIAN, reinterpret } from "../../core/raw.js";
import {
  BITMAP,
  CHUNK_WORDS,
  type Container,
  END_KEY,
  RUNS,
  SHORT_UNITS,
  smallestKind,
  unitsOfKind,
} from "../containers/container.js";
import { asKind } from "../containers/convert.js";
import { withScratchContainer } from "../containers/workspace.js";
import type { SetNode } from "../tree/branch.js";
import { TreeCursor } from "../tree/cursor.js";
import { BUCKET_KEYS, COOKIE_WITH_RUNS, COOKIE_WITHOUT_RUNS, hasOffsets, type RoaringBits } from "./roaring.js";

/** The layout of the 32-bit bitmap for the keys from `firstKey` on. */
class Bucket {
  count = 0;
  hasRuns = false;
  payloadBytes = 0;

  constructor(readonly firstKey: number) {}

  get keysAt(): number {
    return this.hasRuns ? 4 + Math.ceil(this.count / 8) : 8;
  }

  get offsetsAt(): number {
    return this.keysAt + 4 * this.count;
  }

  get payloadAt(): number {
    return this.offsetsAt + (hasOffsets(this.count, this.hasRuns) ? 4 * this.count : 0);
  }

  get bytes(): number {
    return this.payloadAt + this.payloadBytes;
  }
}

function planBuckets(root: SetNode | null): Bucket[] {
  const buckets: Bucket[] = [];
  const cursor = new TreeCursor(root);
  for (cursor.seek(0); cursor.key < END_KEY; ) {
    const firstKey = cursor.key & -BUCKET_KEYS;
    if (buckets.at(-1)?.firstKey !== firstKey) buckets.push(new Bucket(firstKey));
    const bucket = buckets[buckets.length - 1];
    const count = Math.min(cursor.endKey, firstKey + BUCKET_KEYS) - cursor.key;
    const { cardinality, runCount } = cursor.load();
    const kind = smallestKind(cardinality, runCount);
    bucket.count += count;
    bucket.hasRuns ||= kind === RUNS;
    bucket.payloadBytes += count * 2 * unitsOfKind(kind, cardinality, runCount);
    cursor.seek(cursor.key + count);
  }
  return buckets;
}

function writeArray(bytes: Uint8Array, data: DataView, to: number, { units, start, end }: Container): void {
  if (IS_LITTLE_ENDIAN && end - start > SHORT_UNITS)
    bytes.set(new Uint8Array(units.buffer, 2 * start, 2 * (end - start)), to);
  else for (let at = start; at < end; at++) data.setUint16(to + 2 * (at - start), units[at], true);
}

function writeBitmap(bytes: Uint8Array, data: DataView, to: number, { words }: Container): void {
  if (IS_LITTLE_ENDIAN) bytes.set(reinterpret(Uint8Array, words), to);
  else for (let at = 0; at < CHUNK_WORDS; at++) data.setInt32(to + 4 * at, words[at], true);
}

/** Roaring stores the number of runs, and then each run's first value and its length less one. */
function writeRuns(data: DataView, to: number, { runCount, units, start, end }: Container): void {
  data.setUint16(to, runCount, true);
  for (let at = start; at < end; at += 2, to += 4)
    data.setInt32(to + 2, units[at] | ((units[at + 1] - units[at]) << 16), true);
}

/** Writes one 32-bit bitmap to the start of `bytes`, which must be all zero. */
function writeBucket(bytes: Uint8Array, bucket: Bucket, cursor: TreeCursor, scratch: Container): void {
  const data = new DataView(bytes.buffer, bytes.byteOffset);
  const { count, hasRuns, keysAt, offsetsAt } = bucket;
  data.setUint32(0, hasRuns ? COOKIE_WITH_RUNS | ((count - 1) << 16) : COOKIE_WITHOUT_RUNS, true);
  if (!hasRuns) data.setUint32(4, count, true);
  for (let place = 0, at = bucket.payloadAt; place < count; place++, cursor.seek(cursor.key + 1)) {
    const stored = cursor.load();
    const container = asKind(smallestKind(stored.cardinality, stored.runCount), stored, scratch);
    if (container.kind === RUNS) bytes[4 + (place >>> 3)] |= 1 << (place & 7);
    data.setUint16(keysAt + 4 * place, cursor.key - bucket.firstKey, true);
    data.setUint16(keysAt + 4 * place + 2, container.cardinality - 1, true);
    if (hasOffsets(count, hasRuns)) data.setUint32(offsetsAt + 4 * place, at, true);
    if (container.kind === RUNS) writeRuns(data, at, container);
    else (container.kind === BITMAP ? writeBitmap : writeArray)(bytes, data, at, container);
    at += 2 * unitsOfKind(container.kind, container.cardinality, container.runCount);
  }
}

/** Returns a tree's bytes, with `before` and `after` free bytes around them. With 32 bits, all members must fit. */
export function writeRoaring(
  where: string,
  root: SetNode | null,
  bits: RoaringBits,
  before = 0,
  after = 0,
): Uint8Array<ArrayBuffer> {
  const buckets = bits === 32 && root === null ? [new Bucket(0)] : planBuckets(root);
  const [countBytes, keyBytes] = bits === 64 ? [8, 4] : [0, 0];
  const size = buckets.reduce((total, bucket) => total + keyBytes + bucket.bytes, before + countBytes + after);
  if (size > MAX_RAW_LENGTH) throw limitError(where, size, MAX_RAW_LENGTH, "a Uint8Array");
  const buffer = new ArrayBuffer(size);
  const data = new DataView(buffer, before);
  if (bits === 64) data.setUint32(0, buckets.length, true);
  const cursor = new TreeCursor(root);
  cursor.seek(0);
  let at = countBytes;
  for (const bucket of buckets) {
    if (bits === 64) data.setUint32(at, bucket.firstKey / BUCKET_KEYS, true);
    const bytes = new Uint8Array(buffer, before + at + keyBytes);
    withScratchContainer((scratch) => writeBucket(bytes, bucket, cursor, scratch));
    at += keyBytes + bucket.bytes;
  }
  return new Uint8Array(buffer);
}
