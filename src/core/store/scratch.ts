/** Space to work in. It is used again, since allocating it would take several times as long as a short call. */
import type { ElementType } from "../element-type.js";
import { type RawArray, reinterpret } from "../raw.js";

/** Small enough to stay in the first cache, and a whole fraction of `PIECE_LENGTH` bytes. */
const SCRATCH_BYTES = 16384;

/** No call needs more at once, unless callbacks nest. */
const MAX_SPARES = 2;

export class Scratch<Storage extends RawArray = RawArray> {
  readonly slots: number;
  readonly storage: Storage;
  /** The same memory. */
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly words: Int32Array<ArrayBuffer>;

  constructor(type: ElementType<unknown, Storage>) {
    this.slots = (SCRATCH_BYTES * 8) / type.bits;
    this.storage = type.allocate(this.slots);
    this.bytes = reinterpret(Uint8Array, this.storage);
    this.words = reinterpret(Int32Array, this.storage);
  }
}

/** Those that are not in use, by the number of their type. No list leads here. */
const sparesByType: Scratch[][] = [];

/** Lends scratch space to `use`, which must not keep it. */
export function withScratch<Storage extends RawArray, Result>(
  type: ElementType<unknown, Storage>,
  use: (scratch: Scratch<Storage>) => Result,
): Result {
  sparesByType[type.number] ??= [];
  const spares = sparesByType[type.number] as Scratch<Storage>[];
  const scratch = spares.pop() ?? new Scratch(type);
  try {
    return use(scratch);
  } finally {
    if (spares.length < MAX_SPARES) spares.push(scratch);
  }
}

/** Lends storage of at least `count` slots in the same way. */
export function withRoom<Storage extends RawArray, Result>(
  type: ElementType<unknown, Storage>,
  count: number,
  use: (room: Storage) => Result,
): Result {
  if (count * type.bits > SCRATCH_BYTES * 8) return use(type.allocate(count));
  return withScratch(type, (scratch) => use(scratch.storage));
}
