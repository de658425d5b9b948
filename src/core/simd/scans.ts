import type { Cell, Scans } from "../element-type.js";
import { type RawArray, type RawConstructor, setRaw } from "../raw.js";
import { GROUP_BYTES, load, MIN_SIMD_LENGTH, OPERAND_OFFSET, PIECE_BYTES } from "./scratch.js";

/** The exports of the scan module. Each takes the byte length of the piece. */
interface Kernels {
  /** The byte offset of the first or last group with a match, or -1. */
  indexOf(bytes: number): number;
  lastIndexOf(bytes: number): number;
  count(bytes: number): number;
  /** Leave the best of each lane in the operand. */
  min(bytes: number): void;
  max(bytes: number): void;
  sum(bytes: number): [low: bigint, high: bigint];
}

/** A match is often near, so a search looks at this many elements before it copies any, and then at a small piece. */
const PROBE_LENGTH = 64;
const FIRST_PIECE_LENGTH = 512;

/** Scans that give long runs to the SIMD kernels, and the rest, or all if there are no kernels, to `plain`. */
export function withSimd<Storage extends RawArray, C extends Cell>(
  Raw: RawConstructor<Storage>,
  plain: Scans<Storage, C>,
  module: string,
): Scans<Storage, C> {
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
    setRaw(scratch as Storage, storage.subarray(start, start + length), 0);
    return length * width;
  }

  /** Stages each piece of a run in turn. Returns the slot where the leftover starts. */
  function eachPiece(storage: Storage, start: number, end: number, scan: (bytes: number) => void, sought?: C): number {
    if (!isWorthwhile(end - start, sought)) return start;
    for (let length = 0; end - start >= group; start += length) {
      length = wholeGroups(end - start, piece);
      scan(stage(storage, start, length));
    }
    return start;
  }

  const extreme = (which: "min" | "max") => (storage: Storage, start: number, end: number, best: C) => {
    const rest = eachPiece(storage, start, end, (bytes) => {
      kernels[which](bytes);
      best = plain[which](scratch as Storage, operand, operand + group / 4, best);
    });
    return plain[which](storage, rest, end, best);
  };

  return {
    indexOf(storage, start, end, cell) {
      const near = plain.indexOf(storage, start, Math.min(end, start + PROBE_LENGTH), cell);
      if (near >= 0) return near;
      start += PROBE_LENGTH;
      const isLong = isWorthwhile(end - start, cell);
      for (let most = FIRST_PIECE_LENGTH; isLong && end - start >= group; most = piece) {
        const length = wholeGroups(end - start, most);
        const offset = kernels.indexOf(stage(storage, start, length));
        start += offset < 0 ? length : offset / width;
        if (offset >= 0) break;
      }
      return plain.indexOf(storage, start, end, cell);
    },

    lastIndexOf(storage, start, end, cell) {
      const near = plain.lastIndexOf(storage, Math.max(start, end - PROBE_LENGTH), end, cell);
      if (near >= 0) return near;
      end -= PROBE_LENGTH;
      const isLong = isWorthwhile(end - start, cell);
      for (let most = FIRST_PIECE_LENGTH; isLong && end - start >= group; most = piece) {
        const length = wholeGroups(end - start, most);
        end -= length;
        const offset = kernels.lastIndexOf(stage(storage, end, length));
        if (offset >= 0) return plain.lastIndexOf(storage, start, end + offset / width + group, cell);
      }
      return plain.lastIndexOf(storage, start, end, cell);
    },

    count(storage, start, end, cell) {
      let total = 0;
      const add = (bytes: number): void => {
        total += kernels.count(bytes);
      };
      const rest = eachPiece(storage, start, end, add, cell);
      return total + plain.count(storage, rest, end, cell);
    },

    min: extreme("min"),
    max: extreme("max"),

    sum(storage, start, end) {
      let total = 0n;
      const rest = eachPiece(storage, start, end, (bytes) => {
        const [low, high] = kernels.sum(bytes);
        total += low + (high << 32n);
      });
      return total + (plain.sum?.(storage, rest, end) as bigint);
    },
  };
}
