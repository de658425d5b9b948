import { FormatError } from "../../core/format/format-error.js";
import { becomeBitmap } from "../containers/bitmaps.js";
import {
  ARRAY,
  BITMAP_UNITS,
  type Container,
  END_KEY,
  RUNS,
  SPAN,
  SPAN_WORDS,
  scratchContainer,
  UNCOUNTED,
} from "../containers/container.js";
import type { SetNode } from "../tree/branch.js";
import { TreeBuilder } from "../tree/builder.js";
import { BUCKET_KEYS, COOKIE_WITH_RUNS, COOKIE_WITHOUT_RUNS, hasOffsets, type RoaringBits } from "./roaring.js";

const incoming = scratchContainer();

/** Checks each container in scratch space before any memory is taken for it. */
class RoaringReader {
  private readonly data: DataView;
  private at = 0;
  private readonly result = new TreeBuilder();

  constructor(
    private readonly where: string,
    bytes: Uint8Array,
  ) {
    this.data = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  read(bits: RoaringBits): SetNode | null {
    if (bits === 32) this.readBucket(0);
    else this.readBuckets();
    if (this.at < this.data.byteLength) this.fail(`overlong: trailing bytes follow the end at ${this.at}`);
    return this.result.finish();
  }

  private readBuckets(): void {
    const count = this.takeUint32() + 2 ** 32 * this.takeUint32();
    for (let bucket = 0, previous = -1; bucket < count; bucket++) {
      const high = this.takeUint32();
      if (high <= previous) this.fail(`damaged: the keys of buckets are out of order, with ${high} after ${previous}`);
      this.readBucket(high * BUCKET_KEYS);
      previous = high;
    }
  }

  private readBucket(firstKey: number): void {
    const { data, at: start } = this;
    const cookie = this.takeUint32();
    const hasRuns = (cookie & 0xffff) === COOKIE_WITH_RUNS;
    if (!hasRuns && cookie !== COOKIE_WITHOUT_RUNS)
      this.fail(`not a Roaring bitmap of this width, or damaged: wrong cookie at ${start}`);
    const count = hasRuns ? (cookie >>> 16) + 1 : this.takeUint32();
    const runFlagsAt = this.take(hasRuns ? Math.ceil(count / 8) : 0);
    const keysAt = this.take(4 * count);
    const offsetsAt = hasOffsets(count, hasRuns) ? this.take(4 * count) : -1;
    for (let place = 0, previous = -1; place < count; place++) {
      const key = firstKey + data.getUint16(keysAt + 4 * place, true);
      if (key <= previous) this.fail(`damaged: the keys are out of order, with ${key} after ${previous}`);
      if (offsetsAt >= 0 && data.getUint32(offsetsAt + 4 * place, true) !== this.at - start) {
        this.fail(`damaged: the offset for key ${key} is not where its container is`);
      }
      const isRuns = hasRuns && ((data.getUint8(runFlagsAt + (place >>> 3)) >>> (place & 7)) & 1) === 1;
      this.addContainer(key, isRuns, data.getUint16(keysAt + 4 * place + 2, true) + 1);
      previous = key;
    }
  }

  private addContainer(key: number, isRuns: boolean, size: number): void {
    const container = isRuns ? this.readRuns(key) : size > BITMAP_UNITS ? this.readBitmap() : this.readArray(key, size);
    if (container.size !== size)
      this.fail(`damaged: the count for key ${key} is ${size}, but its container has ${container.size}`);
    if (key >= END_KEY) throw new RangeError(`${this.where}: a member is past the limit of 2^40 - 1`);
    this.result.add(container, key, key + 1);
  }

  private readArray(key: number, size: number): Container {
    const at = this.take(2 * size);
    const { units } = incoming;
    for (let value = 0, previous = -1; value < size; previous = units[value++]) {
      units[value] = this.data.getUint16(at + 2 * value, true);
      if (units[value] <= previous) this.fail(`damaged: the values for key ${key} are out of order`);
    }
    return incoming.become(ARRAY, size, UNCOUNTED, size);
  }

  private readBitmap(): Container {
    const at = this.take(4 * SPAN_WORDS);
    const { words } = incoming;
    for (let word = 0; word < SPAN_WORDS; word++) words[word] = this.data.getInt32(at + 4 * word, true);
    return becomeBitmap(incoming);
  }

  private readRuns(key: number): Container {
    const { data } = this;
    const { units } = incoming;
    let length = 0;
    let size = 0;
    for (let at = this.take(4 * data.getUint16(this.take(2), true)), previousEnd = -1; at < this.at; at += 4) {
      const first = data.getUint16(at, true);
      const end = first + data.getUint16(at + 2, true) + 1;
      if (first < previousEnd) this.fail(`damaged: the runs for key ${key} overlap or are out of order`);
      if (end > SPAN) this.fail(`damaged: a run for key ${key} passes the end of its container`);
      // Runs that touch become one.
      if (first > previousEnd) {
        units[length] = first;
        length += 2;
      }
      units[length - 1] = end - 1;
      size += end - first;
      previousEnd = end;
    }
    return incoming.become(RUNS, size, length / 2, length);
  }

  /** Moves past `count` bytes, and returns where they are. */
  private take(count: number): number {
    if (count > this.data.byteLength - this.at) this.fail(`cut short (truncated) after ${this.data.byteLength} bytes`);
    this.at += count;
    return this.at - count;
  }

  private takeUint32(): number {
    return this.data.getUint32(this.take(4), true);
  }

  private fail(problem: string): never {
    throw new FormatError(`${this.where}: ${problem}`);
  }
}

export function readRoaring(where: string, bytes: Uint8Array, bits: RoaringBits): SetNode | null {
  return new RoaringReader(where, bytes).read(bits);
}
