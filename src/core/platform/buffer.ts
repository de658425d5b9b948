/** Node's `Buffer`, and its like in Bun and Deno, whose methods also work on plain byte arrays. It is never imported. */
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

/** The methods are taken off the prototype, where looking one up costs as much as calling it. */
type Platform = BufferClass["prototype"] & { readonly Buffer: BufferClass };

let cachedPlatform: Platform | null | undefined;

/** The `Buffer` that bundlers supply for browsers fails this trial, and would be no faster than our own loops. */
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

/** The platform searches to the end of an array. A view costs more than a little of that. */
const upTo = (bytes: Bytes, start: number, end: number): Bytes =>
  bytes.length - end <= end - start + 2 ** 14 ? bytes : bytes.subarray(0, end);

function bufferIndexOf(bytes: Bytes, start: number, end: number, needle: number | Uint8Array): number | undefined {
  const slot = platform()?.indexOf.call(upTo(bytes, start, end), needle, start);
  return slot !== undefined && slot >= end ? -1 : slot;
}

// A match is often near, and then a loop gets there sooner than a call would. The runs are longer than these loops.

export function platformIndexOf(bytes: Bytes, start: number, end: number, cell: number): number | undefined {
  for (let slot = start; slot < start + 8; slot++) if (bytes[slot] === cell) return slot;
  return bufferIndexOf(bytes, start + 8, end, cell & 255);
}

export function platformLastIndexOf(bytes: Bytes, start: number, end: number, cell: number): number | undefined {
  for (let slot = end - 1; slot >= end - 48; slot--) if (bytes[slot] === cell) return slot;
  const slot = platform()?.lastIndexOf.call(bytes.subarray(start, end), cell & 255, end - start - 1);
  return slot !== undefined && slot >= 0 ? start + slot : slot;
}

/** One array of each length, since making one takes longer than a short search. */
const prefixes: Uint8Array[] = [];

/** Seeks the first `size` bytes of `pattern`. */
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

/** Reverses each group of 2, 4 or 8 bytes in place. Returns whether the platform could. */
export function platformSwap(bytes: Bytes, size: number): boolean {
  const methods = platform();
  return (size === 2 ? methods?.swap16 : size === 4 ? methods?.swap32 : methods?.swap64)?.call(bytes) !== undefined;
}

/** Also `undefined` for bytes that may be malformed, which it takes a decoder to tell. */
export function platformUtf8(bytes: Bytes, start: number, end: number): string | undefined {
  const text = platform()?.utf8Slice?.call(bytes, start, end);
  return text?.includes("\ufffd") ? undefined : text;
}

/** `Buffer` reads these by their low byte. The engine knows at once that a string of narrow characters has none. */
const WIDE_CHARACTER = /[\u0100-\uffff]/;

export const WHITE_SPACE = "\t\n\f\r ";

function countWhiteSpace(text: string): number {
  let count = 0;
  for (const space of WHITE_SPACE)
    for (let at = text.indexOf(space); at >= 0; at = text.indexOf(space, at + 1)) count++;
  return count;
}

/** Whether base64 that `Buffer` read as `size` bytes had nothing in it but their digits, padding and white space. */
function isCanonicalBase64(text: string, size: number, encoding: Encoding, mayLackPadding: boolean): boolean {
  if ([...(encoding === "base64" ? "-_" : "+/")].some((foreign) => text.includes(foreign))) return false;
  const length = text.length - countWhiteSpace(text);
  let last = text.length - 1;
  let padding = 0;
  for (; last >= 0 && `${WHITE_SPACE}=`.includes(text[last]); last--) if (text[last] === "=") padding++;
  const digits = length - padding;
  if (digits !== Math.ceil((4 * size) / 3) || padding > 2) return false;
  if (length % 4 > 0 && (padding > 0 || !mayLackPadding)) return false;
  // The last digit of a short group has spare bits, which are zero in these.
  return digits % 4 === 0 || (digits % 4 === 2 ? "AQgw" : "AEIMQUYcgkosw048").includes(text[last]);
}

/** Only for flawless text. `Buffer` skips what it does not know, which leaves its result short, and mixes the alphabets. */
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
