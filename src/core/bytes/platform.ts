/** Node's `Buffer`, and its like in Bun and Deno, whose methods also work on plain byte arrays. It is never imported. */
import type { Bytes } from "./numbers.js";

type Search = (this: Bytes, sought: number | Uint8Array, from: number) => number;

interface BufferMethods {
  readonly indexOf: Search;
  readonly lastIndexOf: Search;
  readonly utf8Slice: (this: Bytes, start: number, end: number) => string;
}

interface BufferClass {
  from(text: string, encoding: string): Uint8Array<ArrayBuffer> & { toString(encoding: string): string };
  from(buffer: ArrayBuffer, offset: number, length: number): { toString(encoding: string): string };
  readonly prototype: BufferMethods;
}

/** The methods are taken off the prototype, where looking one up costs as much as calling it. */
type Platform = BufferMethods & { readonly Buffer: BufferClass };

let found: Platform | null | undefined;

/** The `Buffer` that bundlers supply for browsers fails this trial, and would be no faster than our own loops. */
function findPlatform(): Platform | null {
  try {
    const { Buffer } = globalThis as unknown as Platform;
    const { indexOf, lastIndexOf, utf8Slice } = Buffer.prototype;
    const sample = Int8Array.of(0, -61, -87);
    const places = [indexOf.call(sample, Uint8Array.of(195, 169), 0), lastIndexOf.call(sample, 195, 2)];
    return `${places}${utf8Slice.call(sample, 1, 3)}` === "1,1é" ? { Buffer, indexOf, lastIndexOf, utf8Slice } : null;
  } catch {
    return null;
  }
}

export function platform(): Platform | null {
  if (found === undefined) found = findPlatform();
  return found;
}
