import { AND_NOT, XOR } from "../core/bits/logic.js";
import type { Terms } from "../core/bits/words.js";
import { MAX_BIG_LENGTH } from "../core/limits.js";
import type { BooleanList } from "../core/list/types.js";
import type { Backing, MemberTest } from "./backing.js";
import { SPAN } from "./containers/container.js";
import { keepsCommon, keepsMine, keepsTheirs } from "./terms.js";
import { combineSets, countCommonMembers, isWithin } from "./tree/algebra.js";
import type { SetNode } from "./tree/branch.js";
import { TreeBuilder } from "./tree/builder.js";
import { type Containers, TreeCursor } from "./tree/cursor.js";
import { editInPlace } from "./tree/edit.js";
import { flagsOfTree } from "./tree/flags.js";
import { MemberIterator } from "./tree/iterator.js";
import type { Token } from "./tree/leaf.js";
import { treeOfRange, treeOfValues, unite } from "./tree/load.js";
import { hasMember, nextMember, previousMember, rankMember, selectMember } from "./tree/queries.js";

/** Up to this many are put one by one. Building their leaves anew makes uniting many small sets several times slower. */
const MAX_PUT_MEMBERS = 64;

/** Members in a tree of compressed containers, which sets share until one of them writes. */
export class SparseMembers implements Backing {
  /**
   * When a collection finds no object of a class alive, V8 throws away all optimised code that has seen one. Without these,
   * work on bitmap indexes loses a fifth.
   */
  static readonly specimens: readonly object[] = [
    new TreeBuilder(),
    new TreeCursor(null),
    new MemberIterator({ root: null, version: 0 }),
  ];

  /** Counts changes, so that an iterator knows when to find its place again. */
  version = 0;
  private token: Token = null;

  constructor(public root: SetNode | null = null) {}

  get max(): number {
    return MAX_BIG_LENGTH - 1;
  }

  get size(): number {
    return this.root === null ? 0 : this.root.size;
  }

  get bound(): number {
    return this.root === null ? 0 : SPAN * this.root.endKey;
  }

  has(value: number): boolean {
    return this.root !== null && hasMember(this.root, value);
  }

  next(from: number): number {
    return from < this.bound ? nextMember(this.root as SetNode, from) : -1;
  }

  previous(from: number): number {
    return this.root === null ? -1 : previousMember(this.root, Math.min(from, this.max));
  }

  rank(value: number): number {
    return value < this.bound ? rankMember(this.root as SetNode, value) : this.size;
  }

  select(rank: number): number {
    return selectMember(this.root as SetNode, rank);
  }

  values(): IterableIterator<number> {
    return new MemberIterator(this);
  }

  containers(): Containers {
    return new TreeCursor(this.root);
  }

  lendContainers(): Containers {
    return new TreeCursor(this.share());
  }

  countCommon(other: Backing, enough: number): number {
    return this.isApartFrom(other) ? 0 : countCommonMembers(this.containers(), other.containers(), enough);
  }

  isSubsetOf(other: Backing): boolean {
    return isWithin(this.containers(), other.containers());
  }

  put(value: number, isMember: boolean): boolean {
    if (this.has(value) === isMember) return false;
    this.token ??= {};
    const edited = this.root === null ? null : editInPlace(this.root, this.token, value, isMember);
    if (edited === null) this.combineRange(XOR, value, value + 1);
    else this.plant(edited);
    return true;
  }

  putAll(values: Iterable<unknown>, isWanted: MemberTest, isMember: boolean): void {
    const tree = treeOfValues(values, isWanted);
    if (isMember) this.plant(unite(this.root, tree));
    else this.combineWith(AND_NOT, new TreeCursor(tree));
  }

  combine(terms: Terms, other: Backing): void {
    if (!keepsMine(terms) && this.isApartFrom(other)) this.clear();
    else if (keepsMine(terms) && other.size <= MAX_PUT_MEMBERS && other.size < this.size) this.putEach(terms, other);
    else this.combineWith(terms, other.lendContainers());
  }

  combineRange(terms: Terms, first: number, end: number): void {
    this.combineWith(terms, new TreeCursor(treeOfRange(first, Math.min(end, MAX_BIG_LENGTH))));
  }

  clear(): void {
    this.plant(null);
  }

  copy(): SparseMembers {
    return new SparseMembers(this.share());
  }

  toFlags(length: number): BooleanList {
    return flagsOfTree(this.root, length);
  }

  /** Whether the keys of one all come before those of the other. Finding that out by cursors takes several times as long. */
  private isApartFrom(other: Backing): boolean {
    const { root } = this;
    const theirs = other instanceof SparseMembers ? other.root : root;
    return root === null || theirs === null || root.endKey <= theirs.firstKey || theirs.endKey <= root.firstKey;
  }

  /** Gives up the right to write to any present node. */
  private share(): SetNode | null {
    this.token = null;
    return this.root;
  }

  /** Once shared, the old nodes stay as they are, so undoing is going back to the old root. */
  private putEach(terms: Terms, other: Backing): void {
    const root = this.share();
    try {
      for (const value of other.values()) this.put(value, this.has(value) ? keepsCommon(terms) : keepsTheirs(terms));
    } catch (error) {
      this.plant(root);
      throw error;
    }
  }

  private combineWith(terms: Terms, other: Containers): void {
    this.plant(combineSets(terms, this.containers(), other));
  }

  private plant(root: SetNode | null): void {
    this.root = root;
    this.version++;
  }
}
