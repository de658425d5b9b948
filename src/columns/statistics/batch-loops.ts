/**
 * The inner loops of the statistics, over one batch of doubles. They exist in WebAssembly and in JavaScript, and the two
 * give identical results. All of them skip `NaN`.
 */
import { OPERAND_OFFSET, RESULT_OFFSET } from "../../core/simd/sizes.js";
import { STATISTICS_KERNELS } from "../../generated/statistics-kernels.js";
import { BATCH_ROWS } from "../batches.js";
import { KernelPool } from "../kernel-pool.js";
import { roundingError } from "./compensated.js";

/** Row `i` is added to lane `i % LANES`, as SIMD adds it. */
export const LANES = 4;

/** The memory that the loops work in. */
class Batch {
  /** The caller fills this. */
  readonly values: Float64Array<ArrayBuffer>;
  /** The figures that the last call wrote. */
  readonly figures: Float64Array;
  /** The minimum and the maximum. */
  readonly extent: Float64Array;
  /** The values that the last call of `select` found. */
  readonly selected: Float64Array;

  constructor(memory: ArrayBuffer) {
    this.values = new Float64Array(memory, 0, BATCH_ROWS);
    this.figures = new Float64Array(memory, OPERAND_OFFSET, 2 * LANES);
    this.extent = new Float64Array(memory, OPERAND_OFFSET + this.figures.byteLength, 2);
    this.selected = new Float64Array(memory, RESULT_OFFSET, BATCH_ROWS);
  }
}

/** Each method takes the number of rows in the batch, which is at least one. */
export interface BatchLoops extends Batch {
  /** Writes the `extent`. */
  extremes(count: number): void;
  /** Writes the sum of each lane, and then the rounding error of each sum. It also writes the `extent`, and returns the number of values. */
  sum(count: number): number;
  /** Writes each lane's sum of deviations from `center`, and then its sum of their squares. */
  sumDeviations(count: number, center: number): void;
  /** Selects the values from `low` to `high`, and returns their number. It writes how many are below `low`, and how many are not. */
  select(count: number, low: number, high: number): number;
}

class PlainLoops extends Batch implements BatchLoops {
  extremes(count: number): void {
    const { values, extent } = this;
    let min = Infinity;
    let max = -Infinity;
    for (let row = 0; row < count; row++) {
      const value = values[row];
      if (value <= min) min = value === 0 ? Math.min(min, value) : value;
      if (value >= max) max = value === 0 ? Math.max(max, value) : value;
    }
    extent[0] = min;
    extent[1] = max;
  }

  sum(count: number): number {
    const { values, figures } = this;
    let present = 0;
    for (let lane = 0; lane < LANES; lane++) {
      let sum = 0;
      let error = 0;
      for (let row = lane; row < count; row += LANES) {
        const value = values[row];
        if (Number.isNaN(value)) continue;
        error += roundingError(sum, value);
        sum += value;
        present++;
      }
      figures[lane] = sum;
      figures[LANES + lane] = error;
    }
    this.extremes(count);
    return present;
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

class SimdLoops extends Batch implements BatchLoops {
  constructor(
    memory: ArrayBuffer,
    private readonly kernels: Kernels,
  ) {
    super(memory);
  }

  extremes(count: number): void {
    this.kernels.extremes(this.pad(count));
  }

  sum(count: number): number {
    return this.kernels.sum(this.pad(count));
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

export const batchLoops: KernelPool<BatchLoops, Kernels> = new KernelPool(
  STATISTICS_KERNELS,
  (memory, kernels?: Kernels) => (kernels === undefined ? new PlainLoops(memory) : new SimdLoops(memory, kernels)),
);
