import type { Bytes } from "../core/bytes/numbers.js";
import { MAX_VARINT_SIZE } from "../core/bytes/sizes.js";
import type { Store } from "../core/store/store.js";

const WORD = 2 ** 32;

/** Reads a varint into two 32-bit words, so that only a result that is a `bigint` takes one. */
export class VarintScanner {
  size = 0;
  private low = 0;
  private high = 0;
  /** Whether it has more than 64 bits. */
  isOverlong = false;
  /** Takes one whose bytes may not lie side by side. */
  private readonly gathered: Bytes;

  constructor(private readonly store: Store<Bytes>) {
    this.gathered = store.type.allocate(MAX_VARINT_SIZE);
  }

  /** Returns whether one ends within the `count` bytes at `position`, which are at most ten. */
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

  /** It is exact if it is safe. */
  toNumber(isSigned: boolean): number {
    const { low, high } = this;
    return WORD * (isSigned ? high : high >>> 0) + (low >>> 0);
  }

  toBigInt(isSigned: boolean): bigint {
    return (BigInt(isSigned ? this.high : this.high >>> 0) << 32n) | BigInt(this.low >>> 0);
  }

  private parse(bytes: Bytes, start: number, count: number): boolean {
    let low = 0;
    let high = 0;
    for (let at = 0, shift = 0; at < count; at++, shift += 7) {
      const byte = bytes[start + at];
      const bits = byte & 127;
      if (shift < 32) low |= bits << shift;
      if (shift >= 28) high |= shift === 28 ? bits >> 4 : bits << (shift - 32);
      if ((byte & 128) !== 0) continue;
      this.size = at + 1;
      this.low = low;
      this.high = high;
      this.isOverlong = shift === 63 && bits > 1;
      return true;
    }
    return false;
  }
}
