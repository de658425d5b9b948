import { isAbsent } from "./configuration.js";
import { DuplicateKeyError } from "./errors.js";
import { type KeyIndex, NONE } from "./key-index.js";
import { ABSENT, KeyTable } from "./key-table.js";
import { KeyTree } from "./key-tree.js";

/** The maximum size of a `Map` in V8. */
const MAX_HASHED_KEYS = 2 ** 24;

/** Up to this many rows, a plain array uses less memory than a tree and is as fast to edit. */
const MAX_LISTED_ROWS = 32;

/** The rows that share one key, oldest first. A tree uses each row number as its own key. */
type Group = number[] | KeyTree;

/**
 * An index for keys that compare as in a `Map`. A key with one row maps straight to that row. A key with several rows
 * maps to a group, which starts as an array and becomes a B+tree when it grows, so that edits stay O(log n).
 */
export class HashIndex implements KeyIndex {
  readonly keys: unknown[] = [];
  /** Maps a key to its only row (0 or more), or to its group. `groups[i]` is encoded as `ABSENT - 1 - i`. */
  private readonly table = new KeyTable();
  private readonly groups: (Group | null)[] = [];
  /** The unused positions in `groups`. */
  private readonly freeGroups: number[] = [];

  /** `name` is the key's name, or `undefined` for the index whose keys are the elements themselves. */
  constructor(
    private readonly name: string | undefined,
    private readonly isUnique: boolean,
  ) {}

  first(key: unknown): number {
    const found = this.table.get(key);
    return found >= ABSENT ? found : firstOf(this.group(found));
  }

  all(key: unknown): number[] {
    const found = this.table.get(key);
    if (found >= ABSENT) return found === ABSENT ? [] : [found];
    const group = this.group(found);
    if (Array.isArray(group)) return group.slice();
    const rows: number[] = [];
    group.collect(null, rows);
    return rows;
  }

  count(key: unknown): number {
    const found = this.table.get(key);
    return found >= ABSENT ? (found === ABSENT ? 0 : 1) : sizeOf(this.group(found));
  }

  isSame(old: unknown, key: unknown): boolean {
    return old === key || (Number.isNaN(old) && Number.isNaN(key));
  }

  insert(key: unknown, row: number): void {
    const found = this.table.get(key);
    if (found === ABSENT) {
      if (this.table.size >= MAX_HASHED_KEYS) this.throwKeyLimitError();
      this.table.set(key, row, true);
    } else if (this.isUnique && (this.name === undefined || !isAbsent(key)))
      throw new DuplicateKeyError(this.name, key);
    else if (found < ABSENT) this.addToGroup(found, row);
    else {
      const place = this.freeGroups.pop() ?? this.groups.length;
      this.groups[place] = found < row ? [found, row] : [row, found];
      this.table.set(key, ABSENT - 1 - place, false);
    }
    this.keys[row] = key;
  }

  remove(row: number): number {
    const key = this.keys[row];
    const found = this.isUnique && !isAbsent(key) ? row : this.table.get(key);
    if (found >= 0) this.table.delete(key);
    else this.removeFromGroup(key, found, row);
    return NONE;
  }

  restore(key: unknown, row: number): void {
    this.insert(key, row);
  }

  select(rows: readonly number[]): HashIndex {
    const copy = new HashIndex(this.name, this.isUnique);
    for (let row = 0; row < rows.length; row++) copy.insert(this.keys[rows[row]], row);
    return copy;
  }

  insertMany(first: number, end: number): void {
    for (let row = first; row < end; row++) this.insert(this.keys[row], row);
  }

  /** Always false, because `removeFromGroup` rebuilds a sparse tree on its own. */
  needsCompaction(): boolean {
    return false;
  }

  /** Returns the group that `found`, a value from `table`, encodes. */
  private group(found: number): Group {
    return this.groups[ABSENT - 1 - found] as Group;
  }

  private addToGroup(found: number, row: number): void {
    const group = this.group(found);
    if (Array.isArray(group)) {
      let place = group.length;
      while (place > 0 && group[place - 1] > row) place--;
      group.splice(place, 0, row);
      if (group.length > MAX_LISTED_ROWS) this.groups[ABSENT - 1 - found] = treeOf(group);
    } else {
      group.seek(row, row, null);
      group.insert(row, row);
    }
  }

  /** Removes a row from its group. If only one row remains, frees the group and maps the key straight to that row. */
  private removeFromGroup(key: unknown, found: number, row: number): void {
    const group = this.group(found);
    if (Array.isArray(group)) group.splice(group.indexOf(row), 1);
    else {
      group.seek(row, row, null);
      group.remove(true);
      if (group.isSparse) this.groups[ABSENT - 1 - found] = treeOf(this.all(key));
    }
    if (sizeOf(group) > 1) return;
    this.table.set(key, firstOf(group), false);
    this.groups[ABSENT - 1 - found] = null;
    this.freeGroups.push(ABSENT - 1 - found);
  }

  private throwKeyLimitError(): never {
    const what =
      this.name === undefined
        ? "distinct elements that are looked up as such"
        : `values of the hashed key "${this.name}"`;
    throw new RangeError(`KeyCollection: one more is past the limit of ${MAX_HASHED_KEYS} ${what}`);
  }
}

const firstOf = (group: Group): number => (Array.isArray(group) ? group[0] : group.seekRank(0));

const sizeOf = (group: Group): number => (Array.isArray(group) ? group.length : group.size);

function treeOf(rows: readonly number[]): KeyTree {
  const tree = new KeyTree();
  tree.load(rows, rows);
  return tree;
}
