import type { ElementType } from "../element-type.js";
import { reinterpret } from "../raw.js";
import { searchText } from "../search-text.js";
import { withScratch } from "../store/scratch.js";
import type { Bytes } from "./numbers.js";
import { MAX_BYTES_PER_UNIT, SHORT_TEXT } from "./sizes.js";

const LONE_SURROGATE = /\p{Surrogate}/u;

let encoder: TextEncoder | undefined;

/** Returns the index of the first lone surrogate, which UTF-8 cannot encode, or -1. */
export function findLoneSurrogate(text: string): number {
  return (text as { isWellFormed?(): boolean }).isWellFormed?.() ? -1 : searchText(text, LONE_SURROGATE);
}

/**
 * Writes one byte for each code unit, and returns whether the text was all ASCII. If it was not, the bytes written are
 * meaningless. The loop works inward from both ends, to handle two code units in each step.
 */
export function writeAscii(text: string, bytes: Bytes, start: number): boolean {
  let all = 0;
  for (let low = 0, high = text.length - 1; low <= high; low++, high--) {
    const first = text.charCodeAt(low);
    const last = text.charCodeAt(high);
    all |= first | last;
    bytes[start + low] = first;
    bytes[start + high] = last;
  }
  return all < 0x80;
}

/** Writes `text` as UTF-8 without a `TextEncoder`. Returns the number of bytes, or -1 for a lone surrogate. */
function encodeByLoop(text: string, bytes: Bytes): number {
  let at = 0;
  for (let index = 0; index < text.length; index++) {
    let code = text.charCodeAt(index);
    if (code < 0x80) {
      bytes[at++] = code;
      continue;
    }
    code = text.codePointAt(index) as number;
    if (code >>> 11 === 0xd800 >>> 11) return -1;
    const following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    bytes[at++] = (0xff80 >> following) | (code >> (6 * following));
    for (let shift = 6 * (following - 1); shift >= 0; shift -= 6) bytes[at++] = 0x80 | ((code >> shift) & 63);
    if (following === 3) index++;
  }
  return at;
}

/** Returns the shared `TextEncoder`, or `undefined` where there is none, as in jsdom. */
function findEncoder(): TextEncoder | undefined {
  if (typeof TextEncoder !== "undefined") encoder ??= new TextEncoder();
  return encoder;
}

/** Returns the UTF-8 bytes of `text`, which must be well-formed. */
export function encodeText(text: string): Uint8Array<ArrayBuffer> {
  const encoded = findEncoder()?.encode(text);
  if (encoded !== undefined) return encoded;
  const room = new Uint8Array(MAX_BYTES_PER_UNIT * text.length);
  return room.subarray(0, encodeByLoop(text, room));
}

/**
 * Writes `text` as UTF-8. Returns the number of bytes, or -1 for a lone surrogate. `bytes` must have room for
 * `MAX_BYTES_PER_UNIT` bytes for each code unit.
 */
function encodeInto(text: string, bytes: Uint8Array<ArrayBuffer>): number {
  const platform = text.length > SHORT_TEXT ? findEncoder() : undefined;
  if (platform === undefined) return encodeByLoop(text, bytes);
  return findLoneSurrogate(text) < 0 ? platform.encodeInto(text, bytes).written : -1;
}

/** Lends `use` the UTF-8 bytes of `text`, as storage of a byte type. `size` is -1 if the text has a lone surrogate. */
export function withUtf8<Storage extends Bytes, Result>(
  type: ElementType<unknown, Storage>,
  text: string,
  use: (bytes: Storage, size: number) => Result,
): Result {
  return withScratch(type, ({ storage, bytes }) => {
    if (MAX_BYTES_PER_UNIT * text.length <= bytes.length) return use(storage, encodeInto(text, bytes));
    if (findLoneSurrogate(text) >= 0) return use(storage, -1);
    const encoded = encodeText(text);
    return use(reinterpret(type.Raw, encoded) as Storage, encoded.length);
  });
}
