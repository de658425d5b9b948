import type { Source } from "./store/sources.js";
import type { Store } from "./store/store.js";

/** The number of arguments in one call of `String.fromCharCode`. It is small enough not to overflow the stack. */
const CODES_PER_CALL = 4096;

/** A reusable argument list. Spreading a plain array is several times faster than spreading a TypedArray. */
const codes: number[] = [];

/** Converts a range of code units to a string. `TextDecoder` is unsuitable because it replaces lone surrogates. */
export function codeUnitsToString(units: Uint16Array | Uint8Array | Int8Array, start: number, end: number): string {
  let text = "";
  for (; start < end; start += CODES_PER_CALL) {
    const count = Math.min(CODES_PER_CALL, end - start);
    if (codes.length > count) codes.length = count;
    for (let step = 0; step < count; step++) codes[step] = units[start + step];
    text += String.fromCharCode(...codes);
  }
  return text;
}

/**
 * A source that writes a string directly into a `Char` list. Every code unit is a valid element, so nothing needs
 * checking. Going through a collector would double the time of an edit.
 */
export class TextSource implements Source {
  readonly length: number;

  constructor(private readonly text: string) {
    this.length = text.length;
  }

  writeTo(target: Store, length: number, index: number, removed: number): void {
    const { text } = this;
    target.resizeRange(length, index, removed, text.length);
    for (let done = 0; done < text.length; ) {
      const offset = target.locateForWriting(index + done) - done;
      const units = target.storage as Uint16Array;
      for (const stop = Math.min(target.runEnd(index + done) - index, text.length); done < stop; done++) {
        units[done + offset] = text.charCodeAt(done);
      }
    }
  }
}
