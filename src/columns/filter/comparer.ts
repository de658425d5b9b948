import type { RawArray } from "../../core/raw.js";
import { OPERAND_OFFSET, PIECE_BYTES, RESULT_OFFSET } from "../../core/simd/sizes.js";
import type { ColumnLoops, Comparisons } from "../column-loops.js";
import { KernelPool } from "../kernel-pool.js";

export type Test = keyof Comparisons<RawArray>;

/** The exports of templates/column-kernels.wat.hbs. */
type Kernels = Record<Test, (wordCount: number) => void>;

/** Compares what has been copied into `left` and `right`, and leaves the flags in `words`. */
export class Comparer {
  readonly left: RawArray;
  readonly right: RawArray;
  readonly words: Int32Array<ArrayBuffer>;

  constructor(
    private readonly loops: ColumnLoops,
    buffer: ArrayBuffer,
    private readonly kernels?: Kernels,
  ) {
    const length = PIECE_BYTES / loops.Storage.BYTES_PER_ELEMENT;
    this.left = new loops.Storage(buffer, 0, length);
    this.right = new loops.Storage(buffer, OPERAND_OFFSET, length);
    this.words = new Int32Array(buffer, RESULT_OFFSET, PIECE_BYTES / 4);
  }

  run(test: Test, wordCount: number): void {
    if (this.kernels !== undefined) this.kernels[test](wordCount);
    else this.loops.comparisons[test](this.left, this.right, this.words, wordCount);
  }
}

const pools = new Map<ColumnLoops, KernelPool<Comparer, Kernels>>();

function createPool(loops: ColumnLoops): KernelPool<Comparer, Kernels> {
  return new KernelPool(loops.kernels, (memory, kernels?: Kernels) => new Comparer(loops, memory, kernels));
}

/** Lends a comparer for a column of this many rows to `use`. */
export function withComparer<Result>(loops: ColumnLoops, rows: number, use: (comparer: Comparer) => Result): Result {
  const pool = pools.get(loops) ?? createPool(loops);
  pools.set(loops, pool);
  return pool.lend(rows, use);
}
