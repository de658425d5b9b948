/** Families of sets that share their nodes, changed at the edges of containers and across the borders of their kinds. */
import assert from "node:assert/strict";
import { BitSet } from "typed-lists/bitset";
import { test } from "vitest";
import { inContext } from "../contract/operations.js";
import { seededIntegers } from "../support/random.js";
import { seeds } from "../support/seeds.js";
import { anyShape, checkSetInvariants, SPAN, steps } from "../support/sets.js";

const KEEPS = {
  union: (a, b) => a || b,
  intersection: (a, b) => a && b,
  difference: (a, b) => a && !b,
  symmetricDifference: (a, b) => a !== b,
};
const IN_PLACE = { addAll: KEEPS.union, retainAll: KEEPS.intersection, deleteAll: KEEPS.difference };
const RANGES = { addRange: KEEPS.union, deleteRange: KEEPS.difference, flipRange: KEEPS.symmetricDifference };

/** A model is the ascending edges of its runs, so that it can be of any width. */
function combineEdges(keeps, a, b) {
  const edges = [];
  for (let i = 0, j = 0; i < a.length || j < b.length; ) {
    const edge = Math.min(a[i] ?? Infinity, b[j] ?? Infinity);
    if (a[i] === edge) i++;
    if (b[j] === edge) j++;
    if (keeps(i % 2 === 1, j % 2 === 1) !== (edges.length % 2 === 1)) edges.push(edge);
  }
  return edges;
}

function edgesOf(values) {
  const edges = [];
  for (const value of Float64Array.from(new Set(values)).sort()) {
    if (edges.at(-1) === value) edges[edges.length - 1]++;
    else edges.push(value, value + 1);
  }
  return edges;
}

const sizeOf = (edges) => edges.reduce((size, edge, at) => size + (at % 2 === 1 ? edge : -edge), 0);

/** It goes by `next`, `has`, `rank` and the iterator, and leaps over long runs. */
function assertHas(set, edges) {
  assert.equal(set.size, sizeOf(edges));
  const members = set.size < 200_000 ? set.values() : null;
  for (let at = 0; at < edges.length; at += 2) {
    const [first, end] = [edges[at], edges[at + 1]];
    if (set.next(edges[at - 1] ?? 0) !== first || !set.has(end - 1) || set.has(end)) assert.fail(`the run at ${first}`);
    for (let value = first; members && value < end; value++)
      if (members.next().value !== value) assert.fail(`at ${value}`);
  }
  assert.ok(members === null || members.next().done);
  assert.deepEqual([set.min(), set.max()], [edges[0], edges.length > 0 ? edges.at(-1) - 1 : undefined]);
  assert.deepEqual(
    [...set.ranges()].flatMap(([first, count]) => [first, first + count]),
    edges,
  );
}

/** Compares the page of members that starts at `probe`. */
function assertPage({ set, edges }, probe, length) {
  const expected = [];
  const rest = combineEdges(KEEPS.intersection, edges, [probe, 2 ** 41]);
  for (let at = 0; at < rest.length; at += 2) {
    for (let value = rest[at]; value < rest[at + 1] && expected.length < length; value++) expected.push(value);
  }
  const page = [set.rank(probe), expected.length];
  assert.deepEqual(set.toArray(...page), expected);
  if (expected.at(-1) >= 2 ** 32)
    assert.throws(() => set.toTypedArray(...page), { name: "RangeError", message: /toArray/ });
  else assert.deepEqual(set.toTypedArray(...page), Uint32Array.from(expected));
}

function assertAnswers({ set, edges }, other, probe) {
  const rank = sizeOf(combineEdges(KEEPS.intersection, edges, probe > 0 ? [0, probe] : []));
  const next = combineEdges(KEEPS.intersection, edges, [probe, 2 ** 41])[0] ?? -1;
  const previous = (combineEdges(KEEPS.intersection, edges, [0, probe + 1]).at(-1) ?? 0) - 1;
  const common = sizeOf(combineEdges(KEEPS.intersection, edges, other.edges));
  assert.deepEqual(
    [set.rank(probe), set.next(probe), set.select(rank), set.previous(probe), set.has(probe)],
    [rank, next, next, previous, next === probe],
  );
  assert.deepEqual(
    [set.intersectionSize(other.set), set.isDisjointFrom(other.set), set.isSubsetOf(other.set)],
    [common, common === 0, common === set.size],
  );
}

test.each([
  ["sparse and dense sets of a few containers", steps(0, 6), [true, true, true, false, false]],
  ["sparse sets of far keys", [0, 1, 2, 65535, 65536, 65537, 2 ** 23, 2 ** 24 - 2, 2 ** 24 - 1], [true, true, true]],
  ["sparse sets of many small containers", steps(0, 3000, 3), [true, true, true]],
])("%s follow their models", async (_, keys, kinds) => {
  for (const seed of seeds(1)) {
    const pick = seededIntegers(seed);
    const oneOf = (choices) => choices[pick(choices.length)];
    const family = kinds.map((sparse) => ({ set: new BitSet([], { sparse }), edges: [], sparse }));
    const limit = SPAN * (keys.at(-1) + 1);
    const checked = new WeakSet();
    const near = ({ edges }) => {
      const mark = (pick(3) > 0 && oneOf(edges)) || SPAN * oneOf(keys) + oneOf([0, 0, SPAN, pick(SPAN)]);
      return Math.min(Math.max(mark + pick(3) - 1 + 0, 0), limit - 1);
    };
    const someValues = () => {
      if (keys.length > 100) return Array.from({ length: pick(900) }, () => SPAN * oneOf(keys) + pick(4));
      const base = SPAN * oneOf(keys);
      return anyShape(pick).map((low) => base + low);
    };
    for (let step = 0; step < 400; step++) {
      const [a, b] = [oneOf(family), oneOf(family)];
      const apply = (keeps, edges) => {
        a.edges = combineEdges(keeps, a.edges, edges);
      };
      const actions = {
        editOneByOne() {
          const [first, stride, isAdded] = [near(a), oneOf([1, 1, 2, 3, 31, SPAN, 3 * SPAN]), pick(2) === 0];
          const values = steps(first, oneOf([1, 3, 30, 700]), stride).filter((value) => value < limit);
          for (const value of pick(2) ? values : values.toReversed()) a.set[isAdded ? "add" : "delete"](value);
          apply(isAdded ? KEEPS.union : KEEPS.difference, edgesOf(values));
        },
        append() {
          const members = a.set.values();
          const values = [];
          const gaps = oneOf([[1], [1, 1, 1, 2], [2, 3], [1, 9, 700], [1, SPAN / 2]]);
          let value = (a.edges.at(-1) ?? 0) - 1;
          if (value > limit - SPAN / 2) {
            value = near(a);
            a.set.deleteRange(value + 1, limit);
            apply(KEEPS.difference, [value + 1, limit + 1]);
          }
          for (let count = oneOf([3, 60, 6000]); count > 0; count--) {
            value += oneOf(gaps);
            if (value >= limit) break;
            a.set.add(value);
            values.push(value);
            if (pick(count) > 1) continue;
            assert.equal(a.set.rank(value), a.set.size - 1);
            if (b === a || b.sparse !== a.sparse) continue;
            Object.assign(b, { set: a.set.copy(), edges: combineEdges(KEEPS.union, a.edges, edgesOf(values)) });
          }
          apply(KEEPS.union, edgesOf(values));
          assert.equal(members.next().value, a.edges[0]);
          assertHas(b.set, b.edges);
        },
        smallChange() {
          const values = Array.from({ length: 1 + pick(30) }, () => near(a)).flatMap((value) =>
            steps(value, 1 + pick(5)),
          );
          const inside = values.filter((value) => value < limit);
          const method = oneOf(["addAll", "deleteAll"]);
          a.set[method](oneOf([() => inside, () => new BitSet(inside, { sparse: b.sparse })])());
          apply(IN_PLACE[method], edgesOf(inside));
        },
        many() {
          const inputs = [a, ...Array.from({ length: pick(6) }, () => oneOf(family))];
          const [method, keeps] = oneOf([
            ["unionOf", KEEPS.union],
            ["unionOf", KEEPS.union],
            ["intersectionOf", KEEPS.intersection],
          ]);
          const result = BitSet[method](inputs.map(({ set }) => set).values());
          assert.equal(result._dense === null, method === "unionOf" ? inputs.some(({ sparse }) => sparse) : a.sparse);
          a.edges = inputs.map(({ edges }) => edges).reduce((left, right) => combineEdges(keeps, left, right));
          a.set = a.sparse === (result._dense === null) ? result : new BitSet(result, { sparse: a.sparse });
        },
        shift() {
          const wanted = oneOf([-1, 1]) * oneOf([0, 1, 33, pick(SPAN), SPAN, 2 * SPAN + 5, limit]);
          const offset = Math.min(Math.max(wanted, 0 - (a.edges[0] ?? 0)), limit - (a.edges.at(-1) ?? 0));
          Object.assign(a, { set: a.set.shifted(offset), edges: a.edges.map((edge) => edge + offset) });
          assert.equal(a.set._dense === null, a.sparse);
        },
        editWhileWalking() {
          const members = a.set.values();
          for (let given = 0, from = 0; given < 20; given++) {
            const expected = combineEdges(KEEPS.intersection, a.edges.slice(0, 200), [from, 2 ** 41])[0];
            assert.equal(members.next().value, expected);
            if (expected === undefined) break;
            from = expected + 1;
            const value = Math.min(expected + pick(4), limit - 1);
            if (pick(2)) a.set.flipRange(value, 1);
            else if (!a.set.delete(value)) a.set.add(value);
            apply(KEEPS.symmetricDifference, [value, value + 1]);
          }
        },
        putValues() {
          const [method, values] = [oneOf(["addAll", "addAll", "addAll", "deleteAll"]), someValues()];
          a.set[method](oneOf([values, Float64Array.from(values), values.toReversed()]));
          apply(IN_PLACE[method], edgesOf(values));
        },
        range() {
          const [method, keeps] = oneOf(Object.entries(RANGES));
          const first = near(a);
          const count = Math.min(
            oneOf([pick(9), SPAN - 1, SPAN, 2 * SPAN + 1, Math.abs(near(b) - first)]),
            limit - first,
          );
          assert.equal(a.set[method](first, count), a.set);
          if (count > 0) apply(keeps, [first, first + count]);
        },
        algebra() {
          const [method, keeps] = oneOf(Object.entries(KEEPS));
          const result = a.set[method](b.set);
          a.set = a.sparse === (result._dense === null) ? result : new BitSet(result, { sparse: a.sparse });
          apply(keeps, b.edges);
        },
        inPlace() {
          const [method, keeps] = oneOf(Object.entries(IN_PLACE));
          a.set[method](b.set);
          apply(keeps, b.edges);
        },
        replace() {
          const values = someValues();
          if (pick(2)) Object.assign(a, { set: new BitSet(values, { sparse: a.sparse }), edges: edgesOf(values) });
          else if (a.sparse === b.sparse) Object.assign(a, { set: b.set.copy(), edges: b.edges });
        },
        thereAndBack() {
          if (a.set.size > 2 ** 26) return;
          a.set =
            pick(2) || keys.length > 100 ? BitSet.deserialize(a.set.serialize()) : BitSet.fromFlags(a.set.toFlags());
        },
      };
      const name = oneOf([...Object.keys(actions), "editOneByOne", "smallChange", "putValues", "putValues"]);
      await inContext(
        () => `SEED=${seed}, step ${step}, ${name}`,
        () => {
          actions[name]();
          checkSetInvariants(a.set, checked);
          for (const member of new Set([a, oneOf(family)])) assertHas(member.set, member.edges);
          assertAnswers(a, b, near(a));
          assertPage(a, near(a), oneOf([0, 1, 20, 5000, 70_000]));
        },
      );
    }
  }
});
