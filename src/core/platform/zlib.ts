/** zlib's CRC-32, where the runtime has it. It is looked for at first need, never imported. */

interface Platform {
  readonly process?: { getBuiltinModule?(name: string): unknown };
}

type Crc32 = (bytes: Uint8Array, previous: number) => number;

/** Fewer bytes are done sooner by a loop than zlib is called. */
const MIN_BYTES = 256;
/** It counts bytes in 32 bits. */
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

export function platformCrc32(bytes: Uint8Array, start: number, end: number, crc: number): number | undefined {
  if (end - start < MIN_BYTES) return undefined;
  if (zlibCrc32 === undefined) zlibCrc32 = findCrc32();
  if (zlibCrc32 === null) return undefined;
  for (; start < end; start += MAX_BYTES) crc = zlibCrc32(bytes.subarray(start, Math.min(start + MAX_BYTES, end)), crc);
  return crc;
}
