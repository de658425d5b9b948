import { Uint32BigList } from "../index.js";
import { nextProbe } from "./probe.js";

/** Up to this length a plain array is leaner than a big list, and as fast to edit. */
const MAX_ARRAY_LENGTH = 128;

/** Row numbers, oldest first. */
export class RowSequence {
  constructor(
    private readonly ages: readonly number[],
    private rows: number[] | Uint32BigList,
  ) {}

  get length(): number {
    return this.rows.length;
  }

  at(position: number): number {
    return Array.isArray(this.rows) ? this.rows[position] : this.rows.getQuick(position);
  }

  toArray(): number[] {
    return Array.isArray(this.rows) ? this.rows.slice() : this.rows.toArray();
  }

  copy(ages: readonly number[]): RowSequence {
    return new RowSequence(ages, this.rows.slice());
  }

  insert(row: number): void {
    const position = this.positionOf(this.ages[row]);
    if (!Array.isArray(this.rows)) this.rows.insert(position, row);
    else if (this.rows.length < MAX_ARRAY_LENGTH) this.rows.splice(position, 0, row);
    else {
      this.rows = new Uint32BigList(this.rows);
      this.rows.insert(position, row);
    }
  }

  remove(row: number): void {
    const position = this.positionOf(this.ages[row]);
    if (Array.isArray(this.rows)) this.rows.splice(position, 1);
    else this.rows.removeAt(position);
  }

  /** How many rows are older than `age`. */
  positionOf(age: number): number {
    let low = 0;
    for (let high = this.length, lowAge = 0, highAge = 0, tries = 0; low < high; tries++) {
      const probe = nextProbe(low, high, tries, (age - lowAge) / (highAge - lowAge));
      const found = this.ages[this.at(probe)];
      if (found === age) return probe;
      if (found < age) {
        low = probe + 1;
        lowAge = found;
      } else {
        high = probe;
        highAge = found;
      }
    }
    return low;
  }
}
