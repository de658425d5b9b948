/**
 * Decodes a range of bytes as text. Short ASCII is decoded by a loop, other valid UTF-8 by `Buffer` where it exists, and
 * all else by `TextDecoder`.
 */
import { checkBoolean, checkOptions, limitError, mustBeMessage } from "../checks.js";
import { MAX_STRING_LENGTH } from "../limits.js";
import { platformUtf8 } from "../platform/buffer.js";
import { readAsOneRun } from "../store/runs.js";
import type { Store } from "../store/store.js";
import type { Bytes } from "./numbers.js";
import { MAX_BYTES_PER_UNIT } from "./sizes.js";

/** Options of `decodeText` and `readText`. */
export interface DecodeOptions {
  /** By default malformed bytes throw. With `false` they become U+FFFD. */
  readonly fatal?: boolean | undefined;
}

/** The options that name an encoding. */
type EncodingOption = "encoding" | "fallback";

/** Some decoders throw, or crash the process, when given far more bytes than this in one call. */
const MAX_BYTES_AT_ONCE = 2 ** 24;

/** V8 joins strings of up to this length into one flat string. A longer result would have to be flattened later. */
const MAX_SHORT_ASCII_BYTES = 12;

/**
 * The most recent decoder, cached because creating one takes longer than decoding a line. Only one is kept, because
 * encoding labels may come from untrusted input.
 */
let cachedDecoder: { encoding: string; decoder: TextDecoder } | undefined;

/** The most recent label of each option, with its standard name. One call may pass different labels for the two. */
const cachedNames: Partial<Record<EncodingOption, { label: string; name: string }>> = {};

/** @internal Checks the options, and returns whether malformed bytes should throw. */
export function isFatal(where: string, options: DecodeOptions): boolean {
  checkOptions(where, options, ["fatal"]);
  return checkBoolean(where, "fatal", options.fatal) ?? true;
}

function createDecoder(where: string, encoding: string, fatal: boolean, argument = "encoding"): TextDecoder {
  if (typeof TextDecoder === "undefined") throw new ReferenceError(`${where}: there is no global TextDecoder here`);
  try {
    return new TextDecoder(encoding, { fatal, ignoreBOM: true });
  } catch (cause) {
    throw new RangeError(mustBeMessage(where, argument, "one that TextDecoder knows", encoding), { cause });
  }
}

/** @internal Returns the standard name for a label such as "latin1". */
export function nameOfEncoding(where: string, label: string, option: EncodingOption = "encoding"): string {
  if (label === "utf-8" || label === "utf8") return "utf-8";
  const cached = cachedNames[option];
  if (cached?.label === label) return cached.name;
  const name = createDecoder(where, label, true, option).encoding;
  cachedNames[option] = { label, name };
  return name;
}

/**
 * Decodes a range with a `TextDecoder`, in pieces if it is long. The decoder is taken out of the cache while in use, so
 * a decoder that has failed partway is never reused.
 */
function decodeInPieces(
  where: string,
  store: Store,
  first: number,
  count: number,
  encoding: string,
  fatal: boolean,
): string {
  const decoder =
    cachedDecoder?.encoding === encoding && cachedDecoder.decoder.fatal === fatal
      ? cachedDecoder.decoder
      : createDecoder(where, encoding, fatal);
  cachedDecoder = undefined;
  const checkLength = (length: number): void => {
    if (length > MAX_STRING_LENGTH) throw limitError(where, length, MAX_STRING_LENGTH, "a string");
  };
  if (decoder.encoding.startsWith("utf")) checkLength(Math.floor(count / MAX_BYTES_PER_UNIT));
  // Node can decode UTF-8 in one call up to the maximum string length, which is far faster than streaming.
  const maxPieceBytes = decoder.encoding === "utf-8" && count <= MAX_STRING_LENGTH ? count : MAX_BYTES_AT_ONCE;
  let text = "";
  for (let index = first, end = first + count; index < end; index += count) {
    count = Math.min(maxPieceBytes, end - index);
    // Some Node versions read windows-1252 as Latin-1, except when streaming.
    const stream = index + count < end || decoder.encoding === "windows-1252";
    const part = readAsOneRun(store, index, count, (bytes, start, stop) => {
      try {
        return decoder.decode(bytes.subarray(start, stop), { stream });
      } catch (cause) {
        if ((cause as Error).name !== "TypeError") throw cause;
        const problem = `the range from ${first} to ${end} is not valid ${decoder.encoding}`;
        throw new TypeError(`${where}: ${problem}; give its encoding, or { fatal: false } to replace bad bytes`, {
          cause,
        });
      }
    });
    checkLength(text.length + part.length);
    text += part;
  }
  cachedDecoder = { encoding, decoder };
  return text;
}

/**
 * Decodes a few bytes, or returns `undefined` if they are not all ASCII. Calling `Buffer` instead makes the benchmark's
 * program "write and parse a feed" over a tenth slower.
 */
function decodeShortAscii(bytes: Bytes, start: number, end: number): string | undefined {
  let allBits = 0;
  for (let at = start; at < end; at++) allBits |= bytes[at];
  if ((allBits & 0x80) !== 0) return undefined;
  let text = "";
  let at = start;
  for (; at + 4 <= end; at += 4) text += String.fromCharCode(bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]);
  for (; at < end; at++) text += String.fromCharCode(bytes[at]);
  return text;
}

/** Decodes valid UTF-8 without a `TextDecoder`. Returns `undefined` if it cannot. */
function decodeUtf8(bytes: Bytes, start: number, end: number): string | undefined {
  const ascii = end - start <= MAX_SHORT_ASCII_BYTES ? decodeShortAscii(bytes, start, end) : undefined;
  return ascii ?? platformUtf8(bytes, start, end);
}

/** @internal Returns the text of the `count` bytes at `index`. */
export function decodeRange(
  where: string,
  store: Store,
  index: number,
  count: number,
  encoding: string,
  fatal: boolean,
): string {
  const isPlain = (encoding === "utf-8" || encoding === "utf8") && count <= MAX_STRING_LENGTH;
  const text = isPlain ? readAsOneRun(store as Store<Bytes>, index, count, decodeUtf8) : undefined;
  return text ?? decodeInPieces(where, store, index, count, encoding, fatal);
}
