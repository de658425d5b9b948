import { describe } from "../core/checks.js";
import { Uint32BigList } from "../index.js";
import { type Configuration, isAbsent } from "./configuration.js";
import { ConstraintError, DuplicateKeyError } from "./errors.js";
import { HashIndex } from "./hash-index.js";
import { naturalKindOf } from "./natural-order.js";
import { RowSequence } from "./row-sequence.js";
import { SortedIndex } from "./sorted-index.js";

export type KeyIndex = HashIndex | SortedIndex;

/** A row going into or out of all indexes, with its position in each sorted one. So it can be undone blindly. */
export interface Step {
  readonly row: number;
  readonly isInsert: boolean;
  readonly positions: readonly number[];
}

/** The elements by row number, and the indexes over them. A row is present while the indexes hold it. */
export class Table {
  readonly elements: unknown[];
  /** When each row was inserted, by a counter. A replacement inherits the age, and with it the place in the order. */
  readonly ages: number[];
  readonly order: RowSequence;
  /** One for each key of the configuration. */
  readonly indexes: KeyIndex[];
  /** Counts steps, so that an iterator knows when to find its place again. */
  version = 0;
  private readonly hashed: HashIndex[];
  private readonly sorted: SortedIndex[];
  private readonly freeRows: number[];
  private nextAge = 0;
  private byElement: HashIndex | undefined;

  constructor(
    readonly configuration: Configuration,
    original?: Table,
  ) {
    const ages = original?.ages.slice() ?? [];
    this.ages = ages;
    this.elements = original?.elements.slice() ?? [];
    this.freeRows = original?.freeRows.slice() ?? [];
    this.nextAge = original?.nextAge ?? 0;
    this.order = original?.order.copy(ages) ?? new RowSequence(ages, new Uint32BigList());
    this.indexes =
      original?.indexes.map((index) => index.copy(ages)) ??
      configuration.keys.map((key) => (key.sorted ? new SortedIndex(key, ages) : new HashIndex(ages, [])));
    this.hashed = this.indexes.filter((index) => index instanceof HashIndex);
    this.sorted = this.indexes.filter((index) => index instanceof SortedIndex);
  }

  /** Finds rows by their element. It is built at first need, since many collections are only ever asked by key. */
  get elementIndex(): HashIndex {
    if (this.byElement === undefined) {
      this.byElement = new HashIndex(this.ages, this.elements);
      for (const row of this.order.toArray()) this.byElement.insert(row);
      this.hashed.push(this.byElement);
    }
    return this.byElement;
  }

  /** The keys of an element that passes the constraints. */
  readKeys(element: unknown): unknown[] {
    const { constraints, keys } = this.configuration;
    for (const test of constraints) {
      if (test(element)) continue;
      throw new ConstraintError(
        `KeyCollection: ${describe(element)} fails constraint ${constraints.indexOf(test) + 1}`,
      );
    }
    return keys.map(({ name, keyOf, nullable, sorted }) => {
      const key = keyOf(element);
      // A copy, so that setting the element's date does not move it in the index unseen.
      if (sorted === true && naturalKindOf(key) === "date") return new Date(key as Date);
      if (nullable || !isAbsent(key)) return key;
      throw new ConstraintError(`KeyCollection: the key "${name}" must not be ${key} unless it is nullable`);
    });
  }

  /** Fills a row that no index holds yet. */
  allocate(element: unknown, keys: readonly unknown[], age = this.nextAge++): number {
    const row = this.freeRows.pop() ?? this.elements.length;
    this.elements[row] = element;
    this.ages[row] = age;
    for (let key = 0; key < keys.length; key++) this.indexes[key].keys[row] = keys[key];
    return row;
  }

  /** Lets go of what a row that no index holds refers to. */
  free(row: number): void {
    this.elements[row] = undefined;
    for (const { keys } of this.indexes) {
      // An array of only numbers is stored unboxed for as long as it stays one.
      if (typeof keys[row] !== "number") keys[row] = undefined;
    }
    this.freeRows.push(row);
  }

  /** Gives back the memory of an empty table. */
  shrinkIfEmpty(): void {
    if (this.order.length > 0) return;
    for (const column of [this.elements, this.ages, this.freeRows, ...this.indexes.map(({ keys }) => keys)])
      column.length = 0;
  }

  /** The step that would insert a row. Throws if a key forbids it. */
  planInsert(row: number): Step {
    const { distinct, keys } = this.configuration;
    const element = this.elements[row];
    if (distinct && this.elementIndex.count(element) > 0) throw new DuplicateKeyError(undefined, element);
    const positions: number[] = [];
    for (let number = 0; number < keys.length; number++) {
      const index = this.indexes[number];
      const key = index.keys[row];
      if (index instanceof SortedIndex) positions.push(index.placeFor(row));
      else if (keys[number].unique && !isAbsent(key) && index.count(key) > 0)
        throw new DuplicateKeyError(keys[number].name, key);
    }
    return { row, isInsert: true, positions };
  }

  planDelete(row: number): Step {
    return { row, isInsert: false, positions: this.sorted.map((index) => index.locate(row)) };
  }

  /** Carries a step out, or takes it back. No user code runs here. */
  perform({ row, isInsert, positions }: Step, isUndo: boolean): void {
    this.version++;
    if (isInsert !== isUndo) {
      this.order.insert(row);
      for (const index of this.hashed) index.insert(row);
      for (let number = 0; number < positions.length; number++) this.sorted[number].rows.insert(positions[number], row);
    } else {
      this.order.remove(row);
      for (const index of this.hashed) index.remove(row);
      for (let number = 0; number < positions.length; number++) this.sorted[number].rows.removeAt(positions[number]);
    }
  }
}
