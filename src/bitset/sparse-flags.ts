import { OR } from "../core/bits/logic.js";
import { totalOf } from "../core/bits/tree-counts.js";
import { combineTrees, FlagRewriter } from "../core/bits/tree-logic.js";
import type { Terms, Words } from "../core/bits/words.js";
import { MAX_BIG_LENGTH } from "../core/limits.js";
import type { ReadonlyBooleanList } from "../core/list/types.js";
import { plant, release } from "../core/tree/cursor.js";
import { copyLeaf } from "../core/tree/distinct.js";
import { Branch, isLeaf, type Leaf, type TreeNode } from "../core/tree/nodes.js";
import { repeat } from "../core/values.js";
import { BooleanBigList } from "../generated/boolean-big-list.js";
import { LOOPS, TALLY } from "../generated/elements/boolean.js";
import type { Backing } from "./backing.js";

let allClear: BooleanBigList | undefined;

/**
 * Flags in a big list of the greatest length. Its tree never changes shape, so the nodes of any two match one to one,
 * and a node that is all clear or all set is always the one that every tree shares.
 */
export class SparseFlags implements Backing {
  readonly max = MAX_BIG_LENGTH - 1;
  readonly list: BooleanBigList;

  constructor(
    list?: BooleanBigList,
    public size = 0,
  ) {
    allClear ??= new BooleanBigList(repeat(false, MAX_BIG_LENGTH));
    this.list = list ?? allClear.copy();
  }

  static of(flags: ReadonlyBooleanList): SparseFlags {
    const sparse = new SparseFlags();
    sparse.combineWithList(OR, flags);
    return sparse;
  }

  reach(): void {}

  put(value: number, isMember: boolean): boolean {
    const { list } = this;
    const tree = list._store;
    if (list.getQuick(value) === isMember) return false;
    list.setQuick(value, isMember);
    // This also leaves the tree counted, so the next write corrects the counts rather than clearing them.
    this.recount();
    tree.locate(value);
    const { leaf, from } = tree;
    if (totalOf(tree, TALLY, leaf) === (isMember ? leaf.size : 0)) this.fill(from, from + leaf.size, isMember);
    return true;
  }

  fill(first: number, end: number, isMember: boolean): void {
    const tree = this.list._store;
    const rewriter = new FlagRewriter(tree, TALLY);
    const cell = isMember ? 1 : 0;
    const paint = (node: TreeNode, from: number, to: number): TreeNode => {
      if (to <= 0 || from >= node.size) return node;
      if ((from <= 0 && to >= node.size) || totalOf(tree, TALLY, node) === cell * node.size)
        return rewriter.uniform(node, cell);
      if (!isLeaf(node)) {
        const children = node.children.map((child, at) => paint(child, from - node.startOf(at), to - node.startOf(at)));
        return rewriter.simplified(new Branch(tree.owner, children));
      }
      const copy = copyLeaf(tree, node);
      tree.type.fill(copy.storage as Words, Math.max(from, 0), Math.min(to, node.size), cell);
      return rewriter.simplified(copy);
    };
    this.list._commit(0);
    if (first < end) plant(tree, paint(this.root(), first, end));
    this.recount();
  }

  combine(terms: Terms, other: Backing): void {
    this.combineWithList(terms, other.list);
  }

  countCommon(other: Backing): number {
    if (!(other instanceof SparseFlags)) return other.countCommon(this);
    return this.countCommonIn(this.root(), other.root());
  }

  copy(): SparseFlags {
    return new SparseFlags(this.list.copy(), this.size);
  }

  clear(): void {
    this.fill(0, MAX_BIG_LENGTH, false);
  }

  private root(): TreeNode {
    return release(this.list._store) as TreeNode;
  }

  private recount(): void {
    this.size = totalOf(this.list._store, TALLY, this.root());
  }

  private combineWithList(terms: Terms, flags: ReadonlyBooleanList): void {
    const isBig = flags instanceof BooleanBigList;
    const padded = isBig && flags.length === MAX_BIG_LENGTH ? flags : isBig ? flags.copy() : new BooleanBigList(flags);
    if (padded.length < MAX_BIG_LENGTH) padded.resize(MAX_BIG_LENGTH);
    this.list._commit(0);
    combineTrees(LOOPS, TALLY, terms, this.list._store, padded._store);
    this.recount();
  }

  private countCommonIn(a: TreeNode, b: TreeNode): number {
    const mine = totalOf(this.list._store, TALLY, a);
    const theirs = totalOf(this.list._store, TALLY, b);
    if (a === b || Math.min(mine, theirs) === 0 || Math.max(mine, theirs) === a.size) return Math.min(mine, theirs);
    if (isLeaf(a)) return LOOPS.countCommon(a.storage as Words, 0, (b as Leaf).storage as Words, 0, a.size >>> 5);
    let total = 0;
    for (let child = 0; child < a.children.length; child++)
      total += this.countCommonIn(a.children[child], (b as Branch).children[child]);
    return total;
  }
}
