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

function checkContainer({ kind, size, runs, units, start, end, words }) {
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
  assert.deepEqual([size, runs], counts);
  const costs = [size, 2 * runs + 1, 4096];
  assert.ok(costs[kind] <= 1.125 * Math.min(...costs) + 4, "its kind is about the smallest");
}

/** The invariants that docs/design.md lists for a sparse set. `checked` has the leaves that need no second look. */
export function checkSetInvariants({ _members: { root } }, checked = new WeakSet()) {
  const visit = (node) => {
    if (node.height > 0) {
      const { left, right } = node;
      assert.ok(Math.abs(left.height - right.height) <= 1 && left.endKey <= right.firstKey, "it is a balanced tree");
      assert.deepEqual(
        [node.height, node.size, node.firstKey, node.middleKey, node.endKey],
        [Math.max(left.height, right.height) + 1, left.size + right.size, left.firstKey, right.firstKey, right.endKey],
      );
      visit(left);
      visit(right);
    } else if (!checked.has(node)) {
      if (node.token === null) checked.add(node);
      const entries = steps(0, node.count);
      for (const entry of entries) {
        assert.ok(entry === 0 || node.endKeyAt(entry - 1) <= node.keyAt(entry), "keys rise");
        checkContainer(node.load(entry, {}));
      }
      assert.ok(
        node.count === 1 || (!node.isBitmap && node.usedUnits <= 2048),
        "only a leaf of one container is large",
      );
      assert.ok(node.usedUnits <= node.units.length && node.units.length <= 2 * node.usedUnits + 48, "little is spare");
      assert.deepEqual(
        [node.size, node.firstKey, node.endKey],
        [
          entries.reduce((size, entry) => size + node.membersAt(entry), 0),
          node.keyAt(0),
          node.endKeyAt(node.count - 1),
        ],
      );
    }
  };
  if (root) visit(root);
}
