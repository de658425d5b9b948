import { checkFlag, checkOptions, limitError, refusal } from "../checks.js";
import { textOfCodes } from "../code-units.js";
import { MAX_STRING_LENGTH } from "../limits.js";
import { Batch } from "../store/batch.js";
import type { Store } from "../store/store.js";
import { MAX_BYTES_PER_UNIT } from "./encode-text.js";
import type { Bytes } from "./numbers.js";
import { platform } from "./platform.js";

/** Options of `decodeText` and `readText`. */
export interface DecodeOptions {
  /** By default malformed bytes throw. With `false` they become U+FFFD. */
  readonly fatal?: boolean | undefined;
}

/** Up to this many ASCII bytes, a loop beats any call. */
const SHORT_ASCII = 8;

/** Some decoders fail on far more than this at once, or end the process. */
const MAX_BYTES_AT_ONCE = 2 ** 25;

/** Making a decoder takes longer than decoding a line. Only one is kept, as labels may come from outside. */
let recent: { encoding: string; decoder: TextDecoder } | undefined;

/** @internal */
export function isFatal(where: string, options: DecodeOptions): boolean {
  checkOptions(where, options, ["fatal"]);
  return checkFlag(where, "fatal", options.fatal) ?? true;
}

function createDecoder(where: string, encoding: string, fatal: boolean): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal, ignoreBOM: true });
  } catch (cause) {
    throw new RangeError(refusal(where, "encoding", "one that TextDecoder knows", encoding), { cause });
  }
}

/** The text, unless it takes a decoder to tell. */
function decodeUtf8(bytes: Bytes, start: number, end: number): string | undefined {
  if (end - start <= SHORT_ASCII) {
    let all = 0;
    for (let at = start; at < end; at++) all |= bytes[at];
    if ((all & 128) === 0) return textOfCodes(bytes, start, end);
  }
  const text = platform()?.utf8Slice.call(bytes, start, end);
  return text?.includes("\ufffd") ? undefined : text;
}

function decodeAtOnce(
  where: string,
  bytes: Bytes,
  start: number,
  end: number,
  encoding: string,
  fatal: boolean,
): string {
  const text = encoding === "utf-8" || encoding === "utf8" ? decodeUtf8(bytes, start, end) : undefined;
  if (text !== undefined) return text;
  if (recent?.encoding !== encoding || recent.decoder.fatal !== fatal) {
    recent = { encoding, decoder: createDecoder(where, encoding, fatal) };
  }
  const { decoder } = recent;
  // Some Node versions read windows-1252 as Latin-1, except when streaming.
  return decoder.decode(bytes.subarray(start, end), decoder.encoding === "windows-1252" ? { stream: true } : undefined);
}

function decodeInPieces(
  where: string,
  store: Store,
  index: number,
  end: number,
  encoding: string,
  fatal: boolean,
): string {
  const decoder = createDecoder(where, encoding, fatal);
  const checkLength = (length: number): void => {
    if (length > MAX_STRING_LENGTH) throw limitError(where, length, MAX_STRING_LENGTH, "a string");
  };
  if (decoder.encoding.startsWith("utf")) checkLength(Math.floor((end - index) / MAX_BYTES_PER_UNIT));
  const piece = store.type.allocate(MAX_BYTES_AT_ONCE / 2);
  let text = "";
  for (let count = 0; index < end; index += count) {
    count = Math.min(piece.length, end - index);
    store.copyOut(index, count, piece, 0);
    const part = decoder.decode(piece.subarray(0, count), {
      stream: index + count < end || decoder.encoding === "windows-1252",
    });
    checkLength(text.length + part.length);
    text += part;
  }
  return text;
}

/** @internal */
export function decodeRange(
  where: string,
  store: Store,
  index: number,
  count: number,
  encoding: string,
  fatal: boolean,
): string {
  const slot = count > 0 ? store.locateRun(index) : 0;
  try {
    // Node decodes UTF-8 in one step up to the longest string, and far faster than in a stream.
    if (count > (encoding === "utf-8" ? MAX_STRING_LENGTH : MAX_BYTES_AT_ONCE))
      return decodeInPieces(where, store, index, index + count, encoding, fatal);
    if (count === 0 || index + count <= store.runEnd(index))
      return decodeAtOnce(where, store.storage as Bytes, slot, slot + count, encoding, fatal);
    const batch = Batch.open(store, "");
    const bytes = batch.workspace(count) as Bytes;
    store.copyOut(index, count, bytes, 0);
    const text = decodeAtOnce(where, bytes, 0, count, encoding, fatal);
    batch.close();
    return text;
  } catch (cause) {
    if ((cause as Error).name !== "TypeError") throw cause;
    // Lost storage is a TypeError too, and is the one to report.
    for (let at = index; at < index + count; at = store.runEnd(at)) store.locateRun(at);
    const name = createDecoder(where, encoding, fatal).encoding;
    throw new TypeError(`${where}: the range from ${index} to ${index + count} is not valid ${name}`, { cause });
  }
}
