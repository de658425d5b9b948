/** Questions about one value or rank, each answered in O(log n). Values are below 2^40. */
import { BITMAP, CHUNK_SIZE, Container, keyOf, lowOf } from "../containers/container.js";
import { hasBit, hasInUnits, nextLow, previousLow, rankLow, selectLow } from "../containers/queries.js";
import { ceilingLeaf, floorLeaf, isBranch, type SetNode } from "./branch.js";
import { Segment } from "./segment.js";

export function hasMember(root: SetNode, value: number): boolean {
  const key = keyOf(value);
  if (key < root.firstKey || key >= root.endKey) return false;
  const leaf = floorLeaf(root, key);
  const entry = leaf.floorFrom(0, key);
  if (key !== leaf.keyAt(entry)) return key < leaf.endKeyAt(entry);
  const kind = leaf.kindAt(entry);
  if (kind === BITMAP) return hasBit(leaf.words, lowOf(value));
  return hasInUnits(kind, leaf.units, leaf.payloadStart(entry), leaf.valuesEnd(entry), lowOf(value));
}

/** Returns the smallest member at or after `from`, or -1. */
export function nextMember(root: SetNode, from: number): number {
  const wanted = keyOf(from);
  if (wanted >= root.endKey) return -1;
  const leaf = ceilingLeaf(root, wanted);
  const entry = leaf.ceilingFrom(0, wanted);
  const key = Math.max(leaf.keyAt(entry), wanted);
  const low = nextLow(leaf.load(entry, new Container()), key === wanted ? lowOf(from) : 0);
  return low >= 0 ? CHUNK_SIZE * key + low : nextMember(root, CHUNK_SIZE * (key + 1));
}

/** Returns the largest member at or before `from`, or -1. */
export function previousMember(root: SetNode, from: number): number {
  const wanted = keyOf(from);
  if (from < 0 || wanted < root.firstKey) return -1;
  const leaf = floorLeaf(root, wanted);
  const entry = leaf.floorFrom(0, wanted);
  const key = Math.min(leaf.endKeyAt(entry) - 1, wanted);
  const low = previousLow(leaf.load(entry, new Container()), key === wanted ? lowOf(from) : CHUNK_SIZE - 1);
  return low >= 0 ? CHUNK_SIZE * key + low : previousMember(root, CHUNK_SIZE * key - 1);
}

/** Returns the smallest value at or after `from` that is not a member. */
export function nextAbsent(root: SetNode, from: number): number {
  for (;;) {
    const key = keyOf(from);
    const { isPresent, end, leaf, entry } = new Segment(floorLeaf(root, key), key, lowOf(from), CHUNK_SIZE);
    if (!isPresent) return from;
    if (end < CHUNK_SIZE) return CHUNK_SIZE * key + end;
    from = CHUNK_SIZE * leaf.endKeyAt(entry);
  }
}

/** Counts the members below `value`. */
export function rankMember(node: SetNode, value: number): number {
  const key = keyOf(value);
  let rank = 0;
  while (isBranch(node)) {
    if (key >= node.middleKey) rank += node.leftCardinality;
    node = key < node.middleKey ? node.left : node.right;
  }
  const entry = node.ceilingFrom(0, key);
  for (let earlier = 0; earlier < entry; earlier++) rank += node.membersAt(earlier);
  if (entry === node.entryCount || key < node.keyAt(entry)) return rank;
  return rank + CHUNK_SIZE * (key - node.keyAt(entry)) + rankLow(node.load(entry, new Container()), lowOf(value));
}

/** Returns the member that has `rank` smaller ones. The rank must be less than the tree's cardinality. */
export function selectMember(node: SetNode, rank: number): number {
  while (isBranch(node)) {
    const isRight = rank >= node.leftCardinality;
    if (isRight) rank -= node.leftCardinality;
    node = isRight ? node.right : node.left;
  }
  let entry = 0;
  for (; rank >= node.membersAt(entry); entry++) rank -= node.membersAt(entry);
  return CHUNK_SIZE * (node.keyAt(entry) + keyOf(rank)) + selectLow(node.load(entry, new Container()), lowOf(rank));
}
