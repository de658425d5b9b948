/** Logic on trees of flags that leaves alone, and keeps shared, whatever is all clear or all set. */
import { TOTAL } from "../element-type.js";
import type { WordLoops } from "../simd/flags.js";
import type { BlockTree } from "../tree/block-tree.js";
import { plant, release } from "../tree/cursor.js";
import { copyLeaf } from "../tree/distinct.js";
import { Branch, eachShare, isLeaf, Leaf, type TreeNode } from "../tree/nodes.js";
import { unowned } from "../tree/restructure.js";
import { foldNode, remember } from "../tree/summaries.js";
import { combine, invert } from "./logic.js";
import { type Tally, totalOf } from "./tree-counts.js";
import type { Terms, Words } from "./words.js";

function counted(node: TreeNode, cell: number): TreeNode {
  remember(node, TOTAL, cell * node.size);
  return node;
}

/** Makes nodes in the shape of present ones, and writes to none of those. */
class FlagRewriter {
  /** What each node became when it was cleared, set and inverted. */
  private readonly made = [0, 1, 2].map(() => new Map<TreeNode, TreeNode>());

  /** For each cell, the full node of each height. */
  private readonly towers: TreeNode[][] = [[], []];

  constructor(
    private readonly tree: BlockTree<Words>,
    private readonly tally: Tally,
  ) {}

  /** The shared form of a node that has turned out to be all clear or all set. */
  simplified(node: TreeNode): TreeNode {
    const total = totalOf(this.tree, this.tally, node);
    return total === 0 || total === node.size ? this.uniform(node, Math.sign(total)) : node;
  }

  uniform(node: TreeNode, cell: number): TreeNode {
    const full = this.fullNode(cell, node.height);
    if (full.size === node.size) return full;
    if (isLeaf(node)) return counted(new Leaf(null, (full as Leaf).storage, full.size, 0, node.size), cell);
    return this.once(cell, node, () =>
      counted(
        new Branch(
          null,
          node.children.map((child) => this.uniform(child, cell)),
        ),
        cell,
      ),
    );
  }

  /** `mine` combined with as many flags of `theirs`, from `offset` on. */
  combined(loops: WordLoops, terms: Terms, mine: TreeNode, theirs: TreeNode, offset: number): TreeNode {
    const { tree, tally } = this;
    const { size } = mine;
    while (!isLeaf(theirs) && theirs.size > size) {
      const child = theirs.childAt(offset);
      if (offset + size > theirs.ends[child]) break;
      offset -= theirs.startOf(child);
      theirs = theirs.children[child];
    }
    const apply = (a: number, b: number): number => (a & b & terms.both) ^ (a & terms.mine) ^ (b & terms.theirs);
    const myTotal = totalOf(tree, tally, mine);
    const a = Math.sign(myTotal);
    if (myTotal === a * size && apply(a, 0) === a && apply(a, 1) === a) return mine;
    if (mine === theirs) return apply(1, 1) === 1 ? mine : this.uniform(mine, 0);
    const cover = totalOf(tree, tally, theirs);
    const total =
      cover === 0
        ? 0
        : cover === theirs.size
          ? size
          : foldNode(tree.type, theirs, offset, offset + size, tally, undefined, null);
    const b = Math.sign(total);
    if (total === b * size) {
      if (apply(0, b) === apply(1, b)) return this.uniform(mine, apply(0, b));
      return apply(1, b) === 1 ? mine : this.inverted(mine);
    }
    if (!isLeaf(mine)) {
      const children = mine.children.map((child, at) =>
        this.combined(loops, terms, child, theirs, offset + mine.startOf(at)),
      );
      return this.simplified(new Branch(tree.owner, children));
    }
    const copy = copyLeaf(tree, mine);
    eachShare(theirs, offset, offset + size, ({ storage }, bit, count, at) =>
      combine(loops, terms, copy.storage as Words, copy.start + at, storage as Words, bit, count),
    );
    return this.simplified(copy);
  }

  private fullNode(cell: number, height: number): TreeNode {
    const { type, blockSize, fanOut } = this.tree;
    const tower = this.towers[cell];
    tower[0] ??= counted(new Leaf(null, type.allocate(blockSize).fill(-cell), blockSize, 0, blockSize), cell);
    while (tower.length <= height) tower.push(counted(new Branch(null, new Array(fanOut).fill(tower.at(-1))), cell));
    return tower[height];
  }

  private inverted(node: TreeNode): TreeNode {
    const total = totalOf(this.tree, this.tally, node);
    if (total === 0 || total === node.size) return this.uniform(node, 1 - Math.sign(total));
    return this.once(2, node, () => {
      if (!isLeaf(node))
        return new Branch(
          null,
          node.children.map((child) => this.inverted(child)),
        );
      const copy = copyLeaf(unowned(this.tree), node);
      invert(copy.storage as Words, copy.start, copy.start + copy.size);
      return copy;
    });
  }

  private once(kind: number, node: TreeNode, make: () => TreeNode): TreeNode {
    const result = this.made[kind].get(node) ?? make();
    this.made[kind].set(node, result);
    return result;
  }
}

/** Combines `other`, a tree of the same length that is not empty, into `tree`. */
export function combineTrees(
  loops: WordLoops,
  tally: Tally,
  terms: Terms,
  tree: BlockTree<Words>,
  other: BlockTree<Words>,
): void {
  const theirs = release(other) as TreeNode;
  const root = new FlagRewriter(tree, tally).combined(loops, terms, release(tree) as TreeNode, theirs, 0);
  plant(tree, root);
  tree.mayRepeat = true;
}
