import { IS_LITTLE_ENDIAN } from "../raw.js";

export interface Loaded<Kernels> {
  readonly exports: Kernels;
  readonly scratch: ArrayBuffer;
}

let memory: WebAssembly.Memory | undefined;
let isAvailable = IS_LITTLE_ENDIAN;

/** Instantiates an embedded module on the one page of memory that all share. `undefined` where that cannot be done. */
export function load<Kernels>(hex: string): Loaded<Kernels> | undefined {
  if (!isAvailable) return undefined;
  try {
    memory ??= new WebAssembly.Memory({ initial: 1, maximum: 1 });
    const module = new WebAssembly.Module(Uint8Array.from(hex.match(/../g) as string[], (pair) => Number(`0x${pair}`)));
    // The one import has no name.
    const { exports } = new WebAssembly.Instance(module, { "": { "": memory } });
    return { exports: exports as Kernels, scratch: memory.buffer };
  } catch {
    // No WebAssembly, no SIMD, or a content security policy. One attempt makes one violation report.
    isAvailable = false;
    return undefined;
  }
}
