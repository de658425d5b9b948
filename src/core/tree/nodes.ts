/**
 * The nodes of a big list's tree, which trees share by copy on write.
 *
 * Each tree has a token, and each node carries the token of its owner. A tree writes only to nodes that carry its
 * current token. To share its nodes, a tree takes a new token, so that no tree owns them any more. A write then copies
 * the nodes on the path to its leaf. There are no reference counts. Here the tokens are in parentheses:
 *
 *     B is a copy of A                  A has then written to leaf Y
 *
 *       B (b)   A (a)                     B (b)                A (a)
 *           \   /                           |                    |
 *          R (old)                       R (old)               R' (a)
 *          /     \                       /     \               /    \
 *     X (old)   Y (old)             X (old)   Y (old)     X (old)   Y' (a)
 *                                      ^---- the same leaf ---^
 */
import type { ElementType } from "../element-type.js";
import type { RawArray } from "../raw.js";
import type { BlockView } from "../store/block-view.js";

/** A tree's token. A node whose owner is `null` may not be written to by any tree. */
export type Owner = object | null;

export type TreeNode = Leaf | Branch;

/**
 * The cached aggregates of a node's elements, indexed by `Measure.summaryIndex`. A node has a summary only if all nodes below
 * it do. Taking a leaf for writing clears the summaries on the path to it.
 */
export type Summary = unknown[];

/** The settings needed to create nodes for a tree. */
export interface Layout {
  readonly type: ElementType;
  /** The maximum number of elements in a leaf. */
  readonly blockSize: number;
  /** The maximum number of children of a branch. */
  readonly fanOut: number;
  readonly owner: Owner;
}

/** A leaf holds `size` contiguous elements, from slot `start` of its block: a storage array with `slots` slots. */
export class Leaf {
  readonly height = 0;
  readonly owner: Owner;
  readonly storage: RawArray;
  readonly slots: number;
  start = 0;
  size = 0;
  /** The size that the branches above have recorded. It can differ from `size` while the leaf is pinned. */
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

/** An inner node. All of its children have the same height. */
export class Branch {
  readonly height: number;
  size = 0;
  /** `ends[i]` counts the elements of children 0 to `i`. */
  readonly ends: number[] = [];
  /** Children per element, for `childAt`. It ignores the last child, which is short in a list filled by `push`. */
  private density = 0.5;
  summary: Summary | null = null;
  /** The child that the last descent for writing took. Following these from the root leads to the pinned inner leaf. */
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

  /** Returns which child holds element `index`. Children have similar sizes, so a proportional guess is close. */
  childAt(index: number): number {
    const ends = this.ends;
    let child = Math.min((index * this.density) | 0, ends.length - 1);
    while (ends[child] <= index) child++;
    while (child > 0 && ends[child - 1] > index) child--;
    return child;
  }

  /** Returns the index, within this branch, of a child's first element. */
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

/**
 * Returns the minimum number of elements or children in a node that is not on the tree's left or right edge. It is less
 * than half the capacity, so that one removal does not undo a split.
 */
export function minimumFill(capacity: number): number {
  return Math.ceil(capacity * 0.375);
}

/** Returns whether a block is over eight times as long as the whole list. A block of up to 512 bytes never is. */
export function isWasteful(slots: number, length: number, bits: number): boolean {
  return slots >> 3 > length + 512 / bits;
}

/** Allocates a leaf whose elements the caller will fill in. */
export function blankLeaf(layout: Layout, slots: number, start: number, size: number): Leaf {
  return new Leaf(layout.owner, layout.type.allocate(slots), slots, start, size);
}

/** Calls `visit` for the part of a range that lies in each leaf. `index` is that part's position within the range. */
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
