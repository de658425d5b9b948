import assert from "node:assert/strict";
import { inspect } from "node:util";
import { ConstraintError, DuplicateKeyError, KeyCollection } from "typed-lists/keyed";
import { describe, test } from "vitest";
import { liveBytes } from "../support/memory.js";
import { seededIntegers } from "../support/random.js";
import { withReplaced } from "../support/replace.js";

const players = KeyCollection.builder()
  .key("id", (p) => p.id, { unique: true })
  .key("score", (p) => p.score, { sorted: true });
const withScores = (...scores) => scores.map((score, id) => ({ id, score }));
const scoresOf = (elements) => Array.from(elements, (p) => p.score);
const many = (count) => Array.from({ length: count }, (_, id) => ({ id, score: id % 1000 }));

describe("whichever step of a change fails, every index is as it was", () => {
  const record = (id, score = id % 7) => ({ id, score, name: `n${id}`, group: id % 3 });
  const records = (first, count) => Array.from({ length: count }, (_, offset) => record(first + offset));
  const stateOf = (c) => [
    [...c],
    [...c.rangeByKey("score")],
    [...c.rangeByKey("name")],
    [0, 1, 2].map((group) => c.getAllByKey("group", group)),
    records(0, 200).map(({ id, name }) => [c.getByKey("id", id), c.getByKey("name", name)]),
    c.toArray().map((element) => c.count(element)),
  ];
  const CHANGES = {
    add: (c) => c.add(record(50)),
    addAll: (c) => c.addAll(records(50, 4)),
    "a large addAll": (c) => c.addAll(records(50, 70)),
    put: (c) => c.put({ ...record(3, 99), name: "new", group: 2 }),
    putAll: (c) => c.putAll([{ ...record(1), name: "n2" }, { ...record(2, 40), name: "n1" }, record(60)]),
    updateByKey: (c) => c.updateByKey("name", "n4", () => record(77)),
    invalidate: (c) => c.invalidate(c.at(2)),
    removeAllByKey: (c) => c.removeAllByKey("score", 3),
    removeIf: (c) => c.removeIf(({ id }) => id % 2),
  };

  describe.each(["no window", "a window", "before triggers"])("with %s", (extra) => {
    test.each(Object.entries(CHANGES))("%s", (name, change) => {
      const failure = new Error("planned");
      let stepsLeft = Infinity;
      const step = (result) => {
        if (stepsLeft-- === 0) throw failure;
        return result;
      };
      let builder = KeyCollection.builder()
        .key("id", (p) => step(p.id), { unique: true })
        .key("score", (p) => step(p.score), { sorted: (a, b) => step(a - b) })
        .key("group", (p) => step(p.group))
        .key("name", (p) => step(p.name), { unique: true, sorted: (a, b) => step(a.localeCompare(b)) })
        .constraint(() => step(true));
      if (extra === "a window") builder = builder.windowSize(12);
      if (extra === "before triggers") builder = builder.beforeInsert(step).beforeDelete(step);
      const collection = builder.build(records(0, 12));
      const before = stateOf(collection);
      let failures = 0;
      for (let allowed = 0; ; allowed += 1 + (allowed >> 6)) {
        stepsLeft = allowed;
        try {
          change(collection);
          break;
        } catch (error) {
          assert.equal(error, failure);
          failures++;
        }
        assert.deepEqual(stateOf(collection), before, `step ${allowed}`);
      }
      stepsLeft = Infinity;
      const untroubled = builder.build(records(0, 12));
      change(untroubled);
      assert.deepEqual(stateOf(collection), stateOf(untroubled));
      assert.ok(failures > 0 || name === "removeIf");
    });
  });

  test("also a key that was replaced by an equal one", () => {
    const collection = players.build([
      { id: 1, score: 0 },
      { id: 2, score: 5 },
    ]);
    assert.throws(
      () =>
        collection.putAll([
          { id: 1, score: -0 },
          { id: 2, score: "5" },
        ]),
      ConstraintError,
    );
    assert.deepEqual(collection.getAllKeys("score"), [0, 5]);
  });

  test("also at the limit of a hashed key", () => {
    const collection = players.build(withScores(5, 9));
    // Filling it that far would take gigabytes.
    collection._table.indexes[0].table.size = 2 ** 24;
    assert.throws(() => collection.add({ id: 2, score: 7 }), { name: "RangeError", message: /limit of 16777216/ });
    assert.deepEqual(scoresOf(collection.rangeByKey("score")), [5, 9]);
  });

  test("also when a hashed index has no more room", async () => {
    const collection = players.key("name", (p) => `n${p.id}`).build(withScores(5, 9));
    const { set } = Map.prototype;
    function refuseOneKey(key, value) {
      if (key === "n2") throw new RangeError("Map maximum size exceeded");
      return set.call(this, key, value);
    }
    await withReplaced(Map.prototype, "set", refuseOneKey, () =>
      assert.throws(() => collection.add({ id: 2, score: 7 }), RangeError),
    );
    assert.deepEqual([scoresOf(collection.rangeByKey("score")), collection.containsKey("id", 2)], [[5, 9], false]);
  });
});

test("an iterator gives an element or its replacements at most once", () => {
  for (const [to, reverse, rise] of [
    [100, false, 10],
    [undefined, false, 10],
    [100, true, -10],
  ]) {
    const collection = players.build(withScores(5, 9, 1));
    for (const p of collection.rangeByKey("score", -100, to, { reverse }))
      collection.put({ ...p, score: p.score + rise });
    assert.deepEqual(scoresOf(collection), [5 + rise, 9 + rise, 1 + rise]);
  }
  const ordered = players.orderBy("score").build(withScores(5, 9, 1));
  ordered.forEach((p) => {
    ordered.updateByKey("id", p.id, (old) => ({ ...old, score: old.score + 10 }));
  });
  assert.deepEqual(scoresOf(ordered), [11, 15, 19]);
});

test("an iterator goes on after an early exit", () => {
  const collection = players.build(withScores(1, 2, 3));
  for (const iterator of [collection.values(), collection.rangeByKey("score"), collection.asMap("id").values()]) {
    const [first] = iterator;
    assert.deepEqual(scoresOf([first, ...iterator]), [1, 2, 3]);
  }
});

test("updateByKey replaces, and keeps the old element if the new one is refused", () => {
  const collection = players.constraint((p) => p.score >= 0, "no debts").build(withScores(5, 9));
  assert.deepEqual(
    collection.updateByKey("id", 0, (p) => ({ id: 7, score: p.score + 1 })),
    { id: 7, score: 6 },
  );
  assert.equal(collection.updateByKey("id", 0, assert.fail), undefined);
  assert.throws(() => collection.updateByKey("id", 7, (p) => ({ ...p, id: 1 })), DuplicateKeyError);
  assert.throws(() => collection.updateByKey("id", 7, (p) => ({ ...p, score: -1 })), /no debts/);
  assert.throws(() => collection.updateByKey("id", 7, async (p) => p), TypeError);
  assert.throws(() => collection.updateByKey("score", 6, (p) => p), TypeError);
  assert.deepEqual([scoresOf(collection), collection.find((p) => p.score > 6).id], [[6, 9], 1]);
});

test("the events of a nested change wait their turn", () => {
  const events = [];
  const collection = KeyCollection.builder()
    .afterInsert((n) => events.push(`+${n}`) && n === 1 && collection.remove(2))
    .afterDelete((n) => events.push(`-${n}`))
    .build();
  collection.addAll([1, 2]);
  assert.deepEqual(events, ["+1", "+2", "-2"]);
});

test("keys are read again after a before trigger", () => {
  const collection = KeyCollection.builder()
    .key("name", (p) => p.name, { unique: true })
    .beforeInsert((p) => Object.assign(p, { name: p.name.toLowerCase() }))
    .build([{ name: "a" }]);
  assert.throws(() => collection.add({ name: "A" }), DuplicateKeyError);
  collection.add({ name: "B" });
  assert.deepEqual(collection.getAllKeys("name"), ["a", "b"]);
});

test("a key that a comparator cannot place is refused and finds nothing, but infinities are equal", () => {
  const collection = KeyCollection.builder()
    .key("p", (n) => n, { sorted: (a, b) => a - b })
    .build();
  assert.throws(() => collection.add(Number.NaN), ConstraintError);
  collection.addAll([2, Infinity, 1, Infinity]);
  assert.throws(() => collection.add(Number.NaN), ConstraintError);
  assert.deepEqual([collection.removeAllByKey("p", Number.NaN), collection.getCountByKey("p", Infinity)], [[], 2]);
  assert.deepEqual([...collection.rangeByKey("p")], [1, 2, Infinity, Infinity]);
});

test("dates that leave as keys are copies", () => {
  const collection = KeyCollection.builder()
    .key("date", (n) => new Date(n), { sorted: true, unique: true })
    .build([5, 9]);
  for (const date of [
    ...collection.getAllKeys("date"),
    ...collection.getDistinctKeys("date"),
    ...collection.asMap("date").keys(),
  ])
    date.setTime(0);
  assert.deepEqual(
    [5, 9].map((n) => collection.getByKey("date", new Date(n))),
    [5, 9],
  );
});

test("memory follows the present size", async () => {
  const before = await liveBytes();
  const reduced = players.build(many(300_000));
  for (let id = 1; id < 300_000; id++) reduced.removeByKey("id", id);
  const refused = players.build(many(1));
  assert.throws(() => refused.addAll(many(300_000).reverse()), DuplicateKeyError);
  const windowed = players.windowSize(10).build(many(300_000));
  assert.ok((await liveBytes()) - before < 1_000_000);
  assert.deepEqual([reduced.size, refused.size, windowed.size], [1, 1, 10]);
});

test("one record that changes again and again costs the Map no deletions", async () => {
  const collection = KeyCollection.builder()
    .key("name", (p) => `n${p.id}`, { unique: true })
    .build(many(140_000));
  let deletions = 0;
  const { delete: remove } = Map.prototype;
  function counting(key) {
    deletions++;
    return remove.call(this, key);
  }
  await withReplaced(Map.prototype, "delete", counting, () => {
    for (let round = 0; round < 40_000; round++) {
      collection.put({ id: 7 });
      collection.add(collection.removeByKey("name", "n7"));
    }
  });
  assert.ok(deletions < 100 && collection.size === 140_000, `${deletions} deletions`);
});

test("a deep sorted index stays in order while it grows and shrinks", () => {
  const pick = seededIntegers(1);
  const [collection, model] = [players.build(), new Map()];
  for (const addsInTen of [9, 5, 0]) {
    for (let step = 0; step < 60_000; step++) {
      const player = { id: pick(30_000), score: pick(5000) };
      if (pick(10) < addsInTen)
        assert.equal(collection.put(player), [model.get(player.id), model.set(player.id, player)][0]);
      else assert.equal(collection.removeByKey("id", player.id), [model.get(player.id), model.delete(player.id)][0]);
    }
    const ordered = [...model.values()].sort((a, b) => a.score - b.score);
    assert.deepEqual([...collection.rangeByKey("score")], ordered);
    assert.deepEqual([...collection.rangeByKey("score", 0, undefined, { reverse: true })], ordered.reverse());
    assert.equal(collection.at(1234), [...model.values()][1234]);
  }
});

test("printing honours depth and cycles", () => {
  const collection = KeyCollection.builder().build();
  for (let id = 0; id < 30; id++) collection.add({ id, owner: collection });
  assert.ok(inspect(collection).length < 5000);
  assert.match(inspect(collection, { depth: null }), /Circular/);
});

test("an async constraint is refused", () => {
  assert.throws(
    () =>
      KeyCollection.builder()
        .constraint(async () => false)
        .build([1]),
    TypeError,
  );
});

describe("a collection that has only grown, one element at a time, finds each row's place", () => {
  const records = many(3000).map(({ id, score }) => ({ id, score: id % 10 === 0 ? Number.NaN : score }));
  const ordinary = scoresOf(records)
    .filter((score) => !Number.isNaN(score))
    .sort((a, b) => a - b);
  const sorted = [...ordinary, ...Array(300).fill(Number.NaN)];
  const grown = () => {
    const c = players.build();
    for (const record of records) c.add(record);
    return c;
  };

  test("for a walk", () => {
    assert.deepEqual(scoresOf(grown().rangeByKey("score")), sorted);
    assert.deepEqual(
      scoresOf(grown().rangeByKey("score", undefined, undefined, { reverse: true })),
      sorted.toReversed(),
    );
  });

  test.each([1555, 1550])("for the removal of id %i, and of what is added afterwards", (id) => {
    const c = grown();
    c.removeByKey("id", id);
    for (let added = 3000; added < 3200; added++) c.add({ id: added, score: added % 1000 });
    for (let added = 3000; added < 3200; added++) c.removeByKey("id", added);
    const place = sorted.findIndex((score) => Object.is(score, records[id].score));
    assert.deepEqual(scoresOf(c.rangeByKey("score")), sorted.toSpliced(place, 1));
  });
});

test("a range of numbers ends at its bound, and keeps its place while the loop reads elsewhere", () => {
  const scores = [...Array.from({ length: 300 }, (_, id) => (id * 7) % 150), Infinity, Infinity];
  const collection = players.build();
  collection.addAll(withScores(...scores, Number.NaN));
  const sorted = scores.toSorted((a, b) => (a > b) - (a < b));
  for (const to of [20, 149, Infinity, Number.NaN, undefined]) {
    const seen = [];
    for (const { score } of collection.rangeByKey("score", 10, to)) {
      seen.push(score);
      if (seen.length % 3 === 0) collection.floorByKey("score", 5);
    }
    const numbers = sorted.filter((score) => score >= 10 && !(score >= to));
    assert.deepEqual(seen, to === undefined ? [...numbers, Number.NaN] : numbers);
  }
});

describe("a loop in the order of a key that is an object", () => {
  const byFirst = (keyOf) =>
    KeyCollection.builder()
      .key("name", ({ name }) => name, { unique: true })
      .key("d", keyOf, { sorted: (a, b) => a[0] - b[0] })
      .orderBy("d");
  const records = () => Object.entries({ a: 0, b: 5, c: 9 }).map(([name, d]) => ({ name, d, tuple: [d] }));
  const namesWhile = (collection, visit) => {
    let names = "";
    for (const record of collection) {
      names += record.name;
      visit(record);
    }
    return names;
  };

  test.each([({ d }) => [d], ({ tuple }) => tuple])("gives a record that is moved right ahead of it", (keyOf) => {
    const collection = byFirst(keyOf).build(records());
    const moveC = (record) =>
      record.name === "a" && collection.putAll([{ ...record }, { name: "c", d: 1, tuple: [1] }]);
    assert.equal(namesWhile(collection, moveC), "acb");
  });

  test.each([100, -100])("keeps its place when the key is changed in place by %i", (change) => {
    const collection = byFirst(({ tuple }) => tuple).build(records());
    const alter = (record) => {
      record.tuple[0] += change;
      collection.invalidate(record);
    };
    assert.equal(namesWhile(collection, alter), "abc");
  });
});

test("a refused putAll whose comparator asks for an element changes nothing", () => {
  let ask = () => {};
  const collection = KeyCollection.builder()
    .key("id", ({ id }) => id, { unique: true })
    .key("score", ({ score }) => score, { unique: true, sorted: (a, b) => [ask(), a - b][1] })
    .build(many(3));
  const old = collection.at(0);
  ask = () => collection.includes(old);
  const added = many(70).map(({ id }) => ({ id: id + 10, score: Math.min(id + 10, 70) }));
  assert.throws(() => collection.putAll([{ id: 0, score: 5 }, ...added]), DuplicateKeyError);
  assert.deepEqual([collection.includes(old), collection.remove(old), collection.size], [true, true, 2]);
});

test("neither removed records nor a long-lived iterator keep memory alive", async () => {
  const distinct = KeyCollection.builder().distinct().build(many(6400));
  const windowed = players.orderBy("score").windowSize(10).build(many(1));
  const iterator = windowed.values();
  const before = await liveBytes();
  const comeAndGo = (record) => [distinct.add(record), distinct.remove(record)].length;
  for (let round = 0; round < 25; round++) {
    comeAndGo({ bytes: new Uint8Array(2 ** 20) });
    comeAndGo(Buffer.alloc(2 ** 19, 65 + round).toString());
  }
  for (let id = 1; id < 500_000; id++) {
    windowed.add({ id, score: id });
    assert.equal(iterator.next().value.id, id - 1);
  }
  assert.ok((await liveBytes()) - before < 2_000_000);
  assert.deepEqual([distinct.size, iterator.next().done], [6400, false]);
});

test("a loop over keys that are fresh objects goes as one over plain numbers does", () => {
  const build = (keyOf, sorted) => players.key("order", keyOf, { sorted }).orderBy("order").build(many(40));
  for (let seed = 1; seed <= 40; seed++) {
    const pair = [
      build(({ score }) => score, true),
      build(
        ({ score }) => [score],
        (a, b) => a[0] - b[0],
      ),
    ];
    const [plain, fresh] = pair.map((collection) => {
      const pick = seededIntegers(seed);
      const given = [];
      for (const { id } of collection.rangeByKey("order", undefined, undefined, { reverse: seed % 2 === 0 })) {
        given.push(id);
        for (let change = pick(4); change > 0; change--) {
          const other = pick(2) ? id : pick(50);
          if (pick(4) === 0) collection.removeByKey("id", other);
          else collection.put({ id: other, score: pick(40) });
        }
      }
      return given;
    });
    assert.deepEqual(fresh, plain, `seed ${seed}`);
  }
});

test("a long loop gives no record twice, though it forgets those that have gone", () => {
  const collection = players.orderBy("score").build([{ id: 0, score: 0 }]);
  const given = [];
  for (const { id, score } of collection) {
    if (given.push(id) === 500) break;
    collection.add({ id: id + 1, score: score + 1 });
    // The last three that were given are moved right ahead of the loop, and an older one goes.
    for (const old of given.slice(-3)) collection.put({ id: old, score: score + 0.5 });
    collection.removeByKey("id", id - 3);
  }
  assert.deepEqual(given, [...given.keys()]);
});
