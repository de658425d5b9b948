/**
 * The inner loops of the statistics, over one batch of doubles. They exist in WebAssembly and in JavaScript, and the two
 * give identical results. All of them skip `NaN`.
 */
import { type Loaded, load } from "../../core/simd/scratch.js";
import { MIN_SIMD_LENGTH, OPERAND_OFFSET, RESULT_OFFSET } from "../../core/simd/sizes.js";
import { ScratchPool } from "../../core/store/scratch.js";
import { KERNELS } from "../../generated/statistics-kernels.js";
import { BATCH_ROWS } from "../batches.js";
import { roundingError } from "./compensated.js";

/** Row `i` is added to lane `i % LANES`, as SIMD adds it. */
export const LANES = 4;

export interface BatchLoops {
  /** The batch, which the caller fills. Each method takes the number of rows in it, at least one. */
  readonly values: Float64Array<ArrayBuffer>;
  /** The figures that the last call wrote. */
  readonly figures: Float64Array;
  /** The values that the last call of `select` found. */
  readonly selected: Float64Array;
  /** Writes the minimum and the maximum, and returns the number of values. */
  extremes(count: number): number;
  /** Writes the sum of each lane, and then the rounding error of each sum. */
  sum(count: number): void;
  /** Writes each lane's sum of deviations from `center`, and then its sum of their squares. */
  sumDeviations(count: number, center: number): void;
  /** Selects the values from `low` to `high`, and returns their number. It writes how many are below `low`, and how many are not. */
  select(count: number, low: number, high: number): number;
}

class PlainLoops implements BatchLoops {
  readonly values = new Float64Array(BATCH_ROWS);
  readonly figures = new Float64Array(2 * LANES);
  readonly selected = new Float64Array(BATCH_ROWS);

  extremes(count: number): number {
    const { values, figures } = this;
    let min = Infinity;
    let max = -Infinity;
    let present = count;
    for (let row = 0; row < count; row++) {
      const value = values[row];
      if (value > min && value < max) continue;
      if (Number.isNaN(value)) present--;
      else {
        min = Math.min(min, value);
        max = Math.max(max, value);
      }
    }
    figures[0] = min;
    figures[1] = max;
    return present;
  }

  sum(count: number): void {
    const { values, figures } = this;
    for (let lane = 0; lane < LANES; lane++) {
      let sum = 0;
      let error = 0;
      for (let row = lane; row < count; row += LANES) {
        const value = values[row];
        if (Number.isNaN(value)) continue;
        error += roundingError(sum, value);
        sum += value;
      }
      figures[lane] = sum;
      figures[LANES + lane] = error;
    }
  }

  sumDeviations(count: number, center: number): void {
    const { values, figures } = this;
    for (let lane = 0; lane < LANES; lane++) {
      let sum = 0;
      let squares = 0;
      for (let row = lane; row < count; row += LANES) {
        const value = values[row];
        if (Number.isNaN(value)) continue;
        sum += value - center;
        squares += (value - center) * (value - center);
      }
      figures[lane] = sum;
      figures[LANES + lane] = squares;
    }
  }

  select(count: number, low: number, high: number): number {
    const { values, figures, selected } = this;
    let below = 0;
    let atLeast = 0;
    let within = 0;
    for (let row = 0; row < count; row++) {
      const value = values[row];
      // Half of the values may lie on each side, so a branch would be mispredicted.
      below += +(value < low);
      atLeast += +(value >= low);
      selected[within] = value;
      within += +(value >= low) & +(value <= high);
    }
    figures[0] = below;
    figures[1] = atLeast;
    return within;
  }
}

/** The exports of templates/statistics-kernels.wat.hbs. They take the batch's length in bytes. */
type Kernels = Pick<BatchLoops, "extremes" | "sum" | "sumDeviations" | "select">;

/** The kernels read whole steps of this many rows. */
const STEP_ROWS = 32;

class SimdLoops implements BatchLoops {
  readonly values: Float64Array<ArrayBuffer>;
  readonly figures: Float64Array;
  readonly selected: Float64Array;
  private readonly kernels: Kernels;

  constructor({ exports, scratch }: Loaded<Kernels>) {
    this.values = new Float64Array(scratch, 0, BATCH_ROWS);
    this.figures = new Float64Array(scratch, OPERAND_OFFSET, 2 * LANES);
    this.selected = new Float64Array(scratch, RESULT_OFFSET, BATCH_ROWS);
    this.kernels = exports;
  }

  extremes(count: number): number {
    return this.kernels.extremes(this.pad(count));
  }

  sum(count: number): void {
    this.kernels.sum(this.pad(count));
  }

  sumDeviations(count: number, center: number): void {
    this.kernels.sumDeviations(this.pad(count), center);
  }

  select(count: number, low: number, high: number): number {
    return this.kernels.select(this.pad(count), low, high);
  }

  /** Pads the batch with `NaN` to whole steps, and returns its length in bytes. */
  private pad(count: number): number {
    for (; count % STEP_ROWS !== 0; count++) this.values[count] = Number.NaN;
    return 8 * count;
  }
}

const plainLoops = new ScratchPool(() => new PlainLoops());
let simdLoops: SimdLoops | undefined;

/** Lends the loops that are faster for this many rows. `use` must not run other kernels, which share their memory. */
export function withBatchLoops<Result>(rows: number, use: (loops: BatchLoops) => Result): Result {
  if (rows < MIN_SIMD_LENGTH) return plainLoops.lend(use);
  const loaded = simdLoops === undefined ? load<Kernels>(KERNELS) : undefined;
  if (loaded !== undefined) simdLoops = new SimdLoops(loaded);
  return simdLoops === undefined ? plainLoops.lend(use) : use(simdLoops);
}
