import type { RawArray } from "../raw.js";
import type { Store } from "../store/store.js";
import type { LeafTable } from "./leaf-table.js";
import { type Layout, Leaf, type Owner, type TreeNode } from "./nodes.js";

/** What may be done to the cursor's leaf. Only one that is held may be resized. */
export const READ = 0;
export const OVERWRITE = 1;
export const RESIZE = 2;
export type Access = typeof READ | typeof OVERWRITE | typeof RESIZE;

/** Stands for a leaf that is not held. It has no elements and no room, so nothing is ever written to it. */
export const NO_LEAF: Leaf = new Leaf(null, new Uint8Array(0), 0, 0, 0);

/** It does not go by identity, which a deep clone would lose. */
export function isPinned(leaf: Leaf): boolean {
  return leaf.slots > 0;
}

/**
 * A `BlockTree` as its algorithms see it: a root, a cursor on one leaf, and up to three leaves that are held for
 * writing. An edit within a held leaf needs no descent. It updates that leaf alone, and `flushCounts` brings the counts above
 * it up to date before anything else looks at them.
 */
export interface TreeState extends Store<RawArray>, Omit<Layout, "type"> {
  owner: Owner;
  root: TreeNode | null;
  /** Whether a node may stand in more than one place. */
  mayRepeat: boolean;

  /** The cursor's leaf holds at least the elements `from` to `to`, and element `i` is in slot `i + offset`. */
  leaf: Leaf;
  from: number;
  to: number;
  offset: number;
  access: Access;

  /** The first leaf, the last and an inner one. A held leaf and the path to it are the tree's own. */
  front: Leaf;
  back: Leaf;
  inner: Leaf;
  /** Whether a leaf was dropped at that end since one was last added there. */
  lostFront: boolean;
  lostBack: boolean;

  table: LeafTable | null;
  /** The descents to a distant leaf since the last edit. */
  jumps: number;
}
