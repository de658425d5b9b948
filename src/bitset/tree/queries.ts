/** Questions about one value or rank, each in O(log n). Values are below 2^40. */
import { BITMAP, Container, keyOf, lowOf, SPAN } from "../containers/container.js";
import { hasBit, hasInUnits, nextLow, previousLow, rankLow, selectLow } from "../containers/queries.js";
import { ceilingLeaf, floorLeaf, isBranch, type SetNode } from "./branch.js";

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

export function nextMember(root: SetNode, from: number): number {
  const wanted = keyOf(from);
  if (wanted >= root.endKey) return -1;
  const leaf = ceilingLeaf(root, wanted);
  const entry = leaf.ceilingFrom(0, wanted);
  const key = Math.max(leaf.keyAt(entry), wanted);
  const low = nextLow(leaf.load(entry, new Container()), key === wanted ? lowOf(from) : 0);
  return low >= 0 ? SPAN * key + low : nextMember(root, SPAN * (key + 1));
}

export function previousMember(root: SetNode, from: number): number {
  const wanted = keyOf(from);
  if (from < 0 || wanted < root.firstKey) return -1;
  const leaf = floorLeaf(root, wanted);
  const entry = leaf.floorFrom(0, wanted);
  const key = Math.min(leaf.endKeyAt(entry) - 1, wanted);
  const low = previousLow(leaf.load(entry, new Container()), key === wanted ? lowOf(from) : SPAN - 1);
  return low >= 0 ? SPAN * key + low : previousMember(root, SPAN * key - 1);
}

export function rankMember(node: SetNode, value: number): number {
  const key = keyOf(value);
  let rank = 0;
  while (isBranch(node)) {
    if (key >= node.middleKey) rank += node.left.size;
    node = key < node.middleKey ? node.left : node.right;
  }
  const entry = node.ceilingFrom(0, key);
  for (let earlier = 0; earlier < entry; earlier++) rank += node.membersAt(earlier);
  if (entry === node.count || key < node.keyAt(entry)) return rank;
  return rank + SPAN * (key - node.keyAt(entry)) + rankLow(node.load(entry, new Container()), lowOf(value));
}

/** `rank` is less than the size. */
export function selectMember(node: SetNode, rank: number): number {
  while (isBranch(node)) {
    const isRight = rank >= node.left.size;
    if (isRight) rank -= node.left.size;
    node = isRight ? node.right : node.left;
  }
  let entry = 0;
  for (; rank >= node.membersAt(entry); entry++) rank -= node.membersAt(entry);
  return SPAN * (node.keyAt(entry) + keyOf(rank)) + selectLow(node.load(entry, new Container()), lowOf(rank));
}
