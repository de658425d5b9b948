/**
 * An index that orders rows by key, and oldest first among equal keys. Keys that cannot be compared with ordinary keys
 * sort after them. The index therefore has four sections, each with its own B+tree:
 *
 *     | ordinary keys | NaN and invalid dates | null | undefined |
 *
 * The second section is used only in natural order, that is, without a comparator. Removing a row or stepping to its
 * neighbour finds the row through `leafOf`, and so never calls the user's comparator.
 */
import { mustBeMessage } from "../core/checks.js";
import type { KeyDefinition } from "./configuration.js";
import { ConstraintError, DuplicateKeyError } from "./errors.js";
import { type KeyIndex, NONE } from "./key-index.js";
import {
  checkedComparator,
  compareNaturally,
  type NaturalKind,
  naturalKindOf,
  unorderedKeyErrors,
} from "./key-order.js";
import { type Compare, KeyTree, type TreeNode } from "./key-tree.js";
import { type Entries, sortEntries } from "./merge-sort.js";

/** The section numbers, in sort order. */
const ORDINARY = 0;
const NOT_A_NUMBER = 1;
const NULL = 2;
const UNDEFINED = 3;

export class SortedIndex implements KeyIndex {
  readonly keys: unknown[] = [];
  /**
   * The leaf of each row. It is built on first use or by a bulk load, so that a collection that only adds one element
   * at a time does not pay to maintain it.
   */
  private leafOf: (TreeNode | null)[] | null = null;
  private readonly sections: KeyTree[];
  /** The user's comparator, or `null` for natural order. */
  private readonly comparator: Compare;
  /** The kind of the keys in natural order. It is meaningful only while `hasKind()` is true. */
  private kind: NaturalKind | undefined = undefined;

  constructor(readonly definition: KeyDefinition) {
    const { name, sorted } = definition;
    this.comparator = typeof sorted === "function" ? checkedComparator(name, sorted) : null;
    this.sections = [ORDINARY, NOT_A_NUMBER, NULL, UNDEFINED].map(() => new KeyTree());
  }

  get size(): number {
    return this.sections.reduce((size, tree) => size + tree.size, 0);
  }

  first(key: unknown): number {
    const row = this.trySeek(key, NONE);
    return row !== undefined && row !== NONE && this.compareKeys(this.keys[row], key) === 0 ? row : NONE;
  }

  all(key: unknown): number[] {
    const rows: number[] = [];
    const end = this.trySeek(key, Infinity);
    if (end === undefined) return rows;
    for (let row = this.trySeek(key, NONE) ?? NONE; row !== end && row !== NONE; row = this.after(row)) rows.push(row);
    return rows;
  }

  count(key: unknown): number {
    const section = this.sectionOf(key);
    const tree = this.sections[section];
    if (this.trySeek(key, Infinity) === undefined) return 0;
    if (section !== ORDINARY) return tree.size;
    const end = tree.rank();
    return this.trySeek(key, NONE) === undefined ? 0 : end - tree.rank();
  }

  /**
   * Returns the first row at or after (`key`, `row`), or `NONE`. Pass `NONE` as `row` to land before all rows with an
   * equal key, or `Infinity` to land after them.
   */
  seek(key: unknown, row: number): number {
    const section = this.sectionOf(key);
    const found = this.sections[section].seek(this.storedForm(key, section), row, this.compareIn(section));
    return found === NONE ? this.firstFrom(section + 1) : found;
  }

  /** Like `seek`, but returns `undefined` if `key` cannot be compared with the keys in the index. */
  trySeek(key: unknown, row: number): number | undefined {
    try {
      return this.canCompare(key) ? this.seek(key, row) : undefined;
    } catch (error) {
      if (unorderedKeyErrors.has(error as object)) return undefined;
      throw error;
    }
  }

  /** Returns the tree of ordinary keys if `key` is a number other than `NaN` in natural order, otherwise `null`. */
  treeOfNumber(key: unknown): KeyTree | null {
    return this.comparator === null && typeof key === "number" && !Number.isNaN(key) ? this.sections[ORDINARY] : null;
  }

  /** Returns the row after `row`, or `NONE`. `row` must be present, or `NONE` to get the first row. */
  after(row: number): number {
    if (row === NONE) return this.firstFrom(ORDINARY);
    const section = this.sectionOf(this.keys[row]);
    this.moveTo(this.sections[section], row);
    const next = this.sections[section].forward();
    return next === NONE ? this.firstFrom(section + 1) : next;
  }

  /** Returns the row before `row`, or `NONE`. `row` must be present, or `NONE` to get the last row. */
  before(row: number): number {
    let section = row === NONE ? this.sections.length : this.sectionOf(this.keys[row]);
    if (row !== NONE) this.moveTo(this.sections[section], row);
    let previous = this.sections[section]?.backward() ?? NONE;
    while (previous === NONE && section > ORDINARY) {
      const tree = this.sections[--section];
      if (tree.size > 0) previous = tree.seekRank(tree.size - 1);
    }
    return previous;
  }

  at(position: number): number {
    let section = ORDINARY;
    while (position >= this.sections[section].size) position -= this.sections[section++].size;
    return this.sections[section].seekRank(position);
  }

  rows(): number[] {
    const rows: number[] = [];
    for (const tree of this.sections) tree.collect(null, rows);
    return rows;
  }

  /** Returns the oldest row of each distinct key, in key order. */
  firstOfEachKey(): number[] {
    const { keys } = this;
    return this.rows().filter((row, at, rows) => at === 0 || this.compareKeys(keys[rows[at - 1]], keys[row]) !== 0);
  }

  compareKeys(a: unknown, b: unknown): number {
    const section = this.sectionOf(a);
    const order = section - this.sectionOf(b);
    return order !== 0 || section !== ORDINARY ? order : (this.comparator ?? compareNaturally)(a, b);
  }

  /** Returns whether `key` has the right type for this index. With a comparator, every key does. */
  canCompare(key: unknown): boolean {
    if (this.comparator !== null || key === null || key === undefined) return true;
    const kind = naturalKindOf(key);
    return kind !== undefined && (kind === this.kind || !this.hasKind());
  }

  /** Returns the error message for a key that cannot be compared with the keys in the index. */
  incomparableMessage(where: string, name: string, key: unknown): string {
    const natural = this.hasKind() ? `a ${this.kind} like the other keys` : "a number, bigint, string or date";
    return mustBeMessage(where, name, this.comparator === null ? natural : "one that the comparator can place", key);
  }

  isSame(old: unknown, key: unknown): boolean {
    if (typeof key !== "object" || key === null) return old === key;
    // Only dates in natural order can be checked. Any other object may have been mutated since it was indexed.
    return (
      this.kind === "date" && old instanceof Date && key instanceof Date && Object.is(old.getTime(), key.getTime())
    );
  }

  insert(key: unknown, row: number): void {
    const section = this.acceptKey(key);
    const tree = this.sections[section];
    const stored = this.storedForm(key, section);
    const isUnique = this.definition.unique && section < NULL;
    const next = tree.seek(stored, isUnique ? NONE : row, this.compareIn(section));
    if (isUnique && next !== NONE) {
      this.throwIfDuplicate(tree.key, stored, section, key);
      // The comparator may have read the collection, which moves the cursor.
      this.moveTo(tree, next);
    }
    tree.insert(stored, row);
    this.keys[row] = key;
  }

  remove(row: number): number {
    const section = this.sectionOf(this.keys[row]);
    const tree = this.sections[section];
    this.moveTo(tree, row);
    return tree.remove(this.compareIn(section) === null);
  }

  /** Returns whether `row` comes directly before `successor`, a value that `remove` returned. */
  isBefore(row: number, successor: number): boolean {
    const tree = this.sections[this.sectionOf(this.keys[row])];
    this.moveTo(tree, row);
    return tree.forward() === successor;
  }

  restore(key: unknown, row: number, successor: number): void {
    const section = this.sectionOf(key);
    const tree = this.sections[section];
    if (this.comparator === null && section < NULL) this.kind = naturalKindOf(key);
    if (successor === NONE) tree.seekRank(tree.size);
    else this.moveTo(tree, successor);
    tree.insert(this.storedForm(key, section), row);
    this.keys[row] = key;
  }

  select(rows: readonly number[], newRows: Int32Array): SortedIndex {
    const copy = new SortedIndex(this.definition);
    copy.kind = this.kind;
    for (const row of rows) copy.keys.push(this.keys[row]);
    copy.trackLeaves(rows.length);
    for (const [section, tree] of this.sections.entries()) {
      const { keys, rows: old } = entriesOf(tree);
      let kept = 0;
      for (let at = 0; at < old.length; at++) {
        if (newRows[old[at]] === NONE) continue;
        keys[kept] = keys[at];
        old[kept++] = newRows[old[at]];
      }
      keys.length = old.length = kept;
      copy.sections[section].load(keys, old);
    }
    return copy;
  }

  insertMany(first: number, end: number): void {
    // Insert keys singly until one fixes the kind, against which the remaining keys are checked.
    while (first < end && !this.hasKind()) this.insert(this.keys[first], first++);
    this.trackLeaves(end);
    const entries = this.sections.map(entriesOf);
    for (let row = first; row < end; row++) {
      const section = this.acceptKey(this.keys[row]);
      entries[section].keys.push(this.storedForm(this.keys[row], section));
      entries[section].rows.push(row);
    }
    for (const [section, tree] of this.sections.entries()) {
      const { keys, rows } = entries[section];
      if (rows.length === tree.size) continue;
      if (section === ORDINARY) sortEntries(entries[section], tree.size, this.compareIn(section));
      if (this.definition.unique && section < NULL) {
        for (let at = 1; at < rows.length; at++)
          this.throwIfDuplicate(keys[at - 1], keys[at], section, this.keys[rows[at]]);
      }
      tree.load(keys, rows);
    }
  }

  needsCompaction(): boolean {
    return this.sections[ORDINARY].isSparse;
  }

  /** Moves the cursor of `tree` to `row`. Builds `leafOf` if it is needed and does not exist yet. */
  private moveTo(tree: KeyTree, row: number): void {
    if (tree.isAt(row)) return;
    if (this.leafOf === null) this.trackLeaves(this.keys.length);
    tree.moveTo(row);
  }

  /** Makes the trees maintain `leafOf`, and extends that array to `end` rows. */
  private trackLeaves(end: number): void {
    const leafOf = this.leafOf ?? [];
    // Fill the array in order first. V8 would treat an array that is written in random order as sparse.
    while (leafOf.length < end) leafOf.push(null);
    if (this.leafOf === null) for (const tree of this.sections) tree.track(leafOf);
    this.leafOf = leafOf;
  }

  /** Returns whether the index holds any key other than `null` and `undefined`. */
  private hasKind(): boolean {
    return this.sections[ORDINARY].size + this.sections[NOT_A_NUMBER].size > 0;
  }

  /**
   * Checks that a new key can be ordered, records its kind, and returns its section. Throws if it cannot be ordered.
   */
  private acceptKey(key: unknown): number {
    if (!this.canCompare(key))
      throw new ConstraintError(this.incomparableMessage("KeyCollection", `the key "${this.definition.name}"`, key));
    const section = this.sectionOf(key);
    if (section >= NULL) return section;
    if (this.comparator === null) this.kind = naturalKindOf(key);
    // Compare a NaN with itself so that the comparator can reject it, even when the index is empty.
    else if (Number.isNaN(key instanceof Date ? key.getTime() : key)) this.comparator(key, key);
    return section;
  }

  private throwIfDuplicate(a: unknown, b: unknown, section: number, key: unknown): void {
    if ((this.compareIn(section) ?? compareNaturally)(a, b) === 0)
      throw new DuplicateKeyError(this.definition.name, key);
  }

  private sectionOf(key: unknown): number {
    if (key === null || key === undefined) return key === null ? NULL : UNDEFINED;
    return this.comparator === null && Number.isNaN(typeof key === "object" ? key.valueOf() : key)
      ? NOT_A_NUMBER
      : ORDINARY;
  }

  /**
   * Returns the key as its tree stores it. A date in natural order is stored as its time. Outside the ordinary section
   * all keys are equal, and are stored as 0.
   */
  private storedForm(key: unknown, section: number): unknown {
    return section !== ORDINARY
      ? 0
      : this.comparator === null && typeof key === "object"
        ? (key as Date).getTime()
        : key;
  }

  /** Returns the comparator for a section's tree, or `null` if that tree stores plain numbers. */
  private compareIn(section: number): Compare {
    if (section !== ORDINARY) return null;
    return this.comparator ?? (this.kind === "string" || this.kind === "bigint" ? compareNaturally : null);
  }

  /** Returns the first row in `section` or in any later section, or `NONE`. */
  private firstFrom(section: number): number {
    for (; section < this.sections.length; section++)
      if (this.sections[section].size > 0) return this.sections[section].seekRank(0);
    return NONE;
  }
}

function entriesOf(tree: KeyTree): Entries {
  const entries: Entries = { keys: [], rows: [] };
  tree.collect(entries.keys, entries.rows);
  return entries;
}
