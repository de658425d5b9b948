import { load } from "../core/simd/scratch.js";
import { MIN_SIMD_LENGTH, PIECE_BYTES, RESULT_OFFSET } from "../core/simd/sizes.js";
import { ScratchPool } from "../core/store/scratch.js";

/**
 * Lends an object that runs loops on batches. The first long column compiles a WebAssembly module, and from then on
 * the object runs its kernels. Until then, or where there is no WebAssembly, it gets plain memory and runs JavaScript loops.
 */
export class KernelPool<Loops, Kernels> {
  private simd: Loops | undefined;
  private readonly plain: ScratchPool<Loops>;

  constructor(
    /** The module in hex, or `null` if there is none. */
    private readonly module: string | null,
    private readonly create: (memory: ArrayBuffer, kernels?: Kernels) => Loops,
  ) {
    this.plain = new ScratchPool(() => create(new ArrayBuffer(RESULT_OFFSET + PIECE_BYTES)));
  }

  /** `use` must not run the kernels of another module, because all modules share one memory. */
  lend<Result>(rows: number, use: (loops: Loops) => Result): Result {
    const shouldLoad = this.simd === undefined && this.module !== null && rows >= MIN_SIMD_LENGTH;
    const loaded = shouldLoad ? load<Kernels>(this.module) : undefined;
    if (loaded !== undefined) this.simd = this.create(loaded.scratch, loaded.exports);
    return this.simd === undefined ? this.plain.lend(use) : use(this.simd);
  }
}
