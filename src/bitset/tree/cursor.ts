import { Container, END_KEY, SPAN } from "../containers/container.js";
import { ceilingLeaf, isBranch, type SetNode } from "./branch.js";
import type { ContainerLeaf } from "./leaf.js";

/** Goes forward through the containers of a set of either kind. A dense set has empty ones too. */
export interface Containers {
  /** The key that it is at, or `END_KEY`; and the key up to which the same container goes on. */
  readonly key: number;
  readonly endKey: number;
  /** Goes to the first container at or after `key`, unless it is there or further. */
  seek(key: number): void;
  /** The container that it is at, which is good until it moves. */
  load(): Container;
  /** The largest subtree that starts where it is and ends by `endKey`, if there is one. */
  subtreeUpTo(endKey: number): SetNode | null;
}

export class TreeCursor implements Containers {
  key = -1;
  endKey = 0;
  private leaf: ContainerLeaf | null = null;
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
    this.endKey = leaf.sizeAt(entry) < SPAN ? found + 1 : leaf.endKeyAt(entry);
  }
}
