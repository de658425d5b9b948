import type { ElementType } from "../element-type.js";
import type { RawArray } from "../raw.js";
import type { BlockView } from "../store/block-view.js";

/** A tree may write to the nodes that carry its token. `null` marks a node that nobody may write to. */
export type Owner = object | null;

export type TreeNode = Leaf | Branch;

/**
 * What has been worked out about a node's elements, by `Measure.place`. A node has one only if all below it have, and
 * those on the path to a leaf are cleared when it is taken for writing.
 */
export type Summary = unknown[];

/** What is needed to make nodes for a tree. */
export interface Layout {
  readonly type: ElementType;
  readonly blockSize: number;
  readonly fanOut: number;
  readonly owner: Owner;
}

/** A block: `size` elements from slot `start` of a storage array with `slots` slots. */
export class Leaf {
  readonly height = 0;
  readonly owner: Owner;
  readonly storage: RawArray;
  readonly slots: number;
  start = 0;
  size = 0;
  /** The size that the branches above know of. It lags while a tree holds the leaf for writing. */
  counted = 0;
  view: BlockView | null = null;
  summary: Summary | null = null;

  constructor(owner: Owner, storage: RawArray, slots: number, start: number, size: number) {
    this.owner = owner;
    this.storage = storage;
    this.slots = slots;
    this.start = start;
    this.size = size;
    this.counted = size;
  }
}

export class Branch {
  readonly height: number;
  size = 0;
  /** `ends[i]` counts the elements of children 0 to `i`. */
  readonly ends: number[] = [];
  /** Children per element, not counting the last child, which is the short one in a list filled by `push`. */
  private density = 0.5;
  summary: Summary | null = null;
  /** The child by which the last write went down. While a tree holds an inner leaf, these lead to it. */
  lastWritten = 0;

  constructor(
    readonly owner: Owner,
    readonly children: TreeNode[],
  ) {
    this.height = children[0].height + 1;
    for (const child of children) {
      this.size += child.size;
      this.ends.push(this.size);
    }
    this.updateTotals();
  }

  /** Which child holds element `index`. Children are of like size, so a proportional guess is nearly right. */
  childAt(index: number): number {
    const ends = this.ends;
    let child = Math.min((index * this.density) | 0, ends.length - 1);
    while (ends[child] <= index) child++;
    while (child > 0 && ends[child - 1] > index) child--;
    return child;
  }

  startOf(child: number): number {
    return child === 0 ? 0 : this.ends[child - 1];
  }

  /** Records that a child has gained or lost elements. */
  resizeChild(child: number, growth: number): void {
    const ends = this.ends;
    for (let later = ends.length - 1; later >= child; later--) ends[later] += growth;
    this.updateTotals();
  }

  private updateTotals(): void {
    const last = this.ends.length - 1;
    this.size = this.ends[last];
    this.density = last / (this.startOf(last) || 1);
  }
}

export function isLeaf(node: TreeNode): node is Leaf {
  return node.height === 0;
}

/** The least that a node away from the tree's edges holds. Under half, so a split is not undone by one removal. */
export function minimumFill(capacity: number): number {
  return Math.ceil(capacity * 0.375);
}

/** Whether a block is many times longer than the whole list. One of about 512 bytes never is. */
export function isWasteful(slots: number, length: number, bits: number): boolean {
  return slots >> 3 > length + 512 / bits;
}

export function blankLeaf(layout: Layout, slots: number, start: number, size: number): Leaf {
  return new Leaf(layout.owner, layout.type.allocate(slots), slots, start, size);
}

/** Calls `visit` for each leaf's share of a range, with the index of that share within the range. */
export function forEachLeafPart(
  node: TreeNode,
  from: number,
  to: number,
  visit: (leaf: Leaf, slot: number, count: number, index: number) => void,
  index = 0,
): void {
  if (from >= to) return;
  if (isLeaf(node)) {
    visit(node, node.start + from, to - from, index);
    return;
  }
  for (let child = node.childAt(from); child < node.children.length && node.startOf(child) < to; child++) {
    const start = node.startOf(child);
    const first = Math.max(from, start);
    forEachLeafPart(
      node.children[child],
      first - start,
      Math.min(to, node.ends[child]) - start,
      visit,
      index + first - from,
    );
  }
}
