import { NONE } from "./key-index.js";

/** Marks the row of a removed element. */
const HOLE = Symbol();

/**
 * The elements by row number, oldest first. A removal leaves a hole, so it searches and shifts nothing. The table is
 * compacted when about half of its rows are holes. See the diagram in table.ts.
 *
 * A row's age is its insertion sequence number, so an older row has a lower age. Compaction changes row numbers but
 * keeps ages, so iterators remember their position by age.
 */
export class RowOrder {
  readonly elements: unknown[] = [];
  /** The number of present rows, which are the rows that are not holes. */
  size = 0;
  /** Every row before this one is a hole. */
  private head = 0;
  /** A Fenwick tree that counts present rows. It is built when `at` first needs to skip holes between rows. */
  private counts: Int32Array | null = null;

  /**
   * `ages` are the ages of the rows carried over from the previous table, which the caller then appends. Rows appended
   * after those get consecutive ages from `firstNewAge`.
   */
  constructor(
    private readonly ages: readonly number[],
    private readonly firstNewAge: number,
  ) {}

  get nextAge(): number {
    return this.firstNewAge + this.elements.length - this.ages.length;
  }

  ageOf(row: number): number {
    return row < this.ages.length ? this.ages[row] : this.firstNewAge + row - this.ages.length;
  }

  append(element: unknown): void {
    const row = this.elements.length;
    this.elements.push(element);
    this.updateCounts(row, 1);
  }

  /** Undoes the last `append`. */
  undoAppend(): void {
    this.elements.pop();
    this.head = Math.min(this.head, this.elements.length);
    this.updateCounts(this.elements.length, -1);
  }

  remove(row: number): void {
    this.elements[row] = HOLE;
    this.updateCounts(row, -1);
  }

  undoRemove(row: number, element: unknown): void {
    this.elements[row] = element;
    this.head = Math.min(this.head, row);
    this.updateCounts(row, 1);
  }

  /** Returns the first present row at or after `row`, or `NONE`. */
  presentFrom(row: number): number {
    const { elements, head } = this;
    let present = Math.max(row, head);
    while (present < elements.length && elements[present] === HOLE) present++;
    if (row <= head) this.head = present;
    return present < elements.length ? present : NONE;
  }

  /** Returns the first row whose age is at least `age`. That row may be a hole, or past the end. */
  rowOfAge(age: number): number {
    if (age >= this.firstNewAge) return this.ages.length + age - this.firstNewAge;
    let low = 0;
    for (let high = this.ages.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (this.ages[middle] < age) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Returns whether the row with this age is still present. */
  hasAge(age: number): boolean {
    const row = this.rowOfAge(age);
    return row < this.elements.length && this.ageOf(row) === age && this.elements[row] !== HOLE;
  }

  /** Returns the present rows, oldest first. */
  rows(): number[] {
    const rows: number[] = [];
    for (let row = this.presentFrom(0); row !== NONE; row = this.presentFrom(row + 1)) rows.push(row);
    return rows;
  }

  /** Returns the present row that has `position` present rows before it. */
  at(position: number): number {
    const first = this.presentFrom(0);
    if (position === 0 || first + this.size === this.elements.length) return first + position;
    this.counts ??= this.buildCounts();
    let row = 0;
    for (let step = this.counts.length >> 1; step > 0; step >>= 1) {
      if (this.counts[row + step] > position) continue;
      row += step;
      position -= this.counts[row];
    }
    return row;
  }

  /** Builds the Fenwick tree. Its length is a power of two, with room for the number of rows to double. */
  private buildCounts(): Int32Array {
    const counts = new Int32Array(2 << (32 - Math.clz32(this.elements.length)));
    for (let node = 1; node < counts.length; node++) {
      if (node <= this.elements.length && this.elements[node - 1] !== HOLE) counts[node]++;
      if (node + (node & -node) < counts.length) counts[node + (node & -node)] += counts[node];
    }
    return counts;
  }

  /** Adds `change` to the size and to the count for `row`. Drops the Fenwick tree once the rows outgrow it. */
  private updateCounts(row: number, change: number): void {
    this.size += change;
    const { counts } = this;
    if (counts === null) return;
    if (row + 1 >= counts.length) this.counts = null;
    for (let node = row + 1; node < counts.length; node += node & -node) counts[node] += change;
  }
}
