import { Uint32BigList } from "../index.js";

/** Up to this length a plain array is leaner than a big list, and as fast to edit. */
const MAX_ARRAY_LENGTH = 128;
/** Ages are mostly spread evenly, so a search interpolates. After this many tries it halves instead. */
const MAX_GUESSES = 6;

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
    let high = this.length - 1;
    let highAge = high < 0 ? -1 : this.ages[this.at(high)];
    if (age >= highAge) return age > highAge ? high + 1 : high;
    let low = 0;
    let lowAge = this.ages[this.at(0)];
    if (age <= lowAge) return 0;
    for (let tries = 0; high - low > 1; tries++) {
      const share = tries < MAX_GUESSES ? (age - lowAge) / (highAge - lowAge) : 0.5;
      const guess = low + 1 + Math.floor(share * (high - low - 1));
      const guessAge = this.ages[this.at(guess)];
      if (guessAge === age) return guess;
      if (guessAge < age) {
        low = guess;
        lowAge = guessAge;
      } else {
        high = guess;
        highAge = guessAge;
      }
    }
    return high;
  }
}
