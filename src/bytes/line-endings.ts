import type { Bytes } from "../core/bytes/numbers.js";
import type { Scan } from "../core/element-type.js";
import type { ReadonlyByteList } from "../core/list/types.js";
import type { Store } from "../core/store/store.js";
import { SearchTarget } from "./search-cache.js";

export const LF = 10;
export const CR = 13;

function indexOfEither(bytes: Bytes, start: number, end: number): number {
  for (let slot = start; slot < end; slot++) if (bytes[slot] === LF || bytes[slot] === CR) return slot;
  return -1;
}

function lastIndexOfEither(bytes: Bytes, start: number, end: number): number {
  for (let slot = end - 1; slot >= start; slot--) if (bytes[slot] === LF || bytes[slot] === CR) return slot;
  return -1;
}

/**
 * Searches for an LF code unit, or with `allowsLoneCr` for either LF or CR. `size` is the size of a code unit in bytes.
 * In UTF-16 it searches for the low byte, and then checks the rest of the code unit.
 */
export class LineEnding extends SearchTarget {
  private readonly store: Store<Bytes>;
  private readonly forward: Scan<Bytes, number>;
  private readonly backward: Scan<Bytes, number>;

  /** `lowByteAt` is the offset of the low byte in a code unit: 1 for UTF-16BE, and otherwise 0. */
  constructor(
    private readonly list: ReadonlyByteList,
    size: number,
    private readonly lowByteAt: number,
    allowsLoneCr: boolean,
  ) {
    super(size, size);
    this.store = list._store as Store<Bytes>;
    this.forward = allowsLoneCr ? indexOfEither : this.store.type.indexOf;
    this.backward = allowsLoneCr ? lastIndexOfEither : this.store.type.lastIndexOf;
  }

  findIn(start: number, end: number): number {
    let found = this.store.find(start, end, this.forward, LF);
    while (found >= 0 && !this.isWholeUnit(found, start, end))
      found = this.store.find(found + 1, end, this.forward, LF);
    return found < 0 ? -1 : found - this.lowByteAt;
  }

  findLastIn(start: number, end: number): number {
    let found = this.store.findLast(start, end, this.backward, LF);
    while (found >= 0 && !this.isWholeUnit(found, start, end))
      found = this.store.findLast(start, found, this.backward, LF);
    return found < 0 ? -1 : found - this.lowByteAt;
  }

  /** Returns whether the code unit at `index` is the control character `code`. */
  isAt(index: number, code: number): boolean {
    const { list, lowByteAt } = this;
    return list.getQuick(index + lowByteAt) === code && (this.size === 1 || list.getQuick(index + 1 - lowByteAt) === 0);
  }

  /** Returns whether the byte at `found` is the low byte of an aligned, complete code unit whose high byte is 0. */
  private isWholeUnit(found: number, start: number, end: number): boolean {
    if (this.size === 1) return true;
    const index = found - this.lowByteAt;
    return (index - start) % 2 === 0 && index + 2 <= end && this.list.getQuick(index + 1 - this.lowByteAt) === 0;
  }
}
