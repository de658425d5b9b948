/**
 * Fast searches and codecs from Node's `Buffer`, or its equivalent in Bun and Deno. Its methods also work on plain byte
 * arrays. `Buffer` is looked up at run time and never imported. Where it is missing, these functions return `undefined`
 * (or `false`), and the caller falls back to portable code.
 */
import { searchText } from "../search-text.js";

type Bytes = Int8Array<ArrayBuffer> | Uint8Array<ArrayBuffer>;

type Encoding = "hex" | "base64" | "base64url";

type Search = (this: Bytes, needle: number | Uint8Array, from: number) => number;
type Slice = (this: Bytes, start: number, end: number) => string;
type Slices = Record<`${Encoding | "utf8"}Slice`, Slice | undefined>;

type Swaps = Record<`swap${16 | 32 | 64}`, ((this: Bytes) => unknown) | undefined>;

const SLICE_NAMES = { hex: "hexSlice", base64: "base64Slice", base64url: "base64urlSlice" } as const;

interface BufferClass {
  from(text: string, encoding: string): Uint8Array<ArrayBuffer>;
  readonly prototype: Slices & Swaps & { readonly indexOf: Search; readonly lastIndexOf: Search };
}

/** `Buffer` and its methods. They are copied from the prototype, where a look-up costs as much as the call. */
type Platform = BufferClass["prototype"] & { readonly Buffer: BufferClass };

let cachedPlatform: Platform | null | undefined;

/**
 * Finds `Buffer` and tests its methods. The polyfill that bundlers supply for browsers fails the test, and would be no
 * faster than this library's own loops.
 */
function findPlatform(): Platform | null {
  try {
    const { Buffer } = globalThis as unknown as Platform;
    const { indexOf, lastIndexOf, utf8Slice, hexSlice, base64Slice, base64urlSlice, swap16, swap32, swap64 } =
      Buffer.prototype;
    const sample = Int8Array.of(0, -61, -87);
    const places = [indexOf.call(sample, Uint8Array.of(195, 169), 0), lastIndexOf.call(sample, 195, 2)];
    if (`${places}${utf8Slice?.call(sample, 1, 3)}${hexSlice?.call(sample, 1, 2)}` !== "1,1éc3") return null;
    return { Buffer, indexOf, lastIndexOf, utf8Slice, hexSlice, base64Slice, base64urlSlice, swap16, swap32, swap64 };
  } catch {
    return null;
  }
}

function platform(): Platform | null {
  if (cachedPlatform === undefined) cachedPlatform = findPlatform();
  return cachedPlatform;
}

/**
 * Returns the array to give to `Buffer`'s `indexOf`, which always searches to the array's end. It cuts the array at
 * `end` only if much follows, because creating a view costs more than searching a little too far.
 */
const upTo = (bytes: Bytes, start: number, end: number): Bytes =>
  bytes.length - end <= end - start + 2 ** 14 ? bytes : bytes.subarray(0, end);

function bufferIndexOf(bytes: Bytes, start: number, end: number, needle: number | Uint8Array): number | undefined {
  const slot = platform()?.indexOf.call(upTo(bytes, start, end), needle, start);
  return slot !== undefined && slot >= end ? -1 : slot;
}

// The next two functions check the nearest bytes in a loop first, because a match is often close and the loop finds it
// sooner than a call would. The run must be at least as long as that loop.

export function platformIndexOf(bytes: Bytes, start: number, end: number, cell: number): number | undefined {
  for (let slot = start; slot < start + 8; slot++) if (bytes[slot] === cell) return slot;
  return bufferIndexOf(bytes, start + 8, end, cell & 255);
}

export function platformLastIndexOf(bytes: Bytes, start: number, end: number, cell: number): number | undefined {
  for (let slot = end - 1; slot >= end - 48; slot--) if (bytes[slot] === cell) return slot;
  const slot = platform()?.lastIndexOf.call(bytes.subarray(start, end), cell & 255, end - start - 1);
  return slot !== undefined && slot >= 0 ? start + slot : slot;
}

/**
 * One reusable array for each prefix length, because allocating one takes longer than a short search. Sharing them is
 * safe, because no user code runs between filling an array and searching for it.
 */
const prefixes: Uint8Array[] = [];

/** Returns the slot of the first match of the first `size` bytes of `pattern`, or -1. */
export function platformIndexOfPrefix(
  bytes: Bytes,
  start: number,
  end: number,
  pattern: Bytes,
  size: number,
): number | undefined {
  prefixes[size] ??= new Uint8Array(size);
  for (let at = 0; at < size; at++) prefixes[size][at] = pattern[at];
  return bufferIndexOf(bytes, start, end, prefixes[size]);
}

export function platformText(bytes: Bytes, start: number, end: number, encoding: Encoding): string | undefined {
  return platform()?.[SLICE_NAMES[encoding]]?.call(bytes, start, end);
}

/** Reverses each group of 2, 4 or 8 bytes in place. Returns `false` if the platform has no method for it. */
export function platformSwap(bytes: Bytes, size: number): boolean {
  const methods = platform();
  return (size === 2 ? methods?.swap16 : size === 4 ? methods?.swap32 : methods?.swap64)?.call(bytes) !== undefined;
}

/**
 * Decodes UTF-8. Returns `undefined` if the text contains U+FFFD, because only a `TextDecoder` can tell whether that
 * character was in the input or replaced malformed bytes.
 */
export function platformUtf8(bytes: Bytes, start: number, end: number): string | undefined {
  const text = platform()?.utf8Slice?.call(bytes, start, end);
  return text?.includes("\ufffd") ? undefined : text;
}

/**
 * Characters that `Buffer` would misread, because it looks only at their low byte. V8 rules them out at once in a
 * one-byte string.
 */
const WIDE_CHARACTER = /[\u0100-\uffff]/;

export const WHITE_SPACE = "\t\n\f\r ";

function countWhiteSpace(text: string): number {
  let count = 0;
  for (const space of WHITE_SPACE)
    for (let at = text.indexOf(space); at >= 0; at = text.indexOf(space, at + 1)) count++;
  return count;
}

/** Returns whether `text`, which `Buffer` decoded to `size` bytes, is exactly their base64, apart from white space. */
function isCanonicalBase64(text: string, size: number, encoding: Encoding, mayLackPadding: boolean): boolean {
  if ([...(encoding === "base64" ? "-_" : "+/")].some((foreign) => text.includes(foreign))) return false;
  const length = text.length - countWhiteSpace(text);
  let last = text.length - 1;
  let padding = 0;
  for (; last >= 0 && `${WHITE_SPACE}=`.includes(text[last]); last--) if (text[last] === "=") padding++;
  const digits = length - padding;
  if (digits !== Math.ceil((4 * size) / 3) || padding > 2) return false;
  if (length % 4 > 0 && (padding > 0 || !mayLackPadding)) return false;
  // The last digit of a short group has unused bits. These are the digits in which those bits are zero.
  return digits % 4 === 0 || (digits % 4 === 2 ? "AQgw" : "AEIMQUYcgkosw048").includes(text[last]);
}

/**
 * Decodes hex or base64, or returns `undefined` unless the text is entirely valid. The result needs checking, because
 * `Buffer` accepts both base64 alphabets and silently drops invalid input, which leaves the result too short.
 */
export function platformBytes(
  text: string,
  encoding: Encoding,
  lastChunkHandling: string,
): Uint8Array<ArrayBuffer> | undefined {
  const bytes = searchText(text, WIDE_CHARACTER) >= 0 ? undefined : platform()?.Buffer.from(text, encoding);
  if (bytes === undefined) return undefined;
  const isCanonical =
    encoding === "hex"
      ? 2 * bytes.length === text.length
      : isCanonicalBase64(text, bytes.length, encoding, lastChunkHandling === "loose");
  return isCanonical ? bytes : undefined;
}
