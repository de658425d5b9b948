import type { Bytes } from "../core/bytes/numbers.js";
import { MAX_VARINT_SIZE } from "../core/bytes/sizes.js";
import type { Store } from "../core/store/store.js";

const WORD = 2 ** 32;

/** Parses a varint into two 32-bit words, so that a `bigint` is allocated only when the caller asks for one. */
export class VarintScanner {
  /** The length in bytes of the varint that was last scanned. */
  size = 0;
  private low = 0;
  private high = 0;
  exceeds64Bits = false;
  /** Holds a copy of the varint's bytes when they are not contiguous in the store. */
  private readonly gathered: Bytes;

  constructor(private readonly store: Store<Bytes>) {
    this.gathered = store.type.allocate(MAX_VARINT_SIZE);
  }

  /** Parses the varint at `position`. Returns whether it ends within `count` bytes, where `count` is at most ten. */
  scan(position: number, count: number): boolean {
    if (count === 0) return false;
    const { store } = this;
    const slot = store.locateRange(position, count);
    if (slot < 0) store.copyOut(position, count, this.gathered, 0);
    return slot < 0 ? this.parse(this.gathered, 0, count) : this.parse(store.storage, slot, count);
  }

  undoZigzag(): void {
    const sign = -(this.low & 1) | 0;
    this.low = ((this.low >>> 1) | (this.high << 31)) ^ sign;
    this.high = (this.high >>> 1) ^ sign;
  }

  /** Returns the value as a number, which is exact only if it is a safe integer. */
  toNumber(isSigned: boolean): number {
    const { low, high } = this;
    return WORD * (isSigned ? high : high >>> 0) + (low >>> 0);
  }

  toBigInt(isSigned: boolean): bigint {
    return (BigInt(isSigned ? this.high : this.high >>> 0) << 32n) | BigInt(this.low >>> 0);
  }

  private parse(bytes: Bytes, start: number, count: number): boolean {
    const end = start + count;
    let at = start;
    let byte = 128;
    let low = 0;
    for (let shift = 0; shift < 32 && (byte & 128) !== 0 && at < end; shift += 7) {
      byte = bytes[at++];
      low |= (byte & 127) << shift;
    }
    // The fifth byte has four bits of the low word, and three of the high one.
    let high = at - start === 5 ? (byte & 127) >> 4 : 0;
    for (let shift = 3; (byte & 128) !== 0 && at < end; shift += 7) {
      byte = bytes[at++];
      high |= (byte & 127) << shift;
    }
    this.size = at - start;
    this.low = low;
    this.high = high;
    this.exceeds64Bits = this.size === MAX_VARINT_SIZE && byte > 1;
    return (byte & 128) === 0;
  }
}
