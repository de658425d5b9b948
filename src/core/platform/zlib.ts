/** zlib's CRC-32, where the runtime has it. It is looked up on first use, and never imported. */

interface Platform {
  readonly process?: { getBuiltinModule?(name: string): unknown };
}

type Crc32 = (bytes: Uint8Array, previous: number) => number;

/** For fewer bytes than this, a JavaScript loop is faster than calling zlib. */
const MIN_BYTES = 256;
/** The maximum for one call, because zlib counts bytes in 32 bits. */
const MAX_BYTES = 2 ** 30;

let zlibCrc32: Crc32 | null | undefined;

function findCrc32(): Crc32 | null {
  try {
    const zlib = (globalThis as Platform).process?.getBuiltinModule?.("node:zlib") as { crc32?: Crc32 } | undefined;
    return zlib?.crc32 ?? null;
  } catch {
    // Some edge runtimes have the function and throw from it.
    return null;
  }
}

/** Continues `crc` over a range. Returns `undefined` if the range is short or zlib is unavailable. */
export function platformCrc32(bytes: Uint8Array, start: number, end: number, crc: number): number | undefined {
  if (end - start < MIN_BYTES) return undefined;
  if (zlibCrc32 === undefined) zlibCrc32 = findCrc32();
  if (zlibCrc32 === null) return undefined;
  for (; start < end; start += MAX_BYTES) crc = zlibCrc32(bytes.subarray(start, Math.min(start + MAX_BYTES, end)), crc);
  return crc;
}
