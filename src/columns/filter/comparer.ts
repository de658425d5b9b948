import type { RawArray } from "../../core/raw.js";
import { load } from "../../core/simd/scratch.js";
import { OPERAND_OFFSET, PIECE_BYTES, RESULT_OFFSET } from "../../core/simd/sizes.js";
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

const withSimd = new Map<ColumnLoops, Comparer>();
const plain = new Map<ColumnLoops, Comparer>();
let plainBuffer: ArrayBuffer | undefined;

/** A short column does not make the kernels compile, but uses them if they are there. */
export function comparerFor(loops: ColumnLoops, isLong: boolean): Comparer {
  const loaded =
    isLong && loops.kernels !== null && !withSimd.has(loops) ? load<Comparer["kernels"]>(loops.kernels) : undefined;
  if (loaded !== undefined) withSimd.set(loops, new Comparer(loops, loaded.scratch, loaded.exports));
  let comparer = withSimd.get(loops) ?? plain.get(loops);
  if (comparer === undefined) {
    plainBuffer ??= new ArrayBuffer(RESULT_OFFSET + PIECE_BYTES);
    comparer = new Comparer(loops, plainBuffer);
    plain.set(loops, comparer);
  }
  return comparer;
}
