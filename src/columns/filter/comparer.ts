import type { RawArray } from "../../core/raw.js";
import { load } from "../../core/simd/scratch.js";
import { MIN_SIMD_LENGTH, OPERAND_OFFSET, PIECE_BYTES, RESULT_OFFSET } from "../../core/simd/sizes.js";
import { ScratchPool } from "../../core/store/scratch.js";
import type { ColumnLoops, Comparisons } from "../column-loops.js";

export type Test = keyof Comparisons<RawArray>;

/** Compares what has been copied into `left` and `right`, and leaves the flags in `words`. */
export class Comparer {
  readonly left: RawArray;
  readonly right: RawArray;
  readonly words: Int32Array<ArrayBuffer>;

  constructor(
    private readonly loops: ColumnLoops,
    buffer: ArrayBuffer,
    private readonly kernels?: Record<Test, (wordCount: number) => void>,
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

const simdComparers = new Map<ColumnLoops, Comparer>();

/** The memory that JavaScript compares in, with a view of it for each element type that has used it. */
const plainMemories = new ScratchPool(() => ({
  buffer: new ArrayBuffer(RESULT_OFFSET + PIECE_BYTES),
  comparers: new Map<ColumnLoops, Comparer>(),
}));

/** Lends a comparer to `use`. A short column does not make the kernels compile, but uses them if they are there. */
export function withComparer<Result>(loops: ColumnLoops, rows: number, use: (comparer: Comparer) => Result): Result {
  const { kernels } = loops;
  const shouldLoad = rows >= MIN_SIMD_LENGTH && kernels !== null && !simdComparers.has(loops);
  const loaded = shouldLoad ? load<Comparer["kernels"]>(kernels) : undefined;
  if (loaded !== undefined) simdComparers.set(loops, new Comparer(loops, loaded.scratch, loaded.exports));
  const simd = simdComparers.get(loops);
  if (simd !== undefined) return use(simd);
  return plainMemories.lend(({ buffer, comparers }) => {
    if (!comparers.has(loops)) comparers.set(loops, new Comparer(loops, buffer));
    return use(comparers.get(loops) as Comparer);
  });
}
