import assert from "node:assert/strict";
import { inspect } from "node:util";
import { BooleanBigList, BooleanGapList } from "typed-lists";
import { BitSet } from "typed-lists/bitset";
import { describe, test } from "vitest";
import { inContext } from "../contract/operations.js";
import { liveBytes } from "../support/memory.js";
import { seededIntegers } from "../support/random.js";
import { seeds } from "../support/seeds.js";

const ascending = (members) => [...members].sort((a, b) => a - b);
const within = (a, b) => [...a].filter((member) => b.has(member));
const outside = (a, b) => [...a].filter((member) => !b.has(member));

const ALGEBRA = {
  union: (a, b) => [...a, ...b],
  intersection: within,
  difference: outside,
  symmetricDifference: (a, b) => [...outside(a, b), ...outside(b, a)],
};
const IN_PLACE = { addAll: ALGEBRA.union, retainAll: within, deleteAll: outside };

function assertAgree({ set, model }, other, operand, probe) {
  const members = ascending(model);
  assert.deepEqual([...set], members);
  const common = within(model, other.model).length;
  const rank = members.filter((member) => member < probe).length;
  assert.deepEqual(
    [set.size, set.has(probe), set.rank(probe), set.next(probe), set.select(rank), set.intersectionSize(operand)],
    [model.size, model.has(probe), rank, members[rank] ?? -1, members[rank] ?? -1, common],
  );
  assert.deepEqual(
    [set.isSubsetOf(operand), set.isSupersetOf(operand), set.isDisjointFrom(operand), set.equals(other.set)],
    [
      common === model.size,
      common === other.model.size,
      common === 0,
      common === model.size && common === other.model.size,
    ],
  );
}

test.each([
  [
    "dense and sparse, of different extents",
    [
      [false, 40],
      [false, 3000],
      [false, 300_000],
      [true, 3000],
      [true, 300_000],
    ],
  ],
  [
    "sparse, up to 2^40",
    [
      [true, 100],
      [true, 2 ** 33],
      [true, 2 ** 40 - 200],
    ],
  ],
])("bit sets follow Sets: %s", async (_, kinds) => {
  for (const seed of seeds(4)) {
    const pick = seededIntegers(seed);
    const oneOf = (choices) => choices[pick(choices.length)];
    const family = kinds.map(([sparse, extent]) => ({ set: new BitSet([], { sparse }), model: new Set(), extent }));
    for (let step = 0; step < 500; step++) {
      const [a, b] = [oneOf(family), oneOf(family)];
      const value = (pick(2) && oneOf([...b.model])) || pick(a.extent);
      const range = Array.from({ length: Math.min(pick(150), 2 ** 40 - value) }, (_, offset) => value + offset);
      const operand = pick(4) === 0 ? new Set(b.model) : b.set;
      const steps = {
        add: () => assert.equal(a.set.add(value), a.model.add(value) && a.set),
        delete: () => assert.equal(a.set.delete(value), a.model.delete(value)),
        addRange: () => [a.set.addRange(value, range.length), range.map((member) => a.model.add(member))],
        deleteRange: () => [a.set.deleteRange(value, range.length), range.map((member) => a.model.delete(member))],
        clear: () => pick(4) === 0 && [a.set.clear(), a.model.clear()],
        copy: () => Object.assign(a, { set: b.set.copy(), model: new Set(b.model) }),
        throughFlags() {
          const flags = a.set.toFlags();
          assert.equal(flags.length, (ascending(a.model).at(-1) ?? -1) + 1);
          a.set = BitSet.fromFlags(flags);
          flags.not();
        },
        algebra() {
          const [method, combine] = oneOf(Object.entries(ALGEBRA));
          Object.assign(a, { set: a.set[method](operand), model: new Set(combine(a.model, b.model)) });
        },
        inPlace() {
          const [method, combine] = oneOf(Object.entries(IN_PLACE));
          a.set[method](operand);
          a.model = new Set(combine(a.model, b.model));
        },
      };
      const name = oneOf([...Object.keys(steps), "add", "addRange"]);
      await inContext(
        () => `SEED=${seed}, step ${step}, ${name}`,
        () => {
          steps[name]();
          assertAgree(a, b, pick(4) === 0 ? b.model : b.set, value);
          assertAgree(b, a, a.set, pick(b.extent));
        },
      );
    }
  }
});

describe.each([false, true])("with sparse: %s", (sparse) => {
  const setOf = (...members) => new BitSet(members, { sparse });

  test("what cannot be a member is refused, and is never in it", () => {
    const set = setOf(0, 1);
    for (const [bad, Refusal] of [
      [-1, RangeError],
      [0.5, RangeError],
      [Number.NaN, RangeError],
      [2 ** 40, RangeError],
      ["1", TypeError],
      [1n, TypeError],
    ]) {
      assert.throws(() => set.add(bad), Refusal);
      assert.throws(() => set.addAll([7, bad]), Refusal);
      assert.throws(() => set.addRange(bad, 1), Refusal);
      assert.deepEqual([set.has(bad), set.delete(bad), ...set.intersection(new Set([bad, 1]))], [false, false, 1]);
    }
    assert.deepEqual([...set], [0, 1]);
    assert.throws(() => set.union([1]), TypeError);
  });

  test("it iterates, prints and converts as a Set does", () => {
    const set = setOf(70, 3);
    const seen = [];
    set.forEach((value, key, self) => {
      seen.push([value, key, self === set]);
      if (value === 3) set.add(5).add(900).delete(70);
    });
    assert.deepEqual(
      seen,
      [3, 5, 900].map((value) => [value, value, true]),
    );
    assert.deepEqual([[...set.keys()], [...set.entries()][0], JSON.stringify(set)], [[3, 5, 900], [3, 3], "[3,5,900]"]);
    assert.equal(inspect(set), "BitSet(3) { 3, 5, 900 }");
    assert.ok(set.toFlags() instanceof (sparse ? BooleanBigList : BooleanGapList));
    if (Set.prototype.union) assert.deepEqual([...new Set([1]).union(set)], [1, 3, 5, 900]);
  });
});

test("a sparse set needs no memory for long runs", async () => {
  const before = await liveBytes();
  const set = new BitSet([5, 2 ** 40 - 1], { sparse: true });
  set.addRange(2 ** 20, 2 ** 39);
  const rest = set.symmetricDifference(new BitSet([5, 2 ** 30], { sparse: true }));
  assert.deepEqual(
    [set.size, rest.size, rest.rank(2 ** 31), rest.next(2 ** 30)],
    [2 ** 39 + 2, 2 ** 39, 2 ** 31 - 2 ** 20 - 1, 2 ** 30 + 1],
  );
  assert.ok((await liveBytes()) - before < 2 ** 21 && !set.equals(rest));
});
