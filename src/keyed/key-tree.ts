/**
 * A B+tree of (key, row) entries, ordered by key and then by row. Because the row breaks ties, one descent finds the
 * exact entry however many rows share its key. Below, each entry is written as key:row.
 *
 *     branch                  | 5:2 | 12:0 | 30:5 |  size 7
 *                                |     |      |
 *                +---------------+     |      +---------------+
 *                v                     v                      v
 *     leaves  | 5:2 | 9:6 | <-> | 12:0 | 12:3 | 12:4 | <-> | 30:5 | 41:1 |
 *               size 2            size 3   ^                 size 2
 *                                          cursor (leaf, slot)
 *
 * - A branch holds a copy of the first entry of each child. The copies are kept up to date, so the tree never keeps a
 *   removed key alive.
 * - Every node counts the entries below it, so finding an entry by rank takes O(log n).
 * - A search leaves the cursor on an entry, or just past the last entry. Insertion and removal happen at the cursor.
 * - Full nodes are split and empty nodes are removed, but nodes are never merged. The index that uses the tree rebuilds
 *   it when `isSparse` is true.
 */
import { insertNumber, insertRow, removeNumber, removeRow } from "./array-edits.js";
import { NONE } from "./key-index.js";

/** A comparator, or `null` if the keys are numbers other than `NaN`, which are compared inline. */
export type Compare = ((a: unknown, b: unknown) => number) | null;

/** A node splits on reaching 64 entries. That many fit the capacity to which V8 grows an array of 32, a half node. */
const MAX_ENTRIES = 63;
/** The number of entries per node after a bulk load, which leaves room for some insertions. */
const BUILT_ENTRIES = 48;

/** A leaf if `children` is `null`, otherwise a branch. Entry `i` is (`keys[i]`, `rows[i]`). */
export class TreeNode {
  parent: TreeNode | null = null;
  /** The neighbouring leaves. Both links are `null` in a branch. */
  previous: TreeNode | null = null;
  next: TreeNode | null = null;
  /** The number of entries in this leaf, or in all leaves below this branch. */
  size: number;

  constructor(
    readonly keys: unknown[],
    readonly rows: number[],
    readonly children: TreeNode[] | null,
  ) {
    this.size = children === null ? rows.length : 0;
    for (const child of children ?? []) {
      child.parent = this;
      this.size += child.size;
    }
  }
}

/** Returns how many of a node's entries come before (`key`, `row`), by binary search. */
function countBefore({ keys, rows }: TreeNode, key: unknown, row: number, compare: NonNullable<Compare>): number {
  let low = 0;
  for (let high = keys.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if ((compare(keys[middle], key) || rows[middle] - row) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** `countBefore` for numeric keys. It is a separate function so that V8 sees only arrays of numbers here. */
function countBeforeNumber({ keys, rows }: TreeNode, key: number, row: number): number {
  let low = 0;
  for (let high = keys.length; low < high; ) {
    const middle = (low + high) >>> 1;
    const found = keys[middle] as number;
    if (found < key || (found === key && rows[middle] < row)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class KeyTree {
  root = new TreeNode([], [], null);
  /** The cursor is at position `slot` of `leaf`. */
  leaf = this.root;
  slot = 0;
  private leafCount = 1;
  /** The leaf of each row, or `null` until `track` is called. */
  private leafOf: (TreeNode | null)[] | null = null;

  get size(): number {
    return this.root.size;
  }

  /** Whether the leaves average fewer than about 8 entries, so that the tree should be rebuilt. */
  get isSparse(): boolean {
    return this.leafCount > 8 + this.size / 8;
  }

  /** The key at the cursor, which must be on an entry. */
  get key(): unknown {
    return this.leaf.keys[this.slot];
  }

  /** Moves the cursor to the first entry at or after (`key`, `row`). Returns that entry's row, or `NONE`. */
  seek(key: unknown, row: number, compare: Compare): number {
    for (let node = this.root; ; ) {
      const count =
        compare === null ? countBeforeNumber(node, key as number, row) : countBefore(node, key, row, compare);
      if (node.children === null) return this.setCursor(node, count);
      node = node.children[Math.max(count - 1, 0)];
    }
  }

  /** Moves the cursor to the entry with `rank` entries before it, or to the end. Returns its row, or `NONE`. */
  seekRank(rank: number): number {
    let node = this.root;
    for (let { children } = node; children !== null; { children } = node) {
      let child = 0;
      for (; child < children.length - 1 && rank >= children[child].size; child++) rank -= children[child].size;
      node = children[child];
    }
    return this.setCursor(node, rank);
  }

  /** Starts recording each row's leaf in `leafOf`, which `moveTo` needs. Several trees may share one array. */
  track(leafOf: (TreeNode | null)[]): void {
    this.leafOf = leafOf;
    for (let leaf: TreeNode | null = this.firstLeaf(); leaf !== null; leaf = leaf.next) this.recordLeaf(leaf);
  }

  isAt(row: number): boolean {
    return this.leaf.rows[this.slot] === row;
  }

  /** Moves the cursor to a row of this tree without comparing keys. `track` must have been called. */
  moveTo(row: number): void {
    this.leaf = (this.leafOf as TreeNode[])[row];
    this.slot = this.leaf.rows.indexOf(row);
  }

  /** Moves the cursor to the next entry. Returns its row, or `NONE`. */
  forward(): number {
    return this.setCursor(this.leaf, this.slot + 1);
  }

  /**
   * A fast path of `forward` for numeric keys. Advances only if the cursor is on `row`, and the next entry is in the
   * same leaf and has a key below `limit`. Otherwise leaves the cursor in place and returns `NONE`.
   */
  forwardBelow(row: number, limit: number): number {
    const { leaf } = this;
    const slot = this.slot + 1;
    if (slot >= leaf.size || leaf.rows[slot - 1] !== row || !((leaf.keys[slot] as number) < limit)) return NONE;
    this.slot = slot;
    return leaf.rows[slot];
  }

  /** Moves the cursor to the previous entry. Returns its row, or `NONE`. */
  backward(): number {
    const { leaf, slot } = this;
    if (slot > 0) return this.setCursor(leaf, slot - 1);
    return leaf.previous === null ? NONE : this.setCursor(leaf.previous, leaf.previous.size - 1);
  }

  /** Returns how many entries come before the cursor. */
  rank(): number {
    let rank = this.slot;
    for (let node = this.leaf; node.parent !== null; node = node.parent) {
      for (const sibling of node.parent.children as TreeNode[]) {
        if (sibling === node) break;
        rank += sibling.size;
      }
    }
    return rank;
  }

  /** Inserts an entry before the cursor. */
  insert(key: unknown, row: number): void {
    const { leaf, slot } = this;
    if (typeof key === "number") insertNumber(leaf.keys, slot, key);
    else leaf.keys.splice(slot, 0, key);
    insertRow(leaf.rows, slot, row);
    if (this.leafOf !== null) this.leafOf[row] = leaf;
    for (let node: TreeNode | null = leaf; node !== null; node = node.parent) node.size++;
    if (slot === 0) propagateFirstEntry(leaf);
    if (leaf.size > MAX_ENTRIES) this.split(leaf);
  }

  /**
   * Removes the entry at the cursor. Returns the next entry's row, or `NONE`. `isNumber` selects the faster removal for
   * numeric keys.
   */
  remove(isNumber: boolean): number {
    const { leaf, slot } = this;
    const following = slot + 1 < leaf.size ? leaf.rows[slot + 1] : (leaf.next?.rows[0] ?? NONE);
    if (this.leafOf !== null) this.leafOf[leaf.rows[slot]] = null;
    if (isNumber) removeNumber(leaf.keys, slot);
    else leaf.keys.splice(slot, 1);
    removeRow(leaf.rows, slot);
    for (let node: TreeNode | null = leaf; node !== null; node = node.parent) node.size--;
    if (leaf.size === 0) this.prune(leaf);
    else if (slot === 0) propagateFirstEntry(leaf);
    return following;
  }

  /** Appends the row of every entry to `rows`, in order, and its key to `keys` unless that is `null`. */
  collect(keys: unknown[] | null, rows: number[]): void {
    for (let leaf: TreeNode | null = this.firstLeaf(); leaf !== null; leaf = leaf.next) {
      keys?.push(...leaf.keys);
      rows.push(...leaf.rows);
    }
  }

  /** Replaces the contents with the given entries, which must be sorted. Builds the tree from the leaves up. */
  load(keys: readonly unknown[], rows: readonly number[]): void {
    let nodes = buildLevel(rows.length, (from, to) => new TreeNode(keys.slice(from, to), rows.slice(from, to), null));
    for (const [position, leaf] of nodes.entries()) {
      leaf.previous = nodes[position - 1] ?? null;
      leaf.next = nodes[position + 1] ?? null;
      this.recordLeaf(leaf);
    }
    this.leafCount = nodes.length;
    this.leaf = nodes[0];
    while (nodes.length > 1) {
      const below = nodes;
      nodes = buildLevel(below.length, (from, to) => branchOver(below.slice(from, to)));
    }
    this.root = nodes[0];
  }

  private firstLeaf(): TreeNode {
    let node = this.root;
    while (node.children !== null) node = node.children[0];
    return node;
  }

  /** Sets the cursor, moving from the end of a leaf to the start of the next. Returns the row there, or `NONE`. */
  private setCursor(leaf: TreeNode, slot: number): number {
    const isInNext = slot === leaf.size && leaf.next !== null;
    this.leaf = isInNext ? (leaf.next as TreeNode) : leaf;
    this.slot = isInNext ? 0 : slot;
    return this.slot < this.leaf.size ? this.leaf.rows[this.slot] : NONE;
  }

  /** Records `leaf` as the leaf of each of its rows, if leaves are tracked. */
  private recordLeaf(leaf: TreeNode): void {
    if (this.leafOf !== null) for (const row of leaf.rows) this.leafOf[row] = leaf;
  }

  /** Moves the second half of an overfull node into a new sibling, and splits the parent too if needed. */
  private split(node: TreeNode): void {
    const half = (MAX_ENTRIES + 1) >> 1;
    const second = new TreeNode(node.keys.slice(half), node.rows.slice(half), node.children?.splice(half) ?? null);
    node.keys.length = node.rows.length = half;
    node.size -= second.size;
    if (node.children === null) {
      second.previous = node;
      second.next = node.next;
      if (node.next !== null) node.next.previous = second;
      node.next = second;
      this.recordLeaf(second);
      this.leafCount++;
    }
    const { parent } = node;
    if (parent === null) {
      this.root = branchOver([node, second]);
      return;
    }
    const children = parent.children as TreeNode[];
    const place = children.indexOf(node) + 1;
    second.parent = parent;
    children.splice(place, 0, second);
    parent.keys.splice(place, 0, second.keys[0]);
    parent.rows.splice(place, 0, second.rows[0]);
    if (children.length > MAX_ENTRIES) this.split(parent);
  }

  /** Removes an empty node, and every ancestor that becomes empty. An empty root becomes an empty leaf. */
  private prune(node: TreeNode): void {
    const { parent, previous, next } = node;
    if (parent === null) {
      if (node.children !== null) this.load([], []);
      return;
    }
    if (previous !== null) previous.next = next;
    if (next !== null) next.previous = previous;
    if (node.children === null) this.leafCount--;
    const children = parent.children as TreeNode[];
    const place = children.indexOf(node);
    for (const column of [children, parent.keys, parent.rows]) column.splice(place, 1);
    if (children.length === 0) this.prune(parent);
    else if (place === 0) propagateFirstEntry(parent);
  }
}

/** Builds one level of the tree from `length` entries, `BUILT_ENTRIES` to a node. Always returns at least one node. */
function buildLevel(length: number, make: (from: number, to: number) => TreeNode): TreeNode[] {
  const parts = [make(0, BUILT_ENTRIES)];
  for (let from = BUILT_ENTRIES; from < length; from += BUILT_ENTRIES) parts.push(make(from, from + BUILT_ENTRIES));
  return parts;
}

function branchOver(children: TreeNode[]): TreeNode {
  return new TreeNode(
    children.map(({ keys }) => keys[0]),
    children.map(({ rows }) => rows[0]),
    children,
  );
}

/** Copies a node's new first entry into the branches above it. */
function propagateFirstEntry(node: TreeNode): void {
  for (let place = 0; place === 0 && node.parent !== null; node = node.parent) {
    place = (node.parent.children as TreeNode[]).indexOf(node);
    node.parent.keys[place] = node.keys[0];
    node.parent.rows[place] = node.rows[0];
  }
}
