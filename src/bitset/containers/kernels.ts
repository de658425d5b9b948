/** Calls the WebAssembly kernels of templates/set-kernels.wat.hbs. Each caller has a JavaScript fallback. */
import type { Words } from "../../core/bits/words.js";
import { type Loaded, load } from "../../core/simd/scratch.js";
import { OPERAND_OFFSET, RESULT_OFFSET } from "../../core/simd/sizes.js";
import { SET_KERNELS } from "../../generated/set-kernels.js";
import { CHUNK_SIZE, type Container, copyUnits, type Units } from "./container.js";

interface Exports {
  countBits(): number;
  countBitmapRuns(): number;
  bitmapToArray(): void;
  countArrayRuns(bytes: number): number;
  haveSameUnits(bytes: number): number;
  widen(bytes: number, base: number): void;
  countCommon(leftBytes: number, rightBytes: number, enough: number): number;
  intersect(leftBytes: number, rightBytes: number, enough: number): number;
}

const OPERAND_UNIT = OPERAND_OFFSET / 2;
const RESULT_UNIT = RESULT_OFFSET / 2;

/** An array that a kernel reads or writes may have at most this many values. Every array in a leaf is shorter. */
export const MAX_KERNEL_UNITS = 7000;

class SetKernels {
  private readonly exports: Exports;
  private readonly units: Units;
  private readonly words: Words;
  private readonly widened: Uint32Array;

  constructor({ exports, scratch }: Loaded<Exports>) {
    this.exports = exports;
    this.units = new Uint16Array(scratch);
    this.words = new Int32Array(scratch);
    this.widened = new Uint32Array(scratch, RESULT_OFFSET);
  }

  /** Sets the cardinality and the run count of a bitmap. */
  measureBitmap(bitmap: Container): void {
    this.words.set(bitmap.words);
    bitmap.setBitmap(this.exports.countBits(), this.exports.countBitmapRuns());
  }

  bitmapToArray({ words, cardinality }: Container, target: Units): void {
    this.words.set(words);
    this.exports.bitmapToArray();
    copyUnits(this.units, RESULT_UNIT, RESULT_UNIT + cardinality, target, 0);
  }

  /** Returns -1 if the values do not ascend. */
  countArrayRuns(array: Container): number {
    return this.exports.countArrayRuns(this.stage(array, 0));
  }

  countCommon(left: Container, right: Container, enough: number): number {
    return this.exports.countCommon(this.stage(left, 0), this.stage(right, OPERAND_UNIT), enough);
  }

  intersect(left: Container, right: Container, target: Container): Container {
    const count = this.exports.intersect(this.stage(left, 0), this.stage(right, OPERAND_UNIT), CHUNK_SIZE);
    return target.setArray(copyUnits(this.units, RESULT_UNIT, RESULT_UNIT + count, target.units, 0));
  }

  haveSameUnits(units: Units, start: number, other: Units, otherStart: number, length: number): boolean {
    copyUnits(units, start, start + length, this.units, 0);
    copyUnits(other, otherStart, otherStart + length, this.units, OPERAND_UNIT);
    return this.exports.haveSameUnits(2 * length) === 1;
  }

  /** Writes `base` plus each of the units from `start` to `end` to `target`. */
  widen(units: Units, start: number, end: number, base: number, target: Uint32Array, to: number): void {
    this.exports.widen(2 * copyUnits(units, start, end, this.units, 0), base);
    target.set(this.widened.subarray(0, end - start), to);
  }

  /** Copies an array into the kernels' memory, and returns its length in bytes. */
  private stage({ units, start, end }: Container, to: number): number {
    copyUnits(units, start, end, this.units, to);
    return 2 * (end - start);
  }
}

let loaded: SetKernels | undefined;

/** Returns the kernels, or `undefined` where WebAssembly cannot be used. */
export function kernels(): SetKernels | undefined {
  if (loaded !== undefined) return loaded;
  const module = load<Exports>(SET_KERNELS);
  if (module !== undefined) loaded = new SetKernels(module);
  return loaded;
}
