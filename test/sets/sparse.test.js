import assert from "node:assert/strict";
import { BooleanBigList, BooleanGapList, Int32GapList, repeat } from "typed-lists";
import { BitSet } from "typed-lists/bitset";
import { describe, test } from "vitest";
import { LOOPS } from "../../src/generated/elements/boolean.js";
import { liveBytes } from "../support/memory.js";
import { seededIntegers } from "../support/random.js";
import { withReplaced } from "../support/replace.js";
import { runsOutOfMemory } from "../support/scarce-memory.js";
import { checkSetInvariants, leavesOf, SHAPES, SPAN, steps } from "../support/sets.js";

const sparseOf = (members) => new BitSet(members, { sparse: true });

test("a million scattered members, added in random order, with copies on the way", async () => {
  const pick = seededIntegers(1);
  const values = Float64Array.from({ length: 1e6 }, () => pick(2 ** 40));
  const before = await liveBytes();
  const set = sparseOf();
  const copies = [];
  for (let at = 0; at < values.length; at++) {
    if (at % 1000 === 0 && at < 20_000) copies.push(set.copy());
    if (at % 50_000 === 0) set.copy();
    set.add(values[at]);
  }
  assert.ok((await liveBytes()) - before < 25 * values.length);
  for (const [number, copy] of copies.entries()) assert.ok(copy.equals(sparseOf(values.subarray(0, 1000 * number))));
  const sorted = values.toSorted().filter((value, at, all) => value !== all[at - 1]);
  assert.deepEqual(Float64Array.from(set), sorted);
  for (let at = 0; at < sorted.length; at += 997)
    assert.deepEqual([set.rank(sorted[at]), set.select(at)], [at, sorted[at]]);
  assert.ok(set._members.root.height < 20);
});

test("memory follows the members that are left", async () => {
  const before = await liveBytes();
  const scattered = sparseOf(Float64Array.from({ length: 200_000 }, (_, at) => at * 2 ** 22));
  for (let at = 0; at < 200_000; at++) if (at % 100 > 0) scattered.delete(at * 2 ** 22);
  const filled = sparseOf(Uint32Array.from({ length: 400_000 }, (_, at) => 2 * at));
  for (let at = 0; at < 400_000; at++) filled.add(2 * at + 1);
  const wide = sparseOf();
  for (let key = 0; key < 30_000; key++) wide.addRange(SPAN * ((key * 7919) % 30_000), SPAN);
  assert.ok((await liveBytes()) - before < 900_000);
  assert.deepEqual([scattered.size, filled.size, wide.size], [2000, 800_000, 30_000 * SPAN]);
  assert.deepEqual(
    [scattered, filled, wide].map(({ _members }) => leavesOf(_members.root).length <= 2000 / 40),
    [true, true, true],
  );
  assert.deepEqual([filled._members.root.entryCount, wide._members.root.entryCount], [2, 1]);
});

test("a change whose first or any later allocation fails changes nothing", async () => {
  const pick = seededIntegers(1);
  const members = Object.values(SHAPES).flatMap((shape, key) => shape(pick).map((low) => SPAN * key + low));
  const others = steps(7, 40, 13_001);
  const [few, many] = [others, steps(1, 40_000, 13)].map(sparseOf);
  const changes = [
    ...others.slice(0, 30).map((value) => (set) => set.add(value)),
    (set) => set.delete(members.at(-1)),
    (set) => set.addAll(others),
    (set) => set.flipRange(9, 7 * SPAN),
    ...["addAll", "deleteAll", "retainAll"].flatMap((method) => [
      (set) => set[method](few),
      (set) => set[method](many),
    ]),
  ];
  const original = sparseOf(members);
  const expected = sparseOf(members);
  let failures = 0;
  for (const change of changes) {
    for (let allowed = 0; ; allowed++) {
      const set = original.copy().add(SPAN * 99);
      if (!(await runsOutOfMemory({ storage: "Uint16Array" }, allowed, () => change(set)))) break;
      failures++;
      assert.ok(set.delete(SPAN * 99) && set.equals(expected), String(change));
    }
  }
  assert.ok(failures > 50 && original.equals(expected));
});

test("a bulk change that has edited in place undoes its edits when an allocation fails", async () => {
  const pick = seededIntegers(2);
  const shapes = Object.values(SHAPES);
  const members = steps(0, 24).flatMap((key) => shapes[key % shapes.length](pick).map((low) => SPAN * key + low));
  const crowd = steps(5 * SPAN + 1, 3000, 7);
  const scattered = [...steps(3, 60, 27_001), ...steps(0, 60).map(() => members[pick(members.length)])];
  const wholeContainers = members.filter((member) => [0, 1, 8, 9].includes(Math.floor(member / SPAN)));
  const changes = [
    ...["addAll", "deleteAll"].flatMap((method) =>
      [scattered, wholeContainers].flatMap((values) => {
        const [array, operand] = [[...values, ...crowd], sparseOf([...values, ...crowd])];
        return [(set) => set[method](array), (set) => set[method](operand)];
      }),
    ),
    ...["addRange", "deleteRange", "flipRange"].map((method) => (set) => set[method](6 * SPAN - 9, 3000)),
  ];
  const original = sparseOf(members);
  const bytes = original.serialize();
  let failures = 0;
  for (const storage of ["Uint16Array", "Int32Array"]) {
    for (const change of changes) {
      const expected = change(original.copy());
      const set = original.copy();
      for (let allowed = 0; await runsOutOfMemory({ storage }, allowed, () => change(set)); allowed++) {
        failures++;
        assert.deepEqual(
          [set.size, set.rank(24 * SPAN - 1), set.serialize()],
          [original.size, original.rank(24 * SPAN - 1), bytes],
        );
      }
      assert.ok(set.equals(expected), String(change));
    }
  }
  assert.ok(failures > 40, `${failures} failures`);
  assert.deepEqual(original.serialize(), bytes);
});

test.each([
  ["removed one run and split another", [0, ...steps(100, 200)], [0, 150]],
  ["emptied a container of runs value by value", steps(0, 16), steps(0, 16)],
])("undoing edits that %s needs no more room than the leaf had", async (_, inFirstChunk, deleted) => {
  const members = [...inFirstChunk, ...steps(SPAN, 9, 5), ...steps(5 * SPAN, 20_000, 3)];
  const crowd = steps(5 * SPAN, 3000, 3);
  const set = sparseOf(members);
  const change = () => set.deleteAll([...deleted, ...crowd]);
  let failures = 0;
  for (; await runsOutOfMemory({ storage: "Uint16Array" }, failures, change); failures++) {
    checkSetInvariants(set);
    assert.deepEqual(set.toArray(), members);
  }
  assert.ok(failures > 1, `${failures} failures`);
  assert.equal(set.size, members.length - deleted.length - crowd.length);
});

test("ascending adds stay right among copies, iterators, ranks and failed allocations", async () => {
  const pick = seededIntegers(3);
  const set = sparseOf();
  const model = [];
  const copies = [];
  const members = set.values();
  let walked = 0;
  let failures = 0;
  for (let value = 0, gap = 1; model.length < 60_000; value += 1 + pick(gap)) {
    if (pick(3000) === 0) gap = [1, 2, 9, 40, 3000][pick(5)];
    if (await runsOutOfMemory({ storage: "Uint16Array" }, pick(2) * 9, () => set.add(value))) failures++;
    else model.push(value);
    assert.equal(set.size, model.length);
    if (pick(400) === 0) copies.push([set.copy(), model.length]);
    if (pick(50) === 0 && walked < model.length) assert.equal(members.next().value, model[walked++]);
    if (pick(50) === 0) assert.deepEqual([set.rank(value + 1), set.max()], [model.length, model.at(-1)]);
  }
  checkSetInvariants(set);
  assert.deepEqual([...members], model.slice(walked));
  for (const [copy, size] of copies) assert.deepEqual([copy.max(), copy.rank(2 ** 39)], [model[size - 1], size]);
  assert.ok(failures > 50);
});

test("a leaf that one container had grown alone takes more containers, and can still be copied", () => {
  const set = sparseOf();
  const members = [...steps(0, 1700, 3), ...steps(SPAN, 3000, 3)];
  for (const member of members) set.add(member);
  const grown = sparseOf(steps(0, 1700, 3))
    .add(9000)
    .add(SPAN);
  assert.deepEqual([grown.copy().add(1).size, grown.size, set.toArray()], [1703, 1702, members]);
});

test("values of any kind and order make the same set, also while another is being made", () => {
  const values = steps(5, 40_000, 77_777);
  const expected = sparseOf(values);
  function* nested() {
    for (const value of values) {
      if (value % 1000 === 5) sparseOf([3, 2, 1]);
      yield value;
    }
  }
  for (const given of [nested(), Uint32Array.from(values).reverse(), Float64Array.from([...values, ...values])]) {
    const set = sparseOf(given);
    checkSetInvariants(set);
    assert.ok(set.equals(expected));
  }
  assert.deepEqual([...expected], values);
  for (const bad of [
    Float64Array.of(1, 1.5),
    Int8Array.of(1, -1),
    Float64Array.of(2 ** 40),
    Float32Array.of(1, Number.NaN),
  ]) {
    assert.throws(() => sparseOf(bad), RangeError);
  }
  assert.throws(() => sparseOf(BigInt64Array.of(1n)), TypeError);
  assert.deepEqual([...sparseOf([0, 1, 2]).deleteAll(Float64Array.of(-1, 1, 0.5, Number.NaN))], [0, 2]);
});

test("flags of the greatest length go there and back", () => {
  const flags = new BooleanBigList(repeat(true, 2 ** 40));
  flags.fill(false, 70_000, 2 ** 39).set(2 ** 35, true);
  const set = BitSet.fromFlags(flags);
  assert.deepEqual([set.size, set.next(70_000), set.previous(2 ** 50)], [2 ** 39 + 70_001, 2 ** 35, 2 ** 40 - 1]);
  assert.ok(set.toFlags().equals(flags));
});

describe.each([false, true])("with sparse: %s", (sparse) => {
  const setOf = (...members) => new BitSet(members, { sparse });

  test("toFlags(length) makes a mask", () => {
    const rows = Int32GapList.of(10, 11, 12, 13);
    assert.deepEqual(rows.filterBy(setOf(0, 2).toFlags(4)).toArray(), [10, 12]);
    assert.deepEqual(
      [setOf().toFlags(0).length, setOf(3).toFlags(4).length, setOf(3).toFlags(999).length],
      [0, 4, 999],
    );
    assert.throws(() => setOf(4).toFlags(4), { name: "RangeError", message: /toFlags: length .* member 4/ });
    for (const bad of [-1, 1.5, 2 ** 41]) assert.throws(() => setOf().toFlags(bad), RangeError);
    assert.throws(() => setOf().toFlags("4"), TypeError);
    assert.throws(() => rows.filterBy(setOf(1)), { name: "TypeError", message: /toFlags\(length\)/ });
  });

  test("previous walks backwards, and flipRange checks its range", () => {
    const set = setOf(0, 5, 70_000);
    const seen = [];
    for (let member = set.previous(2 ** 52); member >= 0; member = set.previous(member - 1)) seen.push(member);
    assert.deepEqual(seen, [70_000, 5, 0]);
    for (const call of [() => set.previous(-2), () => set.flipRange(-1, 1), () => set.flipRange(1, 2 ** 40)]) {
      assert.throws(call, RangeError);
    }
    assert.deepEqual([...set.flipRange(4, 3)], [0, 4, 6, 70_000]);
  });

  test("a set-like is read in the order that ECMAScript gives", () => {
    const readsOf = (method, fields) => {
      const log = [];
      const size = { valueOf: () => [log.push("valueOf"), fields.size][1] };
      const other = new Proxy(
        { has: () => true, keys: () => [].values(), ...fields, size },
        {
          get: (target, name) => [/^[a-z]+$/.test(name.toString()) && log.push(name), target[name]][1],
        },
      );
      try {
        setOf(1)[method](other);
      } catch (error) {
        log.push(error.name);
      }
      return log.join();
    };
    for (const method of [
      "union",
      "intersection",
      "difference",
      "symmetricDifference",
      "isSubsetOf",
      "isDisjointFrom",
    ]) {
      assert.equal(readsOf(method, { size: 0 }), "size,valueOf,has,keys");
      assert.equal(readsOf(method, { size: undefined }), "size,valueOf,TypeError");
      assert.equal(readsOf(method, { size: -1, has: 1 }), "size,valueOf,RangeError");
      assert.equal(readsOf(method, { size: 1, has: 1 }), "size,valueOf,has,TypeError");
    }
  });

  test("a set-like that changes the receiver gives what ECMAScript does", () => {
    /** Opening its keys adds 7 to the receiver, and each key or look-up then removes 1 and adds 8. */
    const outcome = (method, size, keys) => {
      const set = setOf(1, 2, 3);
      const meddle = (result) => [set.delete(1), set.add(8), result][2];
      const open = (iterator) => [set.add(7), { next: () => meddle(iterator.next()) }][1];
      return [...set[method]({ size, has: (value) => meddle(keys.includes(value)), keys: () => open(keys.values()) })];
    };
    assert.deepEqual(outcome("union", 1, [4]), [1, 2, 3, 4, 7]);
    assert.deepEqual(outcome("symmetricDifference", 4, [1, 2, 8, 4, 4]), [1, 3, 4, 7]);
    assert.deepEqual(outcome("difference", 1, [1, 7]), [2, 3]);
    assert.deepEqual(outcome("difference", 9, [2, 8]), [1, 3]);
    assert.deepEqual(outcome("intersection", 1, [1, 7, 8]), [7, 8]);
    assert.deepEqual(outcome("intersection", 9, [1, 8]), [1, 8]);
  });

  test("a test that has its answer closes the keys", () => {
    let closed = 0;
    const keys = () => ({ next: () => ({ value: 1 }), return: () => ({ value: closed++ }) });
    const other = { size: 1, has: () => false, keys };
    assert.deepEqual([setOf(1, 2).isDisjointFrom(other), setOf(2, 3).isSupersetOf(other), closed], [false, false, 2]);
  });

  test("against a long dense set, the work goes by the shorter", async () => {
    const long = BitSet.fromFlags(new BooleanGapList(repeat(true, 1e7)));
    const short = setOf(1, 100);
    let words = 0;
    const counting = (name, wordsOf) => {
      const original = LOOPS[name];
      const counted = (...args) => {
        words += wordsOf(...args);
        return original.apply(LOOPS, args);
      };
      return (action) => withReplaced(LOOPS, name, counted, action);
    };
    const wrappers = [
      counting("count", (_, start, end) => end - start),
      counting("combine", (...args) => args[5]),
      counting("countCommon", (...args) => args[4]),
    ];
    const calls = () => {
      assert.deepEqual([...long.intersection(short), ...short.intersection(long)], [1, 100, 1, 100]);
      assert.deepEqual([long.addAll(short).size, long.intersectionSize(short), short.isSubsetOf(long)], [1e7, 2, true]);
      assert.deepEqual(
        [long.isDisjointFrom(long), long.isDisjointFrom(short), long.deleteAll(short).size],
        [false, false, 1e7 - 2],
      );
      assert.ok(words < 50_000, `${words} words`);
      long.intersectionSize(long);
    };
    await wrappers.reduce((action, wrap) => () => wrap(action), calls)();
    assert.ok(words >= 1e7 / 32, "a pass over the long set is counted");
  });
});

test("a dense set's refusal of a great member names sparse, also in the stack that is printed", () => {
  const calls = [
    () => new BitSet([2 ** 31]),
    () => new BitSet().addRange(5, 2 ** 31),
    () => new BitSet(sparseOf([2 ** 31])),
  ];
  for (const call of calls) assert.throws(call, { name: "RangeError", stack: /sparse: true/ });
  assert.throws(
    () => new BitSet([2 ** 40]),
    ({ message }) => !message.includes("sparse"),
  );
});

test("a set that was an operand does not write to what the result shares", () => {
  const operand = sparseOf();
  for (const member of steps(SPAN, 1500, 3)) operand.add(member);
  const result = sparseOf([1]).addAll(operand);
  operand.delete(SPAN);
  assert.deepEqual([...result], [1, ...steps(SPAN, 1500, 3)]);
});

test("a small operand does not write to what a much larger result shares", () => {
  const operand = sparseOf();
  for (const member of steps(SPAN, 5000, 3)) operand.add(member);
  const result = sparseOf(steps(0, 30_000, 2)).addAll(operand);
  operand.delete(SPAN);
  assert.deepEqual([...result], [...steps(0, 30_000, 2), ...steps(SPAN, 5000, 3)]);
});

test("a member joins its neighbours at both ends of a container", () => {
  const set = sparseOf([0, ...steps(100, 50), SPAN - 1])
    .add(1)
    .add(SPAN - 2);
  checkSetInvariants(set);
  assert.deepEqual([...set], [0, 1, ...steps(100, 50), SPAN - 2, SPAN - 1]);
});
