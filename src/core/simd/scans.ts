import { addExactly, type Total } from "../arithmetic.js";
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
  /** Of a run that is not empty. */
  min(storage: Storage, start: number, end: number): C;
  max(storage: Storage, start: number, end: number): C;
  /** Integer types only. The JavaScript form is exact for up to `PIECE_LENGTH` elements. */
  sum?(storage: Storage, start: number, end: number): Total;
}

/** The exports of the scan module. Each takes the byte length of the piece. */
interface Kernels {
  /** The byte offset of the first or last group with a match, or -1. */
  indexOf(bytes: number): number;
  lastIndexOf(bytes: number): number;
  count(bytes: number): number;
  /** Leave the best of each lane in the operand. */
  min(bytes: number): void;
  max(bytes: number): void;
  /** For 64-bit types, two sums of which the second weighs 2^32. */
  sum(bytes: number): number | [low: bigint, high: bigint];
}

/** A match is often near, so a search looks at this many elements before it copies any, and then at growing pieces. */
const PROBE_LENGTH = 64;

/** Scans that give long runs to the SIMD kernels, and the rest, or all if there are no kernels, to `plain`. */
export function withSimd<Storage extends RawArray, C extends Cell>(
  Raw: RawConstructor<Storage>,
  plain: Scans<Storage, C>,
  module: string,
): Required<Scans<Storage, C>> {
  const width = Raw.BYTES_PER_ELEMENT;
  const group = GROUP_BYTES / width;
  const piece = PIECE_BYTES / width;
  const operand = OPERAND_OFFSET / width;
  let kernels: Kernels;
  let scratch: Storage | undefined;

  function isWorthwhile(length: number, sought?: C): boolean {
    if (length < MIN_SIMD_LENGTH) return false;
    if (scratch === undefined) {
      const loaded = load<Kernels>(module);
      if (loaded === undefined) return false;
      kernels = loaded.kernels;
      scratch = new Raw(loaded.scratch);
    }
    if (sought === undefined) return true;
    // Vectors cannot seek NaN, nor a value that Float32 rounds.
    scratch[operand] = sought;
    return scratch[operand] === sought;
  }

  function wholeGroups(length: number, most: number): number {
    return Math.min(most, length - (length % group));
  }

  function stage(storage: Storage, start: number, length: number): number {
    (scratch as Storage).set(storage.subarray(start, start + length) as never);
    return length * width;
  }

  const extreme = (which: "min" | "max") => (storage: Storage, start: number, end: number) => {
    if (!isWorthwhile(end - start)) return plain[which](storage, start, end);
    const lanes = scratch as Storage;
    // The best so far lies just after the lanes. It begins as that of the elements which make up no whole group.
    const best = operand + group / 4;
    const leftover = (end - start) % group;
    lanes[best] = plain[which](storage, start, start + leftover + 1);
    for (start += leftover; start < end; start += piece) {
      kernels[which](stage(storage, start, Math.min(piece, end - start)));
      lanes[best] = plain[which](lanes, operand, best + 1);
    }
    return lanes[best] as C;
  };

  const search = (which: "indexOf" | "lastIndexOf") => (storage: Storage, start: number, end: number, cell: C) => {
    for (let most = PROBE_LENGTH; start < end; most = Math.min(8 * most, piece)) {
      const isStaged = most > PROBE_LENGTH && isWorthwhile(end - start, cell);
      const length = isStaged ? wholeGroups(end - start, most) : Math.min(end - start, most);
      const first = which === "indexOf" ? start : end - length;
      const hit = first + (isStaged ? kernels[which](stage(storage, first, length)) / width : 0);
      const found = hit < first ? -1 : plain[which](storage, hit, hit + (isStaged ? group : length), cell);
      if (found >= 0) return found;
      if (which === "indexOf") start += length;
      else end -= length;
    }
    return -1;
  };

  const total = (which: "count" | "sum") => (storage: Storage, start: number, end: number, cell?: C) => {
    let result: Total = 0;
    for (let length = 0; start < end; start += length) {
      const isStaged = isWorthwhile(end - start, cell);
      length = isStaged ? wholeGroups(end - start, piece) : Math.min(end - start, PIECE_LENGTH);
      const part = isStaged
        ? kernels[which](stage(storage, start, length))
        : plain[which]?.(storage, start, start + length, cell as C);
      result = addExactly(result, typeof part === "object" ? part[0] + (part[1] << 32n) : (part as Total));
    }
    return result;
  };

  return {
    indexOf: search("indexOf"),
    lastIndexOf: search("lastIndexOf"),
    count: total("count") as Scans<Storage, C>["count"],
    min: extreme("min"),
    max: extreme("max"),
    sum: total("sum"),
  };
}
