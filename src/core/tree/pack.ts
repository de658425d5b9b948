import { findRepeats } from "./distinct.js";
import { blankLeaf, isLeaf, type Leaf, type TreeNode } from "./nodes.js";
import { join, rootOf } from "./restructure.js";
import type { TreeState } from "./tree-state.js";

/**
 * Returns a subtree of the elements `from` to `to`, in blocks with no spare slots. It reuses leaves that already fit.
 */
function packRange(tree: TreeState, from: number, to: number): TreeNode | null {
  const leaves: Leaf[] = [];
  for (let index = from; index < to; index += tree.blockSize) {
    const size = Math.min(tree.blockSize, to - index);
    tree.locate(index);
    let { leaf } = tree;
    if (tree.from !== index || leaf.size !== size || leaf.slots !== size) {
      leaf = blankLeaf(tree, size, 0, size);
      tree.copyOut(index, size, leaf.storage, 0);
    }
    leaves.push(leaf);
  }
  return leaves.length > 0 ? rootOf(tree, leaves) : null;
}

/**
 * Returns a tree of the same elements in full blocks. Repeated nodes are kept, since expanding them would cost memory.
 */
export function pack(tree: TreeState, root: TreeNode): TreeNode | null {
  const repeats = findRepeats(root);
  let packed: TreeNode | null = null;
  let done = 0;
  const visit = (node: TreeNode, index: number): void => {
    if (isLeaf(node)) return;
    const children = node.children;
    for (let first = 0, end = 1; first < children.length; first = end++) {
      const start = index + node.startOf(first);
      if (!repeats.has(children[first])) {
        visit(children[first], start);
        continue;
      }
      // Adjacent repeated nodes are joined as one subtree, because each join copies the nodes along the joined edges.
      while (repeats.has(children[end])) end++;
      packed = join(tree, packed, packRange(tree, done, start));
      packed = join(tree, packed, rootOf(tree, children.slice(first, end)));
      done = index + node.startOf(end);
    }
  };
  visit(root, 0);
  return join(tree, packed, packRange(tree, done, root.size));
}
