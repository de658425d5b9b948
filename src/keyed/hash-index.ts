import { RowSequence } from "./row-sequence.js";

/** Finds rows by a key that compares as in a `Map`. It never calls the user's code, so it cannot fail. */
export class HashIndex {
  /** A key with one row needs no sequence. */
  private readonly buckets = new Map<unknown, number | RowSequence>();

  constructor(
    private readonly ages: readonly number[],
    /** The key that each row is filed under. */
    readonly keys: unknown[],
  ) {}

  first(key: unknown): number | undefined {
    const bucket = this.buckets.get(key);
    return typeof bucket === "object" ? bucket.at(0) : bucket;
  }

  all(key: unknown): number[] {
    const bucket = this.buckets.get(key);
    return typeof bucket === "object" ? bucket.toArray() : bucket === undefined ? [] : [bucket];
  }

  count(key: unknown): number {
    const bucket = this.buckets.get(key);
    return typeof bucket === "object" ? bucket.length : bucket === undefined ? 0 : 1;
  }

  insert(row: number): void {
    const key = this.keys[row];
    const bucket = this.buckets.get(key);
    if (typeof bucket === "object") bucket.insert(row);
    else if (bucket === undefined) this.buckets.set(key, row);
    else
      this.buckets.set(
        key,
        new RowSequence(this.ages, this.ages[bucket] < this.ages[row] ? [bucket, row] : [row, bucket]),
      );
  }

  remove(row: number): void {
    const key = this.keys[row];
    const bucket = this.buckets.get(key);
    if (typeof bucket !== "object") {
      this.buckets.delete(key);
      return;
    }
    bucket.remove(row);
    if (bucket.length === 1) this.buckets.set(key, bucket.at(0));
  }

  copy(ages: readonly number[]): HashIndex {
    const copy = new HashIndex(ages, this.keys.slice());
    for (const [key, bucket] of this.buckets)
      copy.buckets.set(key, typeof bucket === "object" ? bucket.copy(ages) : bucket);
    return copy;
  }
}
