/** Combines two sets into a new tree. Subtrees that need no change are shared, not visited. */
import { OR } from "../../core/bits/logic.js";
import type { BitwiseOp } from "../../core/bits/words.js";
import { combineContainers } from "../containers/combine.js";
import { END_KEY, FULL } from "../containers/container.js";
import type { Workspace } from "../containers/workspace.js";
import type { SetNode } from "./branch.js";
import { buildTree, type TreeBuilder } from "./builder.js";
import { type ContainerCursor, sharedSubtree, TreeCursor } from "./cursor.js";

/**
 * Whether a cursor is at a stretch that can be handled all at once. That is so unless the other set must be inverted
 * there. `keepsAlone` says whether the result keeps the members that only the stretch has.
 */
function isAtSimpleStretch(cursor: ContainerCursor, keepsAlone: boolean, keepsBoth: boolean): boolean {
  return cursor.endKey > cursor.key + 1 && (keepsBoth || !keepsAlone);
}

/** Adds the result for a simple stretch, and returns the key after the stretch. */
function combineStretch(
  result: TreeBuilder,
  stretch: ContainerCursor,
  other: ContainerCursor,
  keepsAlone: boolean,
  keepsBoth: boolean,
): number {
  if (keepsAlone) result.add(FULL, stretch.key, stretch.endKey);
  else if (keepsBoth) result.addUpTo(other, stretch.endKey);
  return stretch.endKey;
}

/** Adds the result for two cursors that are at the same key, and returns the next key to look at. */
function combineAtKey(
  result: TreeBuilder,
  op: BitwiseOp,
  a: ContainerCursor,
  b: ContainerCursor,
  workspace: Workspace,
): number {
  const { keepsLeft, keepsRight, keepsBoth } = op;
  const shared = sharedSubtree(a, b);
  if (shared !== null) {
    if (keepsBoth) result.addSubtree(shared);
    return shared.endKey;
  }
  if (isAtSimpleStretch(a, keepsLeft, keepsBoth)) return combineStretch(result, a, b, keepsLeft, keepsBoth);
  if (isAtSimpleStretch(b, keepsRight, keepsBoth)) return combineStretch(result, b, a, keepsRight, keepsBoth);
  const endKey = Math.min(a.endKey, b.endKey);
  result.add(combineContainers(op, a.load(), b.load(), workspace), a.key, endKey);
  return endKey;
}

function combineAll(
  result: TreeBuilder,
  op: BitwiseOp,
  a: ContainerCursor,
  b: ContainerCursor,
  workspace: Workspace,
): void {
  for (let key = 0; key < END_KEY; ) {
    a.seek(key);
    b.seek(key);
    key = Math.max(a.key, b.key);
    if (a.key < key) {
      if (op.keepsLeft) result.addUpTo(a, key);
    } else if (b.key < key) {
      if (op.keepsRight) result.addUpTo(b, key);
    } else if (key < END_KEY) key = combineAtKey(result, op, a, b, workspace);
  }
}

/** Returns the tree of `a op b`. It shares subtrees with both operands. */
export function combineSets(op: BitwiseOp, a: ContainerCursor, b: ContainerCursor): SetNode | null {
  return buildTree((result, workspace) => combineAll(result, op, a, b, workspace));
}

export function uniteTrees(a: SetNode | null, b: SetNode | null): SetNode | null {
  return a === null || b === null ? (a ?? b) : combineSets(OR, new TreeCursor(a), new TreeCursor(b));
}
