import { encodeText, findLoneSurrogate } from "../core/bytes/encode-text.js";
import type { Bytes } from "../core/bytes/numbers.js";
import { isIntegerIn, refusal } from "../core/checks.js";
import type { ByteList, ReadonlyByteList } from "../core/list/types.js";
import { bytesOf, isRawOf } from "../core/raw.js";
import type { Edition } from "../core/store/edition.js";

/** One byte, several, or text that is sought as UTF-8. */
export type Delimiter = number | string | ArrayBufferView;

/** @internal Finds delimiters in a list that grows, without looking at the same bytes again. */
export class DelimiterSearch {
  /** The delimiter last asked for, and its bytes in the list's own form. */
  private delimiter: unknown = null;
  pattern: Bytes;
  /** `missed` starts nowhere from `missedFrom` up to `missedTo`, for as long as the store's edition is this one. */
  private missed: Bytes | null = null;
  private missedFrom = 0;
  private missedTo = 0;
  private edition: Edition | null = null;
  /** The length at that miss, and whether the position has been set since. */
  private lengthAtMiss = 0;
  private hasJumped = false;

  constructor(private readonly list: ReadonlyByteList) {
    this.pattern = list._store.type.noStorage as Bytes;
  }

  /** Makes `pattern` that of this delimiter. */
  choose(where: string, delimiter: Delimiter): void {
    if (typeof delimiter === "object" ? this.isChosen(delimiter) : delimiter === this.delimiter) return;
    const isByte = isIntegerIn(delimiter, -128, 255);
    const isText = typeof delimiter === "string" && findLoneSurrogate(delimiter) < 0;
    const bytes = isByte
      ? [delimiter]
      : isText
        ? encodeText(delimiter)
        : ArrayBuffer.isView(delimiter)
          ? bytesOf(where, "delimiter", delimiter)
          : [];
    if (bytes.length === 0) {
      const Refusal =
        typeof delimiter === "number" || typeof delimiter === "string" || ArrayBuffer.isView(delimiter)
          ? RangeError
          : TypeError;
      throw new Refusal(
        refusal(where, "delimiter", "a byte, or bytes or well-formed text that are not empty", delimiter),
      );
    }
    this.pattern = this.list._store.type.allocate(bytes.length) as Bytes;
    this.pattern.set(bytes);
    this.delimiter = typeof delimiter === "object" ? null : delimiter;
  }

  /** Where the pattern first lies whole within `from` to `end`, or -1. */
  find(from: number, end: number): number {
    const { pattern, list } = this;
    const store = list._store;
    // Going back over bytes that have not grown is how a program reads what it has written through a view.
    const isRereading = this.hasJumped && store.isExposed && list._length === this.lengthAtMiss;
    const isResumed =
      !isRereading &&
      this.isCurrent() &&
      from >= this.missedFrom &&
      from <= this.missedTo &&
      this.isChosen(this.missed);
    const start = isResumed ? this.missedTo : from;
    const found =
      pattern.length === 1
        ? store.find(start, end, store.type.indexOf, pattern[0])
        : (list as ByteList)._findSequence(pattern, pattern.length, start, end);
    if (found >= 0) return found;
    this.edition = store.currentEdition();
    this.lengthAtMiss = list._length;
    this.hasJumped = false;
    this.missed = pattern;
    this.missedFrom = from;
    this.missedTo = Math.max(start, end - pattern.length + 1);
    return -1;
  }

  /** Whether the pattern could still turn out to start somewhere from `from` to `last`, once more bytes have come. */
  mayStartBy(from: number, last: number): boolean {
    const { pattern, list } = this;
    const length = list._length;
    for (let start = Math.max(from, length - pattern.length + 1); start <= last; start++) {
      let at = start;
      while (at < length && list.getQuick(at) === pattern[at - start]) at++;
      if (at >= length) return true;
    }
    return false;
  }

  isCurrent(): boolean {
    return this.edition !== null && this.edition === this.list._store.edition;
  }

  noteJump(): void {
    this.hasJumped = true;
  }

  /** Keeps what was current before `count` bytes left the front of the list. */
  shift(count: number): void {
    this.edition = this.list._store.currentEdition();
    this.lengthAtMiss -= count;
    this.missedFrom -= count;
    this.missedTo -= count;
  }

  private isChosen(bytes: unknown): boolean {
    const { pattern } = this;
    if (bytes === pattern) return true;
    if (!(isRawOf(Uint8Array, bytes) || isRawOf(Int8Array, bytes)) || bytes.length !== pattern.length) return false;
    for (let at = 0; at < pattern.length; at++) if (((bytes[at] ^ pattern[at]) & 255) !== 0) return false;
    return pattern.length > 0;
  }
}
