import { FormatError } from "../../core/format/format-error.js";
import { ARRAY, BITMAP, BITMAP_UNITS, type Kind, RUNS } from "../containers/container.js";
import { BUCKET_KEYS, COOKIE_WITH_RUNS, COOKIE_WITHOUT_RUNS, hasOffsets, type RoaringBits } from "./roaring.js";

const ONLY_PORTABLE = "only the portable format is read";

/** Where a container lies in the bytes, and what the header says about it. */
export interface StoredContainer {
  key: number;
  kind: Kind;
  cardinality: number;
  /** The byte range of its values. For runs, the range starts after their count. */
  start: number;
  end: number;
}

/** Walks the headers of a Roaring bitmap and checks them. It finds each container without reading its values. */
export class RoaringLayout {
  readonly data: DataView;
  /** Whether the walk failed only because the bytes ended. */
  isCutShort = false;
  private at = 0;

  constructor(
    private readonly where: string,
    readonly bytes: Uint8Array,
  ) {
    this.data = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Calls `visit` for each container, and returns the bitmap's length in bytes. */
  walk(bits: RoaringBits, visit?: (container: StoredContainer) => void): number {
    if (bits === 32) this.walkBucket(0, visit);
    else {
      const count = this.takeUint32() + 2 ** 32 * this.takeUint32();
      this.checkCount(count, 2 ** 32, "buckets");
      for (let bucket = 0, previous = -1; bucket < count; bucket++) {
        const high = this.takeUint32();
        if (high <= previous)
          this.fail(`damaged: the keys of buckets are out of order, with ${high} after ${previous}`);
        this.walkBucket(high * BUCKET_KEYS, visit);
        previous = high;
      }
    }
    return this.at;
  }

  fail(problem: string): never {
    throw new FormatError(`${this.where}: ${problem}`);
  }

  private walkBucket(firstKey: number, visit?: (container: StoredContainer) => void): void {
    const { data, at: bucketStart } = this;
    const cookie = this.takeUint32();
    const hasRuns = (cookie & 0xffff) === COOKIE_WITH_RUNS;
    if (!hasRuns && cookie !== COOKIE_WITHOUT_RUNS) {
      this.fail(`not a Roaring bitmap of this width, or damaged: wrong cookie at ${bucketStart}; ${ONLY_PORTABLE}`);
    }
    const count = hasRuns ? (cookie >>> 16) + 1 : this.takeUint32();
    this.checkCount(count, BUCKET_KEYS, "containers");
    const runFlagsAt = this.take(hasRuns ? Math.ceil(count / 8) : 0);
    const keysAt = this.take(4 * count);
    const offsetsAt = hasOffsets(count, hasRuns) ? this.take(4 * count) : -1;
    for (let place = 0, previous = -1; place < count; place++) {
      const key = firstKey + data.getUint16(keysAt + 4 * place, true);
      if (key <= previous) this.fail(`damaged: the keys are out of order, with ${key} after ${previous}`);
      if (offsetsAt >= 0 && data.getUint32(offsetsAt + 4 * place, true) !== this.at - bucketStart) {
        this.fail(`damaged: the offset for key ${key} is not where its container is`);
      }
      const cardinality = data.getUint16(keysAt + 4 * place + 2, true) + 1;
      const isRuns = hasRuns && ((data.getUint8(runFlagsAt + (place >>> 3)) >>> (place & 7)) & 1) === 1;
      const kind = isRuns ? RUNS : cardinality > BITMAP_UNITS ? BITMAP : ARRAY;
      const start = this.take(
        isRuns ? 4 * data.getUint16(this.take(2), true) : 2 * Math.min(cardinality, BITMAP_UNITS),
      );
      visit?.({ key, kind, cardinality, start, end: this.at });
      previous = key;
    }
  }

  private checkCount(count: number, max: number, name: string): void {
    if (count > max) this.fail(`damaged, or cut short and joined to other data: it claims ${count} ${name}`);
  }

  /** Moves past `count` bytes, and returns where they start. */
  private take(count: number): number {
    this.isCutShort = count > this.data.byteLength - this.at;
    if (this.isCutShort) this.fail(`cut short (truncated) after ${this.data.byteLength} bytes`);
    this.at += count;
    return this.at - count;
  }

  private takeUint32(): number {
    return this.data.getUint32(this.take(4), true);
  }
}

/** Returns the length of the bitmap at the start of `bytes`, or `undefined` if the bytes end before it does. */
export function roaringLength(where: string, bytes: Uint8Array, bits: RoaringBits): number | undefined {
  const layout = new RoaringLayout(where, bytes);
  try {
    return layout.walk(bits);
  } catch (error) {
    if (layout.isCutShort) return undefined;
    throw error;
  }
}
