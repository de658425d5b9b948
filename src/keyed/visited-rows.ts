import { ABSENT, KeyTable } from "./key-table.js";
import type { RowOrder } from "./row-order.js";

/** The ages of the rows that an iterator has given, since a replacement may move one of them ahead of it. */
export class VisitedRows {
  private ages: number[] = [];
  /** Has the first of them. Most loops never ask. */
  private lookup: KeyTable | null = null;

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
