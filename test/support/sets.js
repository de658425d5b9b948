import assert from "node:assert/strict";

export const SPAN = 2 ** 16;

export const steps = (first, count, step = 1) => Array.from({ length: count }, (_, index) => first + index * step);

/** For each kind of container, and each border between kinds, low bits that make one. */
export const SHAPES = {
  one: (pick) => [[0, SPAN - 1, pick(SPAN)][pick(3)]],
  "a short array": (pick) => steps(pick(9), 1 + pick(40), 2 + pick(1500)),
  "nearly a bitmap": (pick) => steps(pick(9), 4090 + pick(12), 2 + pick(12)),
  "no longer an array": (pick) => steps(pick(9), 4606 + pick(12), 3),
  "a bitmap": (pick) => steps(pick(2), 6000, 10).flatMap((low) => (pick(3) ? [low] : [low, low + 1])),
  "a run at each end": (pick) => [...steps(0, 1 + pick(99)), ...steps(SPAN - 70, 70)],
  "short runs": (pick) => steps(pick(9), 1 + pick(300), 9).flatMap((low) => steps(low, 1 + pick(4))),
  "nearly too many runs": (pick) => steps(0, 2040 + pick(16), 31).flatMap((low) => steps(low, 3)),
};

export const anyShape = (pick) => Object.values(SHAPES)[pick(Object.keys(SHAPES).length)](pick);

function checkContainer({ kind, cardinality, runCount, units, start, end, words }) {
  let counts = [0, 0];
  const note = (first, last, previous) => {
    assert.ok(first > previous + (kind === 1 ? 1 : 0) && first <= last, "values rise, and runs do not touch");
    counts = [counts[0] + last - first + 1, counts[1] + (first > previous + 1 ? 1 : 0)];
    return last;
  };
  let previous = -2;
  if (kind === 2) {
    for (let low = 0; low < SPAN; low++) if ((words[low >> 5] >>> low) & 1) previous = note(low, low, previous);
  } else for (let at = start; at < end; at += kind + 1) previous = note(units[at], units[at + kind], previous);
  assert.deepEqual([cardinality, runCount], counts);
  const costs = [cardinality, 2 * runCount + 1, 4096];
  assert.ok(costs[kind] <= 1.125 * Math.min(...costs) + 4, "its kind is about the smallest");
}

function checkLeaf(leaf) {
  const entries = steps(0, leaf.entryCount);
  for (const entry of entries) {
    assert.ok(entry === 0 || leaf.endKeyAt(entry - 1) <= leaf.keyAt(entry), "keys rise");
    checkContainer(leaf.load(entry, {}));
  }
  assert.ok(
    leaf.entryCount === 1 || (!leaf.isBitmap && leaf.usedUnits <= 2 * 2048 + 48),
    "only a leaf of one container is large",
  );
  assert.ok(leaf.usedUnits <= leaf.units.length && leaf.units.length <= 2 * leaf.usedUnits + 48, "little is spare");
  assert.deepEqual(
    [leaf.cardinality, leaf.firstKey, leaf.endKey],
    [
      entries.reduce((size, entry) => size + leaf.membersAt(entry), 0),
      leaf.keyAt(0),
      leaf.endKeyAt(leaf.entryCount - 1),
    ],
  );
}

export const leavesOf = (node) => (node.height === 0 ? [node] : [...leavesOf(node.left), ...leavesOf(node.right)]);

/** The invariants that docs/design.md lists for a sparse set. `checked` has the leaves that need no second look. */
export function checkSetInvariants({ _members: { root, size, owner, tail } }, checked = new WeakSet()) {
  /** Returns the number of members. */
  const visit = (node) => {
    if (node.height === 0) {
      if (!checked.has(node)) checkLeaf(node);
      if (node.owner === null) checked.add(node);
      return node.cardinality;
    }
    const { left, right } = node;
    assert.ok(Math.abs(left.height - right.height) <= 1 && left.endKey <= right.firstKey, "it is a balanced tree");
    assert.deepEqual(
      [node.height, node.leftCardinality, node.firstKey, node.middleKey, node.endKey],
      [Math.max(left.height, right.height) + 1, visit(left), left.firstKey, right.firstKey, right.endKey],
    );
    return node.leftCardinality + visit(right);
  };
  if (root) assert.equal(visit(root), size);
  if (tail)
    assert.ok(tail === leavesOf(root).at(-1) && tail.owner === owner, "the tail is the last leaf, and is owned");
}
