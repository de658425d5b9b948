import { CHUNK_SIZE, Container, END_KEY } from "../containers/container.js";
import { ceilingLeaf, isBranch, type SetBranch, type SetNode } from "./branch.js";
import type { ContainerLeaf } from "./leaf.js";

/** Moves forward through the containers of a dense or sparse set. It starts before the first, so `seek` comes first. */
export interface ContainerCursor {
  /** The current key, or `END_KEY` after the last container. */
  readonly key: number;
  /** The key after the current container, or after its stretch. */
  readonly endKey: number;
  /** The current leaf, if the containers are those of a whole tree. */
  readonly leaf: ContainerLeaf | null;
  /** Moves to the first container at or after `key`. It never moves back. */
  seek(key: number): void;
  /** Returns the current container, which is valid until the cursor moves. A dense set's may be empty. */
  load(): Container;
  /** Returns the largest subtree that starts at the current key and ends by `endKey`, if there is one. */
  subtreeUpTo(endKey: number): SetNode | null;
}

export class TreeCursor implements ContainerCursor {
  key = -1;
  endKey = 0;
  leaf: ContainerLeaf | null = null;
  private entry = 0;
  private view: Container | null = null;

  constructor(private readonly root: SetNode | null) {}

  seek(key: number): void {
    if (key >= this.endKey) this.leaveEntry(key);
    if (key > this.key) this.key = key;
  }

  load(): Container {
    this.view ??= new Container();
    return (this.leaf as ContainerLeaf).load(this.entry, this.view);
  }

  subtreeUpTo(endKey: number): SetNode | null {
    const { key } = this;
    const leaf = this.leaf as ContainerLeaf;
    if (key !== leaf.firstKey || endKey < leaf.endKey) return null;
    let node = this.root as SetNode;
    while (isBranch(node) && (node.firstKey < key || node.endKey > endKey)) {
      node = key < node.middleKey ? node.left : node.right;
    }
    return node;
  }

  private leaveEntry(key: number): void {
    let { leaf } = this;
    let entry = this.entry + 1;
    if (leaf === null || key >= leaf.endKey) {
      if (this.root === null || key >= this.root.endKey) {
        this.key = this.endKey = END_KEY;
        return;
      }
      this.leaf = leaf = ceilingLeaf(this.root, key);
      entry = 0;
    }
    let found = leaf.keyAt(entry);
    if (found < key) {
      entry = leaf.ceilingFrom(entry, key);
      found = leaf.keyAt(entry);
    }
    this.entry = entry;
    this.key = found;
    this.endKey = leaf.cardinalityAt(entry) < CHUNK_SIZE ? found + 1 : leaf.endKeyAt(entry);
  }
}

/** Shows only some of a tree's containers. */
export class KeyRangeCursor implements ContainerCursor {
  key = -1;
  endKey = 0;
  readonly leaf = null;
  private at = 0;

  constructor(
    private readonly source: TreeCursor,
    /** The first key and the end key of each range, in ascending order. Both are those of containers in the tree. */
    private readonly ranges: readonly number[],
  ) {}

  seek(key: number): void {
    const { ranges, source } = this;
    while (this.at < ranges.length && ranges[this.at + 1] <= key) this.at += 2;
    source.seek(this.at < ranges.length ? Math.max(key, ranges[this.at]) : END_KEY);
    this.key = source.key;
    this.endKey = source.endKey;
  }

  load(): Container {
    return this.source.load();
  }

  subtreeUpTo(endKey: number): SetNode | null {
    return this.source.subtreeUpTo(Math.min(endKey, this.ranges[this.at + 1]));
  }
}

/** Returns the largest subtree that starts at the key of two cursors and belongs to both trees, if there is one. */
export function sharedSubtree(a: ContainerCursor, b: ContainerCursor): SetNode | null {
  if (a.leaf !== b.leaf || a.leaf === null || a.key !== a.leaf.firstKey) return null;
  let left = a.subtreeUpTo(END_KEY) as SetNode;
  let right = b.subtreeUpTo(END_KEY) as SetNode;
  // Both left edges end at the shared leaf, so they meet there at the latest.
  while (left !== right) {
    if (left.height > right.height) left = (left as SetBranch).left;
    else right = (right as SetBranch).left;
  }
  return left;
}
