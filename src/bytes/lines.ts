import { decodeRange, nameOfEncoding } from "../core/bytes/decode-text.js";
import { MAX_BYTES_PER_UNIT } from "../core/bytes/sizes.js";
import { checkFlag, checkMaxLength, checkOptions } from "../core/checks.js";
import type { ReadonlyByteList } from "../core/list/types.js";
import { type LimitOptions, tooLongError } from "./limit.js";
import { CR, LF, LineEnding } from "./line-endings.js";
import type { SearchMemory } from "./search-memory.js";

/** Options of `readLine` and `readLines`. */
export interface LineOptions extends LimitOptions {
  /** No more bytes will come, so what follows the last ending is a line too, unless it is empty. */
  readonly final?: boolean | undefined;
  /** A lone CR also ends a line. One that is the last so far waits for the next byte, unless `final`. */
  readonly cr?: boolean | undefined;
  /** Any that `TextDecoder` knows; UTF-8 by default. In UTF-16, endings are whole code units. */
  readonly encoding?: string | undefined;
  /** By default malformed bytes throw. With `false` they become U+FFFD. */
  readonly fatal?: boolean | undefined;
}

/** @internal */
export interface LineFormat {
  readonly maxLength: number;
  readonly isFinal: boolean;
  readonly takesCr: boolean;
  readonly encoding: string;
  readonly isFatal: boolean;
}

/** @internal A `ByteReader` as its lines see it. */
export interface LineCursor {
  readonly _list: ReadonlyByteList;
  readonly _memory: SearchMemory;
  readonly _endings: (LineEnding | undefined)[];
  _position: number;
}

const PLAIN_LINES: LineFormat = {
  maxLength: Infinity,
  isFinal: false,
  takesCr: false,
  encoding: "utf-8",
  isFatal: true,
};

/**
 * So many bytes are decoded at once. It starts with few, so that a line which is refused wastes little. A line that is kept
 * may keep all that text alive.
 */
const MIN_BULK_BYTES = 2 ** 10;
const MAX_BULK_BYTES = 2 ** 16;

/** Other encodings have states or lead bytes that could reach across the end of a line. */
const BULK_ENCODINGS = ["utf-8", "utf-16le", "utf-16be", "windows-1252"];

/** @internal */
export function checkLineOptions(where: string, options: LineOptions | undefined): LineFormat {
  if (options === undefined) return PLAIN_LINES;
  checkOptions(where, options, ["maxLength", "final", "cr", "encoding", "fatal"]);
  const { encoding = "utf-8" } = options;
  return {
    maxLength: checkMaxLength(where, options.maxLength),
    isFinal: checkFlag(where, "final", options.final) ?? false,
    takesCr: checkFlag(where, "cr", options.cr) ?? false,
    encoding: nameOfEncoding(where, encoding),
    isFatal: checkFlag(where, "fatal", options.fatal) ?? true,
  };
}

function endingOf(cursor: LineCursor, { encoding, takesCr }: LineFormat): LineEnding {
  const layout = encoding === "utf-16le" ? 1 : encoding === "utf-16be" ? 2 : 0;
  const place = 2 * layout + Number(takesCr);
  cursor._endings[place] ??= new LineEnding(cursor._list, layout === 0 ? 1 : 2, layout === 2 ? 1 : 0, takesCr);
  return cursor._endings[place];
}

/** Where the line after the ending at `found` starts, or -1 if that is not yet known. */
function afterEnding(ending: LineEnding, found: number, length: number, { takesCr, isFinal }: LineFormat): number {
  const next = found + ending.size;
  if (!takesCr || ending.isAt(found, LF)) return next;
  if (next + ending.size > length) return isFinal ? next : -1;
  return ending.isAt(next, LF) ? next + ending.size : next;
}

/** @internal */
export function takeLine(where: string, cursor: LineCursor, format: LineFormat): string | undefined {
  const { _list: list, _position: position } = cursor;
  const { maxLength } = format;
  const ending = endingOf(cursor, format);
  const unit = ending.size;
  const length = list._length;
  const limit = Math.min(length, position + maxLength + 2 * unit);
  const found = cursor._memory.find(ending, position, limit);
  const isLast = found < 0 && format.isFinal && position < length;
  let end = found >= 0 ? found : isLast ? length : limit - ((limit - position) % unit);
  // A CR is part of the ending if an LF follows it, or may yet do so.
  if (!isLast && end > position && ending.isAt(end - unit, CR)) end -= unit;
  if (end - position > maxLength) throw tooLongError(where, "end of the line", maxLength);
  const next = found >= 0 ? afterEnding(ending, found, length, format) : isLast ? length : -1;
  if (next < 0) return undefined;
  const line = decodeRange(where, list._store, position, end - position, format.encoding, format.isFatal);
  cursor._position = next;
  return line;
}

/** Where the last whole line within `start` to `end` ends, or `start`. */
function endOfWholeLines(ending: LineEnding, start: number, end: number): number {
  let found = ending.findLastIn(start, end);
  // An LF may follow a CR that is last.
  if (found >= 0 && found + 2 * ending.size > end && ending.isAt(found, CR)) found = ending.findLastIn(start, found);
  return found < 0 ? start : found + ending.size;
}

/** The whole lines up to `end`, or `null` if one of them may be refused. */
function splitLines(
  where: string,
  { _list: list, _position: start }: LineCursor,
  end: number,
  format: LineFormat,
): string[] | null {
  let text: string;
  try {
    text = decodeRange(where, list._store, start, end - start, format.encoding, format.isFatal);
  } catch {
    return null;
  }
  const lines = text.split(!text.includes("\r") ? "\n" : format.takesCr ? /\r\n?|\n/ : /\r?\n/);
  lines.pop();
  const { maxLength } = format;
  return end - start <= maxLength || lines.every((line) => MAX_BYTES_PER_UNIT * line.length <= maxLength)
    ? lines
    : null;
}

/** @internal One line is taken by itself, and then many in bulk, which makes the whole job over a tenth quicker. */
export function takeLines(where: string, cursor: LineCursor, format: LineFormat): string[] {
  const lines: string[] = [];
  let bulkFrom = BULK_ENCODINGS.includes(format.encoding) ? 0 : Infinity;
  let bulkBytes = MIN_BULK_BYTES;
  try {
    for (let line = takeLine(where, cursor, format); line !== undefined; line = takeLine(where, cursor, format)) {
      lines.push(line);
      const start = cursor._position;
      if (start < bulkFrom) continue;
      bulkFrom = endOfWholeLines(endingOf(cursor, format), start, Math.min(start + bulkBytes, cursor._list._length));
      const many = splitLines(where, cursor, bulkFrom, format);
      if (many === null) continue;
      for (const each of many) lines.push(each);
      cursor._position = bulkFrom;
      bulkBytes = Math.min(8 * bulkBytes, MAX_BULK_BYTES);
    }
  } catch (error) {
    // The next call comes to the same line, and throws.
    if (lines.length === 0) throw error;
  }
  return lines;
}
