/** Reads the values for a bulk call in pieces, so that the call's inner loops see only a `Float64Array` of members. */
import { isIntegerIn } from "../core/checks.js";
import { isTypedArray } from "../core/raw.js";
import { ScratchPool } from "../core/store/scratch.js";

export const PIECE_VALUES = 2 ** 14;

export type Piece = Float64Array<ArrayBuffer>;

/** Decides which values a bulk call uses. */
export interface MemberFilter {
  /** Every whole number up to this is used. */
  readonly max: number;
  /** Is asked about any other value. It returns whether to use the value, or throws. */
  accepts(value: unknown): boolean;
}

/** Takes the first `count` values of a piece, which it may overwrite. */
type PieceHandler = (piece: Piece, count: number, isLast: boolean) => void;

const pieces = new ScratchPool(() => new Float64Array(PIECE_VALUES));

/** Moves the values that pass the filter to the front, and returns their number. */
function applyFilter(piece: Piece, count: number, filter: MemberFilter): number {
  const { max } = filter;
  let kept = 0;
  for (let at = 0; at < count; at++) {
    const value = piece[at];
    // Adding 0 turns -0 into 0.
    if ((value >= 0 && value <= max && Math.floor(value) === value) || filter.accepts(value)) piece[kept++] = value + 0;
  }
  return kept;
}

/** Reading a TypedArray through its iterator would take over twice as long. */
function readTypedArray(values: Piece, filter: MemberFilter, piece: Piece, handle: PieceHandler): void {
  const { length } = values;
  for (let at = 0; at < length; at += PIECE_VALUES) {
    const count = Math.min(length - at, PIECE_VALUES);
    piece.set(count === length ? values : values.subarray(at, at + count));
    handle(piece, applyFilter(piece, count, filter), at + count === length);
  }
}

function readIterable(values: Iterable<unknown>, filter: MemberFilter, piece: Piece, handle: PieceHandler): void {
  let count = 0;
  for (const value of values) {
    if (!isIntegerIn(value, 0, filter.max) && !filter.accepts(value)) continue;
    if (count === PIECE_VALUES) {
      handle(piece, count, false);
      count = 0;
    }
    piece[count++] = (value as number) + 0;
  }
  handle(piece, count, true);
}

/** Passes the values to `handle` piece by piece. The last call comes after all values have been read and checked. */
export function readPieces(values: Iterable<unknown>, filter: MemberFilter, handle: PieceHandler): void {
  pieces.lend((piece) => {
    if (isTypedArray(values) && typeof values[0] === "number") readTypedArray(values as Piece, filter, piece, handle);
    else readIterable(values, filter, piece, handle);
  });
}
