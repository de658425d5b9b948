import { encodeText, findLoneSurrogate } from "../core/bytes/encode-text.js";
import type { Bytes } from "../core/bytes/numbers.js";
import { isIntegerIn, valueError } from "../core/checks.js";
import type { ByteList, ReadonlyByteList } from "../core/list/types.js";
import { bytesOf, isRawOf } from "../core/raw.js";
import { type SearchCache, SearchTarget } from "./search-cache.js";

/** A delimiter for `readUntil`: one byte, a sequence of bytes, or text that is searched for as UTF-8. */
export type Delimiter = number | string | ArrayBufferView;

/** A parser may alternate between a few delimiters, and each keeps its own search progress. */
const MAX_CACHED_DELIMITERS = 8;

function bytesOfDelimiter(where: string, delimiter: Delimiter): ArrayLike<number> {
  if (isIntegerIn(delimiter, -128, 255)) return [delimiter];
  if (typeof delimiter === "string" && delimiter !== "" && findLoneSurrogate(delimiter) < 0)
    return encodeText(delimiter);
  const isView = ArrayBuffer.isView(delimiter);
  const bytes = isView ? bytesOf(where, "delimiter", delimiter) : [];
  if (bytes.length > 0) return bytes;
  const isOfRightType = isView || typeof delimiter === "number" || typeof delimiter === "string";
  throw valueError(
    isOfRightType,
    where,
    "delimiter",
    "a byte, or bytes or well-formed text that are not empty",
    delimiter,
  );
}

/** @internal A delimiter that can be searched for in one list. */
export class DelimiterTarget extends SearchTarget {
  /** A copy of the delimiter's bytes, signed or unsigned as the list's are. */
  private readonly pattern: Bytes;

  /** `primitive` is the delimiter if it was given as a number or a string, and `null` for bytes, which can change. */
  constructor(
    private readonly list: ReadonlyByteList,
    bytes: ArrayLike<number>,
    readonly primitive: Delimiter | null,
  ) {
    super(bytes.length, 1);
    this.pattern = list._store.type.allocate(bytes.length) as Bytes;
    this.pattern.set(bytes);
  }

  findIn(start: number, end: number): number {
    const { list, pattern, size } = this;
    const store = list._store;
    return size === 1
      ? store.find(start, end, store.type.indexOf, pattern[0])
      : (list as ByteList)._findSequence(pattern, size, start, end);
  }

  hasBytes(bytes: ArrayLike<number>): boolean {
    if (bytes.length !== this.size) return false;
    for (let at = 0; at < this.size; at++) if (((bytes[at] ^ this.pattern[at]) & 255) !== 0) return false;
    return true;
  }

  /** Returns whether a partial match at the end of the list could start between `from` and `last`, inclusive. */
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
}

/** @internal Caches a reader's recent delimiters, so that a repeated `readUntil` resumes its search. */
export class Delimiters {
  private readonly recent: DelimiterTarget[] = [];

  constructor(
    private readonly list: ReadonlyByteList,
    private readonly searchCache: SearchCache,
  ) {}

  /** Returns the cached target for `delimiter`, or checks the delimiter and creates a target. */
  targetFor(where: string, delimiter: Delimiter): DelimiterTarget {
    const { recent } = this;
    const isPrimitive = typeof delimiter !== "object";
    if (isPrimitive) for (const target of recent) if (target.primitive === delimiter) return target;
    const isBytes = isRawOf(Uint8Array, delimiter) && delimiter.length > 0;
    const bytes = isBytes ? delimiter : bytesOfDelimiter(where, delimiter);
    if (!isPrimitive) for (const target of recent) if (target.hasBytes(bytes)) return target;
    const target = new DelimiterTarget(this.list, bytes, isPrimitive ? delimiter : null);
    if (recent.push(target) > MAX_CACHED_DELIMITERS) this.searchCache.forget(recent.shift() as SearchTarget);
    return target;
  }
}
