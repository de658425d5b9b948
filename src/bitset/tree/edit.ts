/** Adding or removing one member in place. By way of `combineSets`, `add` takes over ten times as long. */
import { ARRAY, BITMAP, Container, isLean, keyOf, lowerBound, lowOf, SPAN } from "../containers/container.js";
import { hasLow } from "../containers/queries.js";
import { floorLeaf, isBranch, SetBranch, type SetNode } from "./branch.js";
import { BUILT_UNITS, ContainerLeaf, ENTRY_UNITS, writeCounts } from "./leaf.js";

/** The leaf itself or a copy, which may be written to and has room to grow. `null` if it is to be built anew instead. */
function writableLeaf(leaf: ContainerLeaf, token: object, growth: number, isAlone: boolean): ContainerLeaf | null {
  const { usedUnits, units } = leaf;
  const needed = usedUnits + growth;
  if (growth > 0 ? needed > 2 * BUILT_UNITS && !isAlone : 2 * needed + 32 < units.length) return null;
  const isOwn = leaf.token === token;
  if (isOwn && needed <= units.length) return leaf;
  const copy = new Uint16Array(needed <= units.length ? units.length : needed + (needed >> 2) + 8);
  copy.set(units);
  return new ContainerLeaf(token, copy, leaf.isBitmap ? leaf.words.slice() : leaf.words, leaf.count, leaf.size);
}

/** Adds a container of one value before an entry. */
function withContainer(old: ContainerLeaf, token: object, entry: number, value: number): ContainerLeaf | null {
  const leaf = old.isBitmap ? null : writableLeaf(old, token, ENTRY_UNITS + 1, false);
  if (leaf === null) return null;
  leaf.insertEntry(entry, keyOf(value), ARRAY);
  writeCounts(leaf.units, entry, 1, 1);
  const at = leaf.payloadStart(entry);
  leaf.resizePayload(entry, at, 1);
  leaf.units[at] = lowOf(value);
  return leaf;
}

/** `at` is the first unit that is at least `low`. The two flags say whether its neighbours are members. */
function addToRuns(
  leaf: ContainerLeaf,
  entry: number,
  at: number,
  low: number,
  hasBelow: boolean,
  hasAbove: boolean,
): void {
  if (hasBelow && hasAbove) leaf.resizePayload(entry, at - 1, -2);
  else if (hasBelow || hasAbove) leaf.units[hasBelow ? at - 1 : at] = low;
  else {
    leaf.resizePayload(entry, at, 2);
    leaf.units[at] = leaf.units[at + 1] = low;
  }
}

function removeFromRuns(
  leaf: ContainerLeaf,
  entry: number,
  at: number,
  low: number,
  hasBelow: boolean,
  hasAbove: boolean,
): void {
  if (hasBelow && hasAbove) {
    leaf.resizePayload(entry, at, 2);
    leaf.units[at] = low - 1;
    leaf.units[at + 1] = low + 1;
  } else if (hasBelow || hasAbove) leaf.units[at] = hasBelow ? low - 1 : low + 1;
  else leaf.resizePayload(entry, at, -2);
}

/** `change` is 1 or -1. It declines where the container would have to be of another kind. */
function withChangedContainer(
  old: ContainerLeaf,
  token: object,
  entry: number,
  low: number,
  change: number,
): ContainerLeaf | null {
  const container = old.load(entry, new Container());
  const { kind } = container;
  const hasBelow = low > 0 && hasLow(container, low - 1);
  const hasAbove = low < SPAN - 1 && hasLow(container, low + 1);
  const size = container.size + change;
  const runs = container.runs + change * (1 - Number(hasBelow) - Number(hasAbove));
  if (container.size === SPAN || size === SPAN || size + old.count === 1 || !isLean(kind, size, runs)) return null;
  const growth = kind === BITMAP ? 0 : kind === ARRAY ? change : 2 * (runs - container.runs);
  const leaf = writableLeaf(old, token, growth, old.count === 1);
  if (leaf === null) return null;
  const at = lowerBound(container.units, container.start, container.end, low);
  if (kind === BITMAP) leaf.words[low >>> 5] ^= 1 << low;
  else if (kind === ARRAY) {
    leaf.resizePayload(entry, at, change);
    if (change > 0) leaf.units[at] = low;
  } else (change > 0 ? addToRuns : removeFromRuns)(leaf, entry, at, low, hasBelow, hasAbove);
  if (size === 0) leaf.removeEntry(entry);
  else writeCounts(leaf.units, entry, size, runs);
  return leaf;
}

/** Puts `leaf` where the descent for `key` ends. */
function withLeaf(node: SetNode, token: object, key: number, leaf: ContainerLeaf): SetNode {
  if (!isBranch(node)) return leaf;
  const branch = node.token === token ? node : new SetBranch(node.left, node.right, token);
  if (key < branch.middleKey) branch.left = withLeaf(branch.left, token, key, leaf);
  else branch.right = withLeaf(branch.right, token, key, leaf);
  branch.measure();
  return branch;
}

/**
 * Adds a value that is absent, or removes one that is present. Returns the new root, or `null` if nothing was done
 * because the leaf has to be built anew.
 */
export function editInPlace(root: SetNode, token: object, value: number, isAdded: boolean): SetNode | null {
  const key = keyOf(value);
  const change = isAdded ? 1 : -1;
  const old = floorLeaf(root, key);
  const entry = old.ceilingFrom(0, key);
  const hasContainer = entry < old.count && old.keyAt(entry) <= key;
  const leaf = hasContainer
    ? withChangedContainer(old, token, entry, lowOf(value), change)
    : withContainer(old, token, entry, value);
  if (leaf === null) return null;
  leaf.size += change;
  leaf.measure();
  return withLeaf(root, token, key, leaf);
}
