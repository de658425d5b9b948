/** Tells UTF-8 from other text without decoding it. A decoder would report each bad line by throwing, which is slow. */
import type { Bytes } from "../core/bytes/numbers.js";

/** The flags that `classifyUtf8` returns. Text with neither is ASCII. */
export const HAS_MULTIBYTE = 1;
export const HAS_INVALID = 2;

/** Returns the length of the valid multi-byte sequence at `at`, or 0. The ranges are those of Unicode's table 3-7. */
function sequenceLength(bytes: Bytes, at: number, end: number): number {
  const lead = bytes[at] & 255;
  const length = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (length === 0 || at + length > end) return 0;
  const second = bytes[at + 1] & 255;
  const min = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const max = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (second < min || second > max) return 0;
  for (let next = at + 2; next < at + length; next++) if ((bytes[next] & 0xc0) !== 0x80) return 0;
  return length;
}

/** Returns `HAS_MULTIBYTE` if the range has a valid multi-byte sequence, plus `HAS_INVALID` if it has invalid bytes. */
export function classifyUtf8(bytes: Bytes, start: number, end: number): number {
  let flags = 0;
  for (let at = start; at < end; ) {
    if (at + 4 <= end && ((bytes[at] | bytes[at + 1] | bytes[at + 2] | bytes[at + 3]) & 128) === 0) at += 4;
    else if ((bytes[at] & 128) === 0) at++;
    else {
      const length = sequenceLength(bytes, at, end);
      flags |= length === 0 ? HAS_INVALID : HAS_MULTIBYTE;
      at += Math.max(length, 1);
    }
  }
  return flags;
}
