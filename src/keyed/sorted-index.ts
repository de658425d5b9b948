import { refusal } from "../core/checks.js";
import { Uint32BigList } from "../index.js";
import { isAbsent, type KeyDefinition } from "./configuration.js";
import { ConstraintError, DuplicateKeyError } from "./errors.js";
import { compareNaturally, naturalKindOf } from "./natural-order.js";
import { nextProbe } from "./probe.js";

/** Smaller than the default, since rows are inserted at random and never scanned in bulk. */
const BLOCK_SIZE = 1024;

/** `null` comes after every key, and `undefined` after that. */
function absenceRank(key: unknown): number {
  return key === undefined ? 2 : key === null ? 1 : 0;
}

/**
 * Row numbers in the order of a key, and of age among equal keys. So each row has one place, however many share its
 * key. Searching may call the user's comparator and fail; `rows` is edited only with positions found beforehand.
 */
export class SortedIndex {
  private readonly comparator: (a: unknown, b: unknown) => number;

  constructor(
    private readonly definition: KeyDefinition,
    private readonly ages: readonly number[],
    /** The key that each row is filed under. */
    readonly keys: unknown[] = [],
    readonly rows: Uint32BigList = new Uint32BigList({ blockSize: BLOCK_SIZE }),
  ) {
    this.comparator = typeof definition.sorted === "function" ? definition.sorted : compareNaturally;
  }

  first(key: unknown): number | undefined {
    if (!this.canCompare(key)) return undefined;
    const position = this.positionOf(key, -1);
    return this.isAt(position, key) ? this.rows.getQuick(position) : undefined;
  }

  all(key: unknown): number[] {
    if (!this.canCompare(key)) return [];
    const start = this.positionOf(key, -1);
    return this.rows.toArray(start, this.positionOf(key, Infinity) - start);
  }

  count(key: unknown): number {
    return this.canCompare(key) ? this.positionOf(key, Infinity) - this.positionOf(key, -1) : 0;
  }

  /** The first of each run of equal keys. */
  distinctKeys(): Set<unknown> {
    const keys = new Set<unknown>();
    let previous: unknown;
    for (const row of this.rows) {
      if (keys.size === 0 || this.compare(previous, this.keys[row]) !== 0) keys.add(this.keys[row]);
      previous = this.keys[row];
    }
    return keys;
  }

  /** Where a new row belongs. Throws if its key is not acceptable. */
  placeFor(row: number): number {
    const { name, unique } = this.definition;
    const key = this.keys[row];
    if (!this.canCompare(key)) throw new ConstraintError(this.incomparable("KeyCollection", `the key "${name}"`, key));
    const position = this.positionOf(key, this.ages[row]);
    const isTaken = unique && !isAbsent(key) && (this.isAt(position - 1, key) || this.isAt(position, key));
    if (isTaken) throw new DuplicateKeyError(name, key);
    return position;
  }

  /** Where a present row is. A key object that was changed in place misleads the search, and then a scan finds it. */
  locate(row: number): number {
    const position = this.positionOf(this.keys[row], this.ages[row]);
    return this.rows.at(position) === row ? position : this.rows.indexOf(row);
  }

  /** How many rows come before one with this key and age. */
  positionOf(key: unknown, age: number): number {
    const { rows, keys } = this;
    // Only numbers in natural order can be interpolated. NaN makes the search halve.
    const sought = typeof key === "number" && this.definition.sorted === true ? key : Number.NaN;
    let low = 0;
    for (let high = rows.length, lowKey = 0, highKey = 0, tries = 0; low < high; tries++) {
      const probe = nextProbe(low, high, tries, (sought - lowKey) / (highKey - lowKey));
      const row = rows.getQuick(probe);
      const found = keys[row];
      const order = this.compare(found, key) || this.ages[row] - age;
      if (order === 0) return probe;
      if (order < 0) {
        low = probe + 1;
        if (typeof found === "number") lowKey = found;
      } else {
        high = probe;
        if (typeof found === "number") highKey = found;
      }
    }
    return low;
  }

  canCompare(key: unknown): boolean {
    if (this.definition.sorted !== true || isAbsent(key)) return true;
    const kind = naturalKindOf(key);
    return kind !== undefined && kind === (this.presentKind() ?? kind);
  }

  incomparable(where: string, name: string, key: unknown): string {
    const kind = this.presentKind();
    return refusal(where, name, kind ? `a ${kind} like the other keys` : "a number, bigint, string or date", key);
  }

  copy(ages: readonly number[]): SortedIndex {
    return new SortedIndex(this.definition, ages, this.keys.slice(), this.rows.copy());
  }

  private presentKind(): string | undefined {
    return this.rows.length === 0 ? undefined : naturalKindOf(this.keys[this.rows.getQuick(0)]);
  }

  private isAt(position: number, key: unknown): boolean {
    return (
      position >= 0 && position < this.rows.length && this.compare(this.keys[this.rows.getQuick(position)], key) === 0
    );
  }

  private compare(a: unknown, b: unknown): number {
    if (isAbsent(a) || isAbsent(b)) return absenceRank(a) - absenceRank(b);
    const comparator = this.comparator;
    const order: unknown = comparator(a, b);
    // As for Array.prototype.sort, NaN means equal. A boolean cannot say all three things, and would misfile rows.
    if (typeof order === "number") return order || 0;
    throw new TypeError(
      refusal("KeyCollection", `the comparator's result for "${this.definition.name}"`, "a number", order),
    );
  }
}
