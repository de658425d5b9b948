import { AND, AND_NOT, OR, XOR } from "../core/bits/logic.js";
import { type BitwiseOp, WORD_BITS } from "../core/bits/words.js";
import { MAX_BIG_LENGTH } from "../core/limits.js";
import type { BooleanList } from "../core/list/types.js";
import type { Backing } from "./backing.js";
import { CHUNK_SIZE, keyOf, lowOf } from "./containers/container.js";
import { exportValues } from "./containers/export.js";
import { type MemberFilter, type Piece, readPieces } from "./pieces.js";
import { combineSets } from "./tree/algebra.js";
import { cardinalityOf, floorLeaf, type SetNode } from "./tree/branch.js";
import { countCommonMembers, isSubset } from "./tree/compare.js";
import { type ContainerCursor, KeyRangeCursor, TreeCursor } from "./tree/cursor.js";
import { type EditableTree, flipInPlace } from "./tree/edit.js";
import { EDITS_PER_REBUILD, Editor } from "./tree/editor.js";
import { flagsOfTree } from "./tree/flags.js";
import { MemberIterator } from "./tree/iterator.js";
import type { ContainerLeaf, Owner } from "./tree/leaf.js";
import { TreeAccumulator, treeOfRange, treeOfValues } from "./tree/load.js";
import { hasMember, nextAbsent, nextMember, previousMember, rankMember, selectMember } from "./tree/queries.js";
import { Segment } from "./tree/segment.js";
import { shiftTree } from "./tree/shift.js";

const ANY_MEMBER: MemberFilter = { max: MAX_BIG_LENGTH - 1, accepts: () => false };

/** Stores members in a tree of compressed containers. Sets share subtrees, and copy a leaf before they write to it. */
export class SparseMembers implements Backing, EditableTree {
  /**
   * When a garbage collection finds no object of a class alive, V8 discards all optimised code that has seen one. These
   * objects keep the short-lived classes alive. Without them, queries on a bitmap index take a fifth longer.
   */
  static readonly LIVE_SHAPES: readonly object[] = [
    new TreeCursor(null),
    new MemberIterator({ root: null, version: 0 }, 0),
  ];

  /** Counts changes, for iterators. Every change writes this first, so a frozen set throws before it is harmed. */
  version = 0;
  size = 0;
  owner: Owner = null;
  tail: ContainerLeaf | null = null;

  constructor(public root: SetNode | null = null) {
    if (root !== null) this.size = cardinalityOf(root);
  }

  /** Makes a sparse backing with the members of any other. */
  static from(source: Backing): SparseMembers {
    if (source instanceof SparseMembers) return source.copy();
    return new SparseMembers(source.withContainers((cursor) => combineSets(OR, new TreeCursor(null), cursor)));
  }

  get maxMember(): number {
    return MAX_BIG_LENGTH - 1;
  }

  get bound(): number {
    return this.root === null ? 0 : CHUNK_SIZE * this.root.endKey;
  }

  has(value: number): boolean {
    return this.root !== null && hasMember(this.root, value);
  }

  next(from: number): number {
    return from < this.bound ? nextMember(this.root as SetNode, from) : -1;
  }

  previous(from: number): number {
    return this.root === null ? -1 : previousMember(this.root, Math.min(from, this.maxMember));
  }

  last(): number {
    return this.previous(this.maxMember);
  }

  endOfRun(member: number): number {
    return nextAbsent(this.root as SetNode, member);
  }

  rank(value: number): number {
    return value < this.bound ? rankMember(this.root as SetNode, value) : this.size;
  }

  select(rank: number): number {
    return selectMember(this.root as SetNode, rank);
  }

  values(from: number): IterableIterator<number> {
    return new MemberIterator(this, from);
  }

  exportTo(target: Uint32Array, first: number): void {
    const cursor = this.containers();
    for (let to = 0, key = keyOf(first), from = lowOf(first); to < target.length; key = cursor.key + 1, from = 0) {
      cursor.seek(key);
      to = exportValues(cursor.load(), from, cursor.key << 16, target, to);
    }
  }

  containers(): TreeCursor {
    return new TreeCursor(this.root);
  }

  withContainers<Result>(use: (cursor: ContainerCursor) => Result): Result {
    return use(this.containers());
  }

  share(): void {
    // A frozen set cannot give up its leaves, but it can never write to them either.
    if (this.owner !== null && !Object.isFrozen(this)) this.owner = this.tail = null;
  }

  countCommon(other: Backing, enough: number): number {
    if (this.isApartFrom(other)) return 0;
    return other.withContainers((cursor) => countCommonMembers(this.containers(), cursor, enough));
  }

  isSubsetOf(other: Backing): boolean {
    return other.withContainers((cursor) => isSubset(this.containers(), cursor));
  }

  put(value: number, isMember: boolean): boolean {
    this.version++;
    if (isMember && this.tail?.tryAppend(value)) {
      this.size++;
      return true;
    }
    return this.searchAndPut(value, isMember);
  }

  putAll(values: Iterable<unknown>, filter: MemberFilter, isMember: boolean): void {
    const op = isMember ? OR : AND_NOT;
    let trees: TreeAccumulator | undefined;
    readPieces(values, filter, (piece, count, isLast) => {
      if (isLast && trees === undefined) {
        this.combinePiece(op, piece, count);
        return;
      }
      trees ??= new TreeAccumulator();
      trees.add(treeOfValues(piece, count));
      if (isLast) this.combine(op, new SparseMembers(trees.finish()));
    });
  }

  combine(op: BitwiseOp, other: Backing): void {
    if (op === AND && this.isApartFrom(other)) this.clear();
    else if (op === AND || op === XOR || !this.isMuchLargerThan(other.size)) this.mergeSet(op, other);
    else if (other instanceof SparseMembers) this.editContainers(op, other);
    else if (other.size > EDITS_PER_REBUILD + other.bound / WORD_BITS) this.mergeSet(op, other);
    // A dense set with fewer members than words is read faster value by value than as bitmaps.
    else this.putAll(other.values(0), ANY_MEMBER, op === OR);
  }

  combineRange(op: BitwiseOp, first: number, end: number): void {
    const stop = Math.min(end, MAX_BIG_LENGTH);
    if (first >= stop) return;
    this.edit(op, (editor) => {
      const rest = this.root === null ? first : editor.editRange(first, stop);
      if (rest < stop) this.mergeTree(op, treeOfRange(rest, stop));
    });
  }

  clear(): void {
    this.setRoot(null);
  }

  copy(): SparseMembers {
    this.share();
    return new SparseMembers(this.root);
  }

  combined(op: BitwiseOp, other: Backing): SparseMembers {
    const result = this.copy();
    // Every leaf that the result edits has to be copied first, so edits pay only for a far smaller operand.
    if (op === AND || this.isMuchLargerThan(EDITS_PER_REBUILD * other.size)) result.combine(op, other);
    else result.mergeSet(op, other);
    return result;
  }

  shifted(offset: number): SparseMembers {
    return new SparseMembers(shiftTree(this.root, offset));
  }

  toFlags(length: number): BooleanList {
    return flagsOfTree(this.root, length);
  }

  /** Whether all keys of one set are below those of the other. Finding that out with cursors takes several times as long. */
  private isApartFrom(other: Backing): boolean {
    const { root: left } = this;
    const right = other instanceof SparseMembers ? other.root : left;
    return left === null || right === null || left.endKey <= right.firstKey || right.endKey <= left.firstKey;
  }

  /** Whether a change of `count` members may leave most leaves untouched, so that editing can be less work than merging. */
  private isMuchLargerThan(count: number): boolean {
    return this.root !== null && (count <= EDITS_PER_REBUILD || 4 * count < this.size);
  }

  private searchAndPut(value: number, isMember: boolean): boolean {
    if (this.has(value) === isMember) return false;
    const key = keyOf(value);
    const low = lowOf(value);
    const segment = this.root === null ? null : new Segment(floorLeaf(this.root, key), key, low, low + 1);
    if (segment === null || !flipInPlace(this, segment)) this.mergeTree(XOR, treeOfRange(value, value + 1));
    return true;
  }

  private combinePiece(op: BitwiseOp, piece: Piece, count: number): void {
    this.edit(op, (editor) => {
      const rest = this.isMuchLargerThan(count) ? editor.editValues(piece, count) : count;
      if (rest > 0) this.mergeTree(op, treeOfValues(piece, rest));
    });
  }

  private editContainers(op: BitwiseOp, other: SparseMembers): void {
    // Sharing first also keeps the operand from changing under the editor when it is this set.
    other.share();
    const operand = other.root;
    this.edit(op, (editor) => {
      const rest = editor.editContainers(operand);
      if (rest.length > 0) this.merge(op, new KeyRangeCursor(new TreeCursor(operand), rest));
    });
  }

  /** Runs the steps of a bulk change, and undoes their edits if they fail. A merge must be the last step. */
  private edit(op: BitwiseOp, steps: (editor: Editor) => void): void {
    this.version++;
    const editor = new Editor(this, op);
    try {
      steps(editor);
    } catch (error) {
      editor.undo();
      throw error;
    }
  }

  private mergeSet(op: BitwiseOp, other: Backing): void {
    other.share();
    other.withContainers((cursor) => this.merge(op, cursor));
  }

  /** Merges a tree that no set owns. */
  private mergeTree(op: BitwiseOp, tree: SetNode | null): void {
    if (this.root === null && op.keepsRight) this.setRoot(tree);
    else this.merge(op, new TreeCursor(tree));
  }

  /** Rebuilds the leaves that the operand touches, and keeps the others. */
  private merge(op: BitwiseOp, operand: ContainerCursor): void {
    this.setRoot(combineSets(op, this.containers(), operand));
  }

  private setRoot(root: SetNode | null): void {
    this.version++;
    this.root = root;
    this.size = root === null ? 0 : cardinalityOf(root);
    this.tail = null;
  }
}
