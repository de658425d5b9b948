import { blankLeaf, eachShare, isLeaf, type Layout, type Leaf, type TreeNode } from "./nodes.js";
import { join, rootOf } from "./restructure.js";

/** The nodes that stand in more than one place, as those made by `repeat` do. */
function findRepeats(root: TreeNode): Set<TreeNode> {
  const seen = new Set<TreeNode>();
  const repeats = new Set<TreeNode>();
  const visit = (node: TreeNode): void => {
    if (seen.has(node)) repeats.add(node);
    else if (!isLeaf(node)) node.children.forEach(visit);
    seen.add(node);
  };
  visit(root);
  return repeats;
}

/** The elements `from` to `to` in blocks without spare slots. A block that is already so is kept. */
function packRange(layout: Layout, root: TreeNode, from: number, to: number): TreeNode | null {
  const leaves: Leaf[] = [];
  for (let index = from; index < to; index += layout.blockSize) {
    const size = Math.min(layout.blockSize, to - index);
    let packed: Leaf | undefined;
    eachShare(root, index, index + size, (leaf, _slot, count) => {
      if (count === size && leaf.slots === size) packed = leaf;
    });
    if (packed === undefined) {
      const block = blankLeaf(layout, size, 0, size);
      eachShare(root, index, index + size, ({ storage }, slot, count, at) => {
        layout.type.checkAttached(storage);
        layout.type.move(storage, slot, block.storage, at, count);
      });
      packed = block;
    }
    leaves.push(packed);
  }
  return leaves.length > 0 ? rootOf(layout, leaves) : null;
}

/** A tree of the same elements in full blocks. Repeated nodes stay, since writing them out would cost memory. */
export function pack(layout: Layout, root: TreeNode): TreeNode | null {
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
      // Neighbours are joined as one, because each join copies the nodes along its seam.
      while (repeats.has(children[end])) end++;
      packed = join(layout, packed, packRange(layout, root, done, start));
      packed = join(layout, packed, rootOf(layout, children.slice(first, end)));
      done = index + node.startOf(end);
    }
  };
  visit(root, 0);
  return join(layout, packed, packRange(layout, root, done, root.size));
}
