/**
 * Scratch space: reusable working memory. Allocating it on every call would take several times as long as a short call.
 */
import type { ElementType } from "../element-type.js";
import { type RawArray, reinterpret } from "../raw.js";

/** Small enough to stay in the L1 cache. It must divide `PIECE_LENGTH` evenly. */
const SCRATCH_BYTES = 16384;

/** The number of items that a pool keeps. No call needs more at once, unless callbacks nest. */
const MAX_SPARES = 2;

/**
 * Lends working memory for the length of a call, and allocates it on first use. A nested call gets memory of its own,
 * so it is safe to run the user's code meanwhile.
 */
export class ScratchPool<Item> {
  private readonly spares: Item[] = [];

  constructor(private readonly create: () => Item) {}

  /** Calls `use`, which must not keep the item. The item holds whatever its last user left in it. */
  lend<Result>(use: (item: Item) => Result): Result {
    const item = this.spares.pop() ?? this.create();
    try {
      return use(item);
    } finally {
      if (this.spares.length < MAX_SPARES) this.spares.push(item);
    }
  }
}

/** Scratch space for `slots` elements of one type. */
export class Scratch<Storage extends RawArray = RawArray> {
  readonly slots: number;
  readonly storage: Storage;
  /** `bytes` and `words` are views of the same memory as `storage`. */
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly words: Int32Array<ArrayBuffer>;

  constructor(type: ElementType<unknown, Storage>) {
    this.slots = (SCRATCH_BYTES * 8) / type.bits;
    this.storage = type.allocate(this.slots);
    this.bytes = reinterpret(Uint8Array, this.storage);
    this.words = reinterpret(Int32Array, this.storage);
  }
}

/**
 * The pool of each element type, indexed by the type's number. The pools are kept here, and not on the types, so that
 * deep-freezing a list cannot reach them.
 */
const pools: ScratchPool<Scratch>[] = [];

function createPool<Storage extends RawArray>(type: ElementType<unknown, Storage>): ScratchPool<Scratch> {
  return new ScratchPool<Scratch>(() => new Scratch(type));
}

/** Lends scratch space to `use`, which must not keep it. */
export function withScratch<Storage extends RawArray, Result>(
  type: ElementType<unknown, Storage>,
  use: (scratch: Scratch<Storage>) => Result,
): Result {
  pools[type.number] ??= createPool(type);
  return (pools[type.number] as ScratchPool<Scratch<Storage>>).lend(use);
}

/** Lends storage of at least `count` slots to `use`. It is scratch space if that is large enough, or else new. */
export function withRoom<Storage extends RawArray, Result>(
  type: ElementType<unknown, Storage>,
  count: number,
  use: (room: Storage) => Result,
): Result {
  if (count * type.bits > SCRATCH_BYTES * 8) return use(type.allocate(count));
  return withScratch(type, (scratch) => use(scratch.storage));
}
