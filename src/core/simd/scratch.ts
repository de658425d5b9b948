import { IS_LITTLE_ENDIAN } from "../raw.js";

/** Kernels work on whole groups of four vectors. JavaScript handles what is left over. */
export const GROUP_BYTES = 64;

/** A piece is copied to the start of the scratch memory. Small enough to be still in the first cache when scanned. */
export const PIECE_BYTES = 16384;

/** After the piece comes the operand: a value to seek, a vector of results, or a second piece. */
export const OPERAND_OFFSET = PIECE_BYTES;

/** In mid-page. Large arrays start just after a page does, and copying between like page offsets can be very slow. */
export const RESULT_OFFSET = 2 * PIECE_BYTES + 2048;

/** A shorter run is done sooner by JavaScript than it is copied in. */
export const MIN_SIMD_LENGTH = 256;

export interface Loaded<Kernels> {
  readonly kernels: Kernels;
  readonly scratch: ArrayBuffer;
}

let memory: WebAssembly.Memory | undefined;
let isAvailable = IS_LITTLE_ENDIAN;

/** Instantiates an embedded module on the one page of memory that all share. `undefined` where that cannot be done. */
export function load<Kernels>(base64: string): Loaded<Kernels> | undefined {
  if (!isAvailable) return undefined;
  try {
    memory ??= new WebAssembly.Memory({ initial: 1, maximum: 1 });
    const module = new WebAssembly.Module(Uint8Array.from(atob(base64), (char) => char.charCodeAt(0)));
    const kernels = new WebAssembly.Instance(module, { scratch: { memory } }).exports as Kernels;
    return { kernels, scratch: memory.buffer };
  } catch {
    // No WebAssembly, no SIMD, or a content security policy. One attempt makes one violation report.
    isAvailable = false;
    return undefined;
  }
}
