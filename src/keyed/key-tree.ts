import { insertNumber, insertRow, removeNumber, removeRow } from "./array-edits.js";
import { NONE } from "./key-index.js";

/** `null` is for keys that are numbers and never `NaN`, which are compared in line. */
export type Compare = ((a: unknown, b: unknown) => number) | null;

/** A node is split when it gets one more, which is what an array of half as many grows to. */
const MAX_ENTRIES = 63;
/** What a node gets when a tree is built whole, which leaves room for some inserts. */
const BUILT_ENTRIES = 48;

/** A leaf holds entries. A branch holds the first entry of each child, so no key outlives its row in the tree. */
export class TreeNode {
  parent: TreeNode | null = null;
  /** The leaves on either side. */
  previous: TreeNode | null = null;
  next: TreeNode | null = null;
  /** The entries in all leaves below. */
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

/** How many of a node's entries come before this one. */
function countBefore({ keys, rows }: TreeNode, key: unknown, row: number, compare: NonNullable<Compare>): number {
  let low = 0;
  for (let high = keys.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if ((compare(keys[middle], key) || rows[middle] - row) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The same apart from `countBefore`, so that the engine sees only arrays of numbers here. */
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

/**
 * A B+tree of rows with their keys beside them, in the order of key and then row. It has a cursor, which a search puts
 * on an entry or just after the last of a leaf, and where the edits happen. Nodes are split but never merged: a tree
 * that has grown thin is built anew.
 */
export class KeyTree {
  root = new TreeNode([], [], null);
  leaf = this.root;
  slot = 0;
  private leafCount = 1;
  private leafOf: (TreeNode | null)[] | null = null;

  get size(): number {
    return this.root.size;
  }

  get isSparse(): boolean {
    return this.leafCount > 8 + this.size / 8;
  }

  /** The key at the cursor, which is on an entry. */
  get key(): unknown {
    return this.leaf.keys[this.slot];
  }

  /** Goes to the first entry at or after this one. Returns its row, or `NONE`. */
  seek(key: unknown, row: number, compare: Compare): number {
    for (let node = this.root; ; ) {
      const count =
        compare === null ? countBeforeNumber(node, key as number, row) : countBefore(node, key, row, compare);
      if (node.children === null) return this.setCursor(node, count);
      node = node.children[Math.max(count - 1, 0)];
    }
  }

  /** Goes to the entry that has `rank` others before it, or to the end. Returns its row, or `NONE`. */
  seekRank(rank: number): number {
    let node = this.root;
    for (let { children } = node; children !== null; { children } = node) {
      let child = 0;
      for (; child < children.length - 1 && rank >= children[child].size; child++) rank -= children[child].size;
      node = children[child];
    }
    return this.setCursor(node, rank);
  }

  /** From now on keeps each row's leaf in `leafOf`, for `moveTo`. Several trees may share one. */
  track(leafOf: (TreeNode | null)[]): void {
    this.leafOf = leafOf;
    for (let leaf: TreeNode | null = this.firstLeaf(); leaf !== null; leaf = leaf.next) this.recordLeaf(leaf);
  }

  isAt(row: number): boolean {
    return this.leaf.rows[this.slot] === row;
  }

  /** Goes to a row of this tree, without a comparison. */
  moveTo(row: number): void {
    this.leaf = (this.leafOf as TreeNode[])[row];
    this.slot = this.leaf.rows.indexOf(row);
  }

  forward(): number {
    return this.setCursor(this.leaf, this.slot + 1);
  }

  /** The short case of `forward` from `row`: within the leaf, to a number below `limit`. Else it stays, and gives `NONE`. */
  forwardBelow(row: number, limit: number): number {
    const { leaf } = this;
    const slot = this.slot + 1;
    if (slot >= leaf.size || leaf.rows[slot - 1] !== row || !((leaf.keys[slot] as number) < limit)) return NONE;
    this.slot = slot;
    return leaf.rows[slot];
  }

  backward(): number {
    const { leaf, slot } = this;
    if (slot > 0) return this.setCursor(leaf, slot - 1);
    return leaf.previous === null ? NONE : this.setCursor(leaf.previous, leaf.previous.size - 1);
  }

  /** How many entries come before the cursor. */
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

  /** Puts an entry before the cursor. */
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

  /** Removes the entry at the cursor, whose key `isNumber` or not. Returns the row of the next one, or `NONE`. */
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

  /** Appends all entries to two arrays. */
  collect(keys: unknown[] | null, rows: number[]): void {
    for (let leaf: TreeNode | null = this.firstLeaf(); leaf !== null; leaf = leaf.next) {
      keys?.push(...leaf.keys);
      rows.push(...leaf.rows);
    }
  }

  /** Replaces all entries with these, which are in order. */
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

  private setCursor(leaf: TreeNode, slot: number): number {
    const isInNext = slot === leaf.size && leaf.next !== null;
    this.leaf = isInNext ? (leaf.next as TreeNode) : leaf;
    this.slot = isInNext ? 0 : slot;
    return this.slot < this.leaf.size ? this.leaf.rows[this.slot] : NONE;
  }

  private recordLeaf(leaf: TreeNode): void {
    if (this.leafOf !== null) for (const row of leaf.rows) this.leafOf[row] = leaf;
  }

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

  /** Takes an empty node out. */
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

/** At least one part, and none longer than `BUILT_ENTRIES`. */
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

/** Tells the branches above a node of its new first entry. */
function propagateFirstEntry(node: TreeNode): void {
  for (let place = 0; place === 0 && node.parent !== null; node = node.parent) {
    place = (node.parent.children as TreeNode[]).indexOf(node);
    node.parent.keys[place] = node.keys[0];
    node.parent.rows[place] = node.rows[0];
  }
}
