/**
 * Runs searches and aggregates through SIMD kernels. A kernel cannot read a list's storage, so each piece is first
 * copied ("staged") to the WebAssembly memory that sizes.ts describes. A search kernel finds only the group that has a
 * match, and the JavaScript loop then finds the element within that group.
 */
import { add, addExactly, type Total } from "../arithmetic.js";
import type { Cell } from "../element-type.js";
import { PIECE_LENGTH } from "../limits.js";
import type { RawArray, RawConstructor } from "../raw.js";
import { load } from "./scratch.js";
import { GROUP_BYTES, MIN_SIMD_LENGTH, OPERAND_OFFSET, PIECE_BYTES } from "./sizes.js";

/** The loops that have both a JavaScript and a SIMD form. They compare by SameValueZero. */
export interface Scans<Storage, C> {
  indexOf(storage: Storage, start: number, end: number, cell: C): number;
  lastIndexOf(storage: Storage, start: number, end: number, cell: C): number;
  count(storage: Storage, start: number, end: number, cell: C): number;
  /** `min` and `max` need a run that is not empty. */
  min(storage: Storage, start: number, end: number): C;
  max(storage: Storage, start: number, end: number): C;
  /** Integer types only. The JavaScript form is exact for up to `PIECE_LENGTH` elements. */
  sum?(storage: Storage, start: number, end: number): Total;
}

/** The exports of the scan module. Each takes the byte length of the piece. */
interface Kernels {
  /** The searches return the byte offset of the first or last group with a match, or -1. */
  indexOf(bytes: number): number;
  lastIndexOf(bytes: number): number;
  count(bytes: number): number;
  /** `min` and `max` write one vector at `OPERAND_OFFSET`, which has the minimum or maximum of each lane. */
  min(bytes: number): undefined;
  max(bytes: number): undefined;
  /** For 64-bit types, returns two partial sums. The total is `low + high * 2^32`. */
  sum(bytes: number): number | [low: bigint, high: bigint];
}

/**
 * A search checks this many elements in JavaScript first, because a match is often close. It then stages pieces of
 * growing size.
 */
const PROBE_LENGTH = 64;

/**
 * Returns scans that pass whole groups to the kernels of `module`. The `plain` scans handle the elements that are left
 * over, or all elements if the kernels cannot be loaded.
 */
export function withSimd<Storage extends RawArray, C extends Cell>(
  Raw: RawConstructor<Storage>,
  plain: Scans<Storage, C>,
  lesser: (a: C, b: C) => C,
  greater: (a: C, b: C) => C,
  module: string,
): Required<Scans<Storage, C>> {
  const width = Raw.BYTES_PER_ELEMENT;
  const group = GROUP_BYTES / width;
  const piece = PIECE_BYTES / width;
  const operand = OPERAND_OFFSET / width;
  let kernels: Kernels | undefined;
  let scratch: Storage;

  /** Returns a kernel and writes `needle` as its operand. Returns `undefined` if the plain scan must be used. */
  function kernelFor<Name extends keyof Kernels>(which: Name, needle: C | undefined): Kernels[Name] | undefined {
    if (kernels === undefined) {
      const loaded = load<Kernels>(module);
      if (loaded === undefined) return undefined;
      kernels = loaded.exports;
      scratch = new Raw(loaded.scratch);
    }
    if (needle === undefined) return kernels[which];
    // A kernel cannot search for NaN, or for a value that Float32 rounds. Both fail this comparison.
    scratch[operand] = needle;
    return scratch[operand] === needle ? kernels[which] : undefined;
  }

  /** Copies a piece to the kernels' memory, and returns its length in bytes. */
  function stage(storage: Storage, start: number, length: number): number {
    scratch.set(storage.subarray(start, start + length) as never);
    return length * width;
  }

  const search = (which: "indexOf" | "lastIndexOf") => (storage: Storage, start: number, end: number, cell: C) => {
    const kernel = kernelFor(which, cell);
    const isForward = which === "indexOf";
    for (let maxLength = PROBE_LENGTH; start < end; maxLength = Math.min(8 * maxLength, piece)) {
      const isStaged = kernel !== undefined && maxLength > PROBE_LENGTH && end - start >= MIN_SIMD_LENGTH;
      const length = Math.min(isStaged ? (end - start) & -group : end - start, maxLength);
      const first = isForward ? start : end - length;
      const offset = isStaged ? kernel(stage(storage, first, length)) : 0;
      const hit = offset < 0 ? 0 : first + offset / width;
      const found = offset < 0 ? -1 : plain[which](storage, hit, hit + (isStaged ? group : length), cell);
      if (found >= 0) return found;
      if (isForward) start += length;
      else end -= length;
    }
    return -1;
  };

  const fold =
    <Result>(which: "count" | "min" | "max" | "sum", join: (a: Result, b: Result) => Result) =>
    (storage: Storage, start: number, end: number, cell?: C): Result => {
      const kernel = kernelFor(which, cell);
      const scan = plain[which] as (storage: Storage, start: number, end: number, cell?: C) => unknown;
      let result: Result | undefined;
      for (let length = 0; start < end; start += length) {
        const isStaged = kernel !== undefined && end - start >= group;
        length = isStaged ? Math.min((end - start) & -group, piece) : Math.min(end - start, PIECE_LENGTH);
        // The min and max kernels return nothing, so the plain scan reduces the vector that they leave.
        const found = isStaged
          ? (kernel(stage(storage, start, length)) ?? scan(scratch, operand, operand + group / 4))
          : scan(storage, start, start + length, cell);
        const part = (Array.isArray(found) ? found[0] + (found[1] << 32n) : found) as Result;
        result = result === undefined ? part : join(result, part);
      }
      return result as Result;
    };

  return {
    indexOf: search("indexOf"),
    lastIndexOf: search("lastIndexOf"),
    count: fold("count", add),
    min: fold("min", lesser),
    max: fold("max", greater),
    sum: fold("sum", addExactly),
  };
}
