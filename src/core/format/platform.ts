/** zlib's CRC-32, where the runtime has it. It is looked for at first need, never imported. */

interface Platform {
  readonly process?: { getBuiltinModule?(name: string): unknown };
}

export type Crc32 = (bytes: Uint8Array, previous: number) => number;

export function findCrc32(): Crc32 | null {
  try {
    const zlib = (globalThis as Platform).process?.getBuiltinModule?.("node:zlib") as { crc32?: Crc32 } | undefined;
    return zlib?.crc32 ?? null;
  } catch {
    // Some edge runtimes have the function and throw from it.
    return null;
  }
}
