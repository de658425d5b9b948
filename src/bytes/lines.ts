/**
 * Reads lines for `ByteReader`. `readLine` finds the next line ending in the bytes, and decodes only that line.
 * `readLines` also decodes many lines as one string and splits it. It goes back to `readLine` wherever the two could
 * give different results.
 */
import { decodeRange, nameOfEncoding } from "../core/bytes/decode-text.js";
import type { Bytes } from "../core/bytes/numbers.js";
import { MAX_BYTES_PER_UNIT } from "../core/bytes/sizes.js";
import { checkBoolean, checkMaxLength, checkOptions, mustBeMessage } from "../core/checks.js";
import type { ReadonlyByteList } from "../core/list/types.js";
import { readAsOneRun } from "../core/store/runs.js";
import type { Store } from "../core/store/store.js";
import { type LimitOptions, tooLongError } from "./limit.js";
import { CR, LF, LineEnding } from "./line-endings.js";
import type { SearchCache } from "./search-cache.js";
import { classifyUtf8, HAS_INVALID, HAS_MULTIBYTE } from "./utf8.js";

/** Options of `readLine`, `readLines` and `skipLine`. */
export interface LineOptions extends LimitOptions {
  /** Declares that no more bytes will arrive. Any bytes after the last line ending then count as a line. */
  readonly final?: boolean | undefined;
  /**
   * Lets a lone CR end a line too. If a CR is the last byte so far, the read waits for a possible LF, unless `final` is
   * set.
   */
  readonly cr?: boolean | undefined;
  /** Any encoding that `TextDecoder` knows; UTF-8 by default. In UTF-16, line endings are whole code units. */
  readonly encoding?: string | undefined;
  /** The encoding, such as `"windows-1252"`, for lines that are not valid UTF-8. Used only if `encoding` is UTF-8. */
  readonly fallback?: string | undefined;
  /** By default malformed bytes throw. With `false` they become U+FFFD. */
  readonly fatal?: boolean | undefined;
}

/** @internal `LineOptions` after checking, with the defaults filled in. */
export interface LineFormat {
  readonly maxLength: number;
  readonly isFinal: boolean;
  readonly allowsLoneCr: boolean;
  readonly encoding: string;
  readonly fallback: string | undefined;
  readonly isFatal: boolean;
}

/** @internal The part of a `ByteReader` that reading lines uses. */
export interface LineCursor {
  readonly _list: ReadonlyByteList;
  readonly _searchCache: SearchCache;
  readonly _endings: (LineEnding | undefined)[];
  _position: number;
  _isSkipping: boolean;
}

const PLAIN_LINES: LineFormat = {
  maxLength: Infinity,
  isFinal: false,
  allowsLoneCr: false,
  encoding: "utf-8",
  fallback: undefined,
  isFatal: true,
};

/**
 * `readLines` first decodes `MIN_BULK_BYTES` at once, and works up to `MAX_BULK_BYTES`. Starting small wastes little
 * work if a line throws. The maximum matters because a line that the user keeps can keep the whole decoded string
 * alive.
 */
const MIN_BULK_BYTES = 2 ** 10;
const MAX_BULK_BYTES = 2 ** 16;

/**
 * The encodings in which many lines can be decoded at once. In the others, the decoder's state or a lead byte can carry
 * over from one line to the next.
 */
const BULK_ENCODING_PREFIXES = ["utf-", "windows-", "iso-8859-", "koi8-"];

const canDecodeInBulk = (encoding: string): boolean =>
  BULK_ENCODING_PREFIXES.some((prefix) => encoding.startsWith(prefix));

function checkFallback(where: string, label: string | undefined): string | undefined {
  if (label === undefined) return undefined;
  const name = nameOfEncoding(where, label, "fallback");
  if (name.startsWith("utf-16"))
    throw new RangeError(mustBeMessage(where, "fallback", "an encoding with one-byte line endings", label));
  return name;
}

/** @internal */
export function checkLineOptions(where: string, options: LineOptions | undefined): LineFormat {
  if (options === undefined) return PLAIN_LINES;
  checkOptions(where, options, ["maxLength", "final", "cr", "encoding", "fallback", "fatal"]);
  const { encoding: label = "utf-8" } = options;
  const encoding = nameOfEncoding(where, label);
  const fallback = checkFallback(where, options.fallback);
  return {
    maxLength: checkMaxLength(where, options.maxLength),
    isFinal: checkBoolean(where, "final", options.final) ?? false,
    allowsLoneCr: checkBoolean(where, "cr", options.cr) ?? false,
    encoding,
    fallback: encoding === "utf-8" ? fallback : undefined,
    isFatal: checkBoolean(where, "fatal", options.fatal) ?? true,
  };
}

/** Returns the reader's `LineEnding` for this format. There is one for each code unit layout, with and without CR. */
function endingOf(cursor: LineCursor, { encoding, allowsLoneCr }: LineFormat): LineEnding {
  const layout = encoding === "utf-16le" ? 1 : encoding === "utf-16be" ? 2 : 0;
  const place = 2 * layout + Number(allowsLoneCr);
  cursor._endings[place] ??= new LineEnding(cursor._list, layout === 0 ? 1 : 2, layout === 2 ? 1 : 0, allowsLoneCr);
  return cursor._endings[place];
}

/** Returns where the line after the ending at `found` starts, or -1 if that is not yet known. */
function afterEnding(ending: LineEnding, found: number, length: number, { allowsLoneCr, isFinal }: LineFormat): number {
  const next = found + ending.size;
  if (!allowsLoneCr || ending.isAt(found, LF)) return next;
  if (next + ending.size > length) return isFinal ? next : -1;
  return ending.isAt(next, LF) ? next + ending.size : next;
}

/** Returns the flags of `classifyUtf8` for a range, or 0 if there is no fallback to choose. */
function classify({ _store: store }: ReadonlyByteList, start: number, end: number, { fallback }: LineFormat): number {
  return fallback === undefined ? 0 : readAsOneRun(store as Store<Bytes>, start, end - start, classifyUtf8);
}

/** @internal Discards as much of the current line as has arrived. Returns whether a line was discarded to its end. */
export function skipLine(cursor: LineCursor, format: LineFormat): boolean {
  const { _position: position } = cursor;
  const length = Math.max(cursor._list._length, position);
  const ending = endingOf(cursor, format);
  const found = cursor._searchCache.find(ending, position, length);
  const next = found >= 0 ? afterEnding(ending, found, length, format) : format.isFinal ? length : -1;
  const hadLine = cursor._isSkipping || position < length;
  cursor._isSkipping = next < 0;
  // Leave unread a CR that may yet be followed by an LF, and half a code unit.
  cursor._position = next >= 0 ? next : found >= 0 ? found : length - ((length - position) % ending.size);
  return next >= 0 && hadLine;
}

/** @internal Reads one line. Returns `undefined` if the line is not complete yet. */
export function readLine(where: string, cursor: LineCursor, format: LineFormat): string | undefined {
  if (cursor._isSkipping && !skipLine(cursor, format)) return undefined;
  const { _list: list, _position: position } = cursor;
  const { maxLength } = format;
  const ending = endingOf(cursor, format);
  const unit = ending.size;
  const length = list._length;
  // Search no further than the longest allowed line and a CRLF.
  const limit = Math.min(length, position + maxLength + 2 * unit);
  const found = cursor._searchCache.find(ending, position, limit);
  const isLast = found < 0 && format.isFinal && position < length;
  let end = found >= 0 ? found : isLast ? length : limit - ((limit - position) % unit);
  // A CR is part of the ending if an LF follows it, or may yet do so.
  if (!isLast && end > position && ending.isAt(end - unit, CR)) end -= unit;
  if (end - position > maxLength) throw tooLongError(where, "end of the line", maxLength);
  const next = found >= 0 ? afterEnding(ending, found, length, format) : isLast ? length : -1;
  if (next < 0) return undefined;
  const encoding = classify(list, position, end, format) & HAS_INVALID ? (format.fallback as string) : format.encoding;
  const line = decodeRange(where, list._store, position, end - position, encoding, format.isFatal);
  cursor._position = next;
  return line;
}

/** Returns where the last whole line within `start` to `end` ends, or `start` if there is none. */
function endOfWholeLines(ending: LineEnding, start: number, end: number): number {
  let found = ending.findLastIn(start, end);
  // A CR at the very end may be the first half of a CRLF, so stop at the ending before it.
  if (found >= 0 && found + 2 * ending.size > end && ending.isAt(found, CR)) found = ending.findLastIn(start, found);
  return found < 0 ? start : found + ending.size;
}

/**
 * Decodes the complete lines from the position to `end` at once, without moving. Returns `null` if they must be read
 * one by one, for example because a line may be malformed or too long.
 */
function decodeLinesInBulk(
  where: string,
  { _list: list, _position: start }: LineCursor,
  end: number,
  format: LineFormat,
): string[] | null {
  const flags = classify(list, start, end, format);
  const encoding = flags & HAS_INVALID ? (format.fallback as string) : format.encoding;
  // ASCII reads the same in both encodings, so only a mix of valid and invalid UTF-8 must go line by line.
  if (flags === (HAS_INVALID | HAS_MULTIBYTE) || !canDecodeInBulk(encoding)) return null;
  let text: string;
  try {
    text = decodeRange(where, list._store, start, end - start, encoding, format.isFatal);
  } catch {
    return null;
  }
  const lines = text.split(!text.includes("\r") ? "\n" : format.allowsLoneCr ? /\r\n?|\n/ : /\r?\n/);
  lines.pop();
  const { maxLength } = format;
  return end - start <= maxLength || lines.every((line) => MAX_BYTES_PER_UNIT * line.length <= maxLength)
    ? lines
    : null;
}

/**
 * @internal Reads all complete lines. It alternates between reading one line and decoding many at once, which makes
 * reading a file over 10% faster (benchmark row "split a stream into lines").
 */
export function readLines(where: string, cursor: LineCursor, format: LineFormat): string[] {
  const lines: string[] = [];
  let bulkFrom = canDecodeInBulk(format.encoding) ? 0 : Infinity;
  let bulkBytes = MIN_BULK_BYTES;
  try {
    for (let line = readLine(where, cursor, format); line !== undefined; line = readLine(where, cursor, format)) {
      lines.push(line);
      const start = cursor._position;
      if (start < bulkFrom) continue;
      bulkFrom = endOfWholeLines(endingOf(cursor, format), start, Math.min(start + bulkBytes, cursor._list._length));
      const many = decodeLinesInBulk(where, cursor, bulkFrom, format);
      if (many === null) continue;
      for (const each of many) lines.push(each);
      cursor._position = bulkFrom;
      bulkBytes = Math.min(8 * bulkBytes, MAX_BULK_BYTES);
    }
  } catch (error) {
    // Return the good lines first. The next call starts at the bad line, and throws.
    if (lines.length === 0) throw error;
  }
  return lines;
}
