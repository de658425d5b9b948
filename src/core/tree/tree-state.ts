/**
 * The state of a big list's tree: a root, a cursor, and up to three pinned leaves.
 *
 * The tree is a B+tree counted by elements. Leaves hold the elements, and each branch records in `ends` the cumulative
 * sizes of its children. Two shortcuts let most calls avoid a descent from the root:
 *
 * - The cursor remembers the leaf that was used last, and the range of indexes in that leaf.
 * - A pinned leaf is ready for writing: the tree owns the leaf and the path to it, and their summaries are cleared. The
 *   first leaf, the last leaf and one inner leaf can be pinned at the same time.
 *
 * An edit in a pinned leaf updates only that leaf's `size`. The counts in the branches above are deferred, and the
 * leaf's `counted` is the size that they still assume. In this tree, one element has been added to `front` and two to
 * `inner`:
 *
 *                       root: ends = [4, 10, 15, 18]
 *                   +-----------+-----+-----+-----------+
 *                   |           |           |           |
 *     pinned as   front         -         inner        back
 *     counted       4           6           5           3
 *     size          5           6           7           3
 *     indexes      0-4         5-10       11-17       18-20
 *                                           ^
 *                                         cursor: from = 11, to = 18
 *
 * `flushCounts` applies the deferred counts before anything reads the branches. Here it sets `ends` to [5, 11, 18, 21].
 * leaf-edits.ts describes an insert, and nodes.ts describes copy on write.
 */
import type { RawArray } from "../raw.js";
import type { Store } from "../store/store.js";
import type { LeafTable } from "./leaf-table.js";
import { type Layout, Leaf, type Owner, type TreeNode } from "./nodes.js";

/** What may be done to the cursor's leaf. Each level includes the ones before it. `RESIZE` needs a pinned leaf. */
export const READ = 0;
export const OVERWRITE = 1;
export const RESIZE = 2;
export type Access = typeof READ | typeof OVERWRITE | typeof RESIZE;

/** The placeholder for "no leaf". It has no elements and no slots, so nothing is ever written to it. */
export const NO_LEAF: Leaf = new Leaf(null, new Uint8Array(0), 0, 0, 0);

/** Returns whether `front`, `back` or `inner` is a real leaf. Comparing with `NO_LEAF` would fail in a deep clone. */
export function isPinned(leaf: Leaf): boolean {
  return leaf.slots > 0;
}

/** The part of a `BlockTree` that the tree's algorithms use. */
export interface TreeState extends Store<RawArray>, Omit<Layout, "type"> {
  /** The tree's token. The tree may write only to nodes that carry it. */
  owner: Owner;
  root: TreeNode | null;
  /** Whether a node may appear in more than one place in this tree, as after `repeat`. */
  mayRepeat: boolean;

  /**
   * The cursor. Its leaf holds at least the indexes from `from` up to `to`, and element `i` is in slot `i + offset`.
   * Setting `to` to 0 makes the next `locate` move the cursor.
   */
  leaf: Leaf;
  from: number;
  to: number;
  offset: number;
  access: Access;

  /** The pinned first, last and inner leaves. Each is `NO_LEAF` if no such leaf is pinned. */
  front: Leaf;
  back: Leaf;
  inner: Leaf;
  /** Whether a leaf was dropped at that end since a leaf was last added there. See `extend` in leaf-edits.ts. */
  lostFront: boolean;
  lostBack: boolean;

  /**
   * A flat table of the leaves for random access. It is built on demand, and dropped when a leaf is resized or
   * replaced.
   */
  table: LeafTable | null;
  /** The number of descents to a distant leaf since the table was last dropped. It decides when to build the table. */
  jumps: number;
}
