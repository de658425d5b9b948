import { NONE } from "./key-index.js";

/** Stands where an element has been removed. */
const HOLE = Symbol();

/**
 * The elements by row number, oldest first. A removal leaves a hole and so needs no search. The table is built anew
 * when half of its rows are holes.
 */
export class RowOrder {
  readonly elements: unknown[] = [];
  size = 0;
  /** No present row comes before this one. */
  private head = 0;
  /** A Fenwick tree of which rows are present. It is made when a position is first asked for among holes. */
  private counts: Int32Array | null = null;

  /**
   * A row's age tells when it was added. Unlike its number, it outlasts the building of a new table. `ages` are those of
   * the rows that this one is built with, and later rows count on from `firstNewAge`.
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

  /** Takes back the last `append`. */
  undoAppend(): void {
    this.elements.pop();
    this.head = Math.min(this.head, this.elements.length);
    this.updateCounts(this.elements.length, -1);
  }

  remove(row: number): void {
    this.elements[row] = HOLE;
    this.updateCounts(row, -1);
  }

  /** Takes back a `remove`. */
  undoRemove(row: number, element: unknown): void {
    this.elements[row] = element;
    this.head = Math.min(this.head, row);
    this.updateCounts(row, 1);
  }

  /** The first present row at or after `row`, or `NONE`. */
  presentFrom(row: number): number {
    const { elements, head } = this;
    let present = Math.max(row, head);
    while (present < elements.length && elements[present] === HOLE) present++;
    if (row <= head) this.head = present;
    return present < elements.length ? present : NONE;
  }

  /** The first row, present or not, of at least this age. */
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

  hasAge(age: number): boolean {
    const row = this.rowOfAge(age);
    return row < this.elements.length && this.ageOf(row) === age && this.elements[row] !== HOLE;
  }

  rows(): number[] {
    const rows: number[] = [];
    for (let row = this.presentFrom(0); row !== NONE; row = this.presentFrom(row + 1)) rows.push(row);
    return rows;
  }

  /** The row that has `position` present ones before it. */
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

  /** Its length is a power of two, with room for as many rows again. */
  private buildCounts(): Int32Array {
    const counts = new Int32Array(2 << (32 - Math.clz32(this.elements.length)));
    for (let node = 1; node < counts.length; node++) {
      if (node <= this.elements.length && this.elements[node - 1] !== HOLE) counts[node]++;
      if (node + (node & -node) < counts.length) counts[node + (node & -node)] += counts[node];
    }
    return counts;
  }

  private updateCounts(row: number, change: number): void {
    this.size += change;
    const { counts } = this;
    if (counts === null) return;
    if (row + 1 >= counts.length) this.counts = null;
    for (let node = row + 1; node < counts.length; node += node & -node) counts[node] += change;
  }
}
