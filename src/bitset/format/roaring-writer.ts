import { limitError } from "../../core/checks.js";
import { MAX_RAW_LENGTH } from "../../core/limits.js";
import {
  ARRAY,
  BITMAP,
  type Container,
  END_KEY,
  RUNS,
  SPAN_WORDS,
  scratchContainer,
  smallestKind,
  unitsOfKind,
} from "../containers/container.js";
import { asKind } from "../containers/convert.js";
import type { SetNode } from "../tree/branch.js";
import { TreeCursor } from "../tree/cursor.js";
import { BUCKET_KEYS, COOKIE_WITH_RUNS, COOKIE_WITHOUT_RUNS, hasOffsets, type RoaringBits } from "./roaring.js";

const smallest = scratchContainer();

/** What the 32-bit bitmap of the keys from `firstKey` on will hold. */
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
    const { size, runs } = cursor.load();
    const kind = smallestKind(size, runs);
    bucket.count += count;
    bucket.hasRuns ||= kind === RUNS;
    bucket.payloadBytes += count * 2 * unitsOfKind(kind, size, runs);
    cursor.seek(cursor.key + count);
  }
  return buckets;
}

/** Returns the position after it. */
function writeContainer(data: DataView, at: number, { kind, size, runs, units, start, words }: Container): number {
  if (kind === BITMAP) for (let word = 0; word < SPAN_WORDS; word++) data.setInt32(at + 4 * word, words[word], true);
  else if (kind === ARRAY)
    for (let value = 0; value < size; value++) data.setUint16(at + 2 * value, units[start + value], true);
  else {
    data.setUint16(at, runs, true);
    for (let run = 0; run < runs; run++) {
      const first = units[start + 2 * run];
      data.setUint16(at + 2 + 4 * run, first, true);
      data.setUint16(at + 4 + 4 * run, units[start + 2 * run + 1] - first, true);
    }
  }
  return at + 2 * unitsOfKind(kind, size, runs);
}

/** `data` starts where the bitmap does, and is all zero. */
function writeBucket(data: DataView, bucket: Bucket, cursor: TreeCursor): void {
  const { count, hasRuns, keysAt, offsetsAt } = bucket;
  data.setUint32(0, hasRuns ? COOKIE_WITH_RUNS | ((count - 1) << 16) : COOKIE_WITHOUT_RUNS, true);
  if (!hasRuns) data.setUint32(4, count, true);
  for (let place = 0, at = bucket.payloadAt; place < count; place++, cursor.seek(cursor.key + 1)) {
    const stored = cursor.load();
    const container = asKind(smallestKind(stored.size, stored.runs), stored, smallest);
    if (container.kind === RUNS)
      data.setUint8(4 + (place >>> 3), data.getUint8(4 + (place >>> 3)) | (1 << (place & 7)));
    data.setUint16(keysAt + 4 * place, cursor.key - bucket.firstKey, true);
    data.setUint16(keysAt + 4 * place + 2, container.size - 1, true);
    if (hasOffsets(count, hasRuns)) data.setUint32(offsetsAt + 4 * place, at, true);
    at = writeContainer(data, at, container);
  }
}

/** With 32 bits, all members must fit. It leaves `before` and `after` bytes free around what it writes. */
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
    writeBucket(new DataView(buffer, before + at + keyBytes), bucket, cursor);
    at += keyBytes + bucket.bytes;
  }
  return new Uint8Array(buffer);
}
