import { ABSENT, KeyTable } from "./key-table.js";
import type { RowOrder } from "./row-order.js";

/**
 * The ages of the rows that an iterator has yielded. A replacement can change a row's key and so move the row ahead of
 * the iterator, which must not yield it twice.
 */
export class VisitedRows {
  private ages: number[] = [];
  /** A hash set of a prefix of `ages`. It is filled on demand, because most loops never call `has`. */
  private lookup: KeyTable | null = null;

  /** Records an age. Occasionally drops the ages of removed rows, to keep memory proportional to the collection. */
  add(age: number, order: RowOrder): void {
    if (this.ages.push(age) <= 2 * order.size + 64) return;
    this.ages = this.ages.filter((visited) => order.hasAge(visited));
    this.lookup = null;
  }

  has(age: number): boolean {
    this.lookup ??= new KeyTable();
    const { ages, lookup } = this;
    while (lookup.size < ages.length) lookup.set(ages[lookup.size], 0, true);
    return lookup.get(age) !== ABSENT;
  }
}
