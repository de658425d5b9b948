import { BATCH_ROWS } from "../column-loops.js";

const unpacked = new Int32Array(BATCH_ROWS);

/** Each row's group, in pieces of the narrowest type. Fresh memory for 32 bits a row can cost more than the grouping. */
export class RowGroups {
  private readonly pieces: (Uint8Array | Uint16Array | Int32Array)[] = [];

  constructor(readonly length: number) {}

  /** Lends the groups of each piece of rows in turn. They are 0 until they have been kept. */
  eachPiece(visit: (groups: Int32Array, row: number) => void): void {
    for (let row = 0; row < this.length; row += BATCH_ROWS) {
      const piece = this.pieces[row / BATCH_ROWS];
      if (piece === undefined) unpacked.fill(0);
      else unpacked.set(piece);
      visit(this.length - row < BATCH_ROWS ? unpacked.subarray(0, this.length - row) : unpacked, row);
    }
  }

  /** Keeps the groups of a piece, which are less than `size`. */
  keep(groups: Int32Array, row: number, size: number): void {
    const Narrowest = size <= 2 ** 8 ? Uint8Array : size <= 2 ** 16 ? Uint16Array : Int32Array;
    this.pieces[row / BATCH_ROWS] = new Narrowest(groups);
  }
}
