import { IS_LITTLE_ENDIAN } from "../raw.js";

export interface Loaded<Kernels> {
  readonly exports: Kernels;
  readonly scratch: ArrayBuffer;
}

let memory: WebAssembly.Memory | undefined;
let isAvailable = IS_LITTLE_ENDIAN;

/**
 * Compiles and instantiates a module that is embedded as hex. All modules share one page of memory, which sizes.ts
 * describes. Returns `undefined` if WebAssembly SIMD cannot be used.
 */
export function load<Kernels>(hex: string): Loaded<Kernels> | undefined {
  if (!isAvailable) return undefined;
  try {
    memory ??= new WebAssembly.Memory({ initial: 1, maximum: 1 });
    const module = new WebAssembly.Module(Uint8Array.from(hex.match(/../g) as string[], (pair) => Number(`0x${pair}`)));
    // The memory is the module's only import. Its module name and field name are both empty.
    const { exports } = new WebAssembly.Instance(module, { "": { "": memory } });
    return { exports: exports as Kernels, scratch: memory.buffer };
  } catch {
    // WebAssembly or SIMD is missing, or a content security policy forbids it. Never retry, because each attempt would
    // cause another violation report.
    isAvailable = false;
    return undefined;
  }
}
