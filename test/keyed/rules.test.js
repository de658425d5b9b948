import assert from "node:assert/strict";
import { inspect } from "node:util";
import * as keyed from "typed-lists/keyed";
import { describe, test } from "vitest";
import { liveBytes } from "../support/memory.js";

const { ConstraintError, DuplicateKeyError, KeyCollection } = keyed;

const part = (id, price = id, name = `part ${id}`) => ({ id, price, name });
const parts = KeyCollection.builder()
  .key("id", (p) => p.id, { unique: true })
  .key("price", (p) => p.price, { sorted: true })
  .key("name", (p) => p.name, { unique: true, sorted: (a, b) => a.toLowerCase().localeCompare(b.toLowerCase()) })
  .constraint((p) => !(p.price < 0));
const three = (builder = parts) => builder.build([part(1), part(2), part(3)]);
const ids = (elements) => [...elements].map((p) => p.id);
const stateOf = (c) => [
  ids(c),
  ids(c.rangeByKey("price")),
  ids(c.rangeByKey("name")),
  [...c.asMap("id").keys()],
  c.getAllKeys("price"),
  [1, 2, 3, 4, 5].map((id) => c.containsKey("id", id)),
];
const values = (options) => KeyCollection.builder().key("value", (value) => value, options);

test("the entry point exports the collection and its two errors", () => {
  assert.deepEqual(Object.keys(keyed).sort(), ["ConstraintError", "DuplicateKeyError", "KeyCollection"]);
});

describe("a refused change changes nothing", () => {
  const REFUSED = {
    "a duplicate in a later index": [{ name: "PART 3" }, { name: "DuplicateKeyError", keyName: "name", key: "PART 3" }],
    "a failed constraint": [{ price: -1 }, ConstraintError],
    "a missing key": [{ price: null }, ConstraintError],
    "a key of another kind": [{ price: "7" }, ConstraintError],
    "a key with no order": [{ price: {} }, ConstraintError],
    "a comparator that throws": [{ name: 5 }, /toLowerCase is not a function/],
  };

  test.each(Object.entries(REFUSED))("%s", (_, [fault, expected]) => {
    const calls = [
      (c) => c.add({ ...part(4), ...fault }),
      (c) => c.addAll([part(5), { ...part(4), ...fault }]),
      (c) => c.put({ ...part(1), ...fault }),
      (c) => c.invalidate(Object.assign(c.at(0), fault)),
    ];
    for (const call of calls) {
      for (const builder of [parts, parts.windowSize(3)]) {
        let triggered = 0;
        const count = () => triggered++;
        const collection = three(builder.beforeDelete(count).afterDelete(count).beforeInsert(count).afterInsert(count));
        assert.throws(() => call(collection), expected);
        assert.deepEqual([stateOf(collection), triggered], [stateOf(three()), 6]);
      }
    }
  });

  test("a key function that throws, a full collection, or a comparator that returns a boolean", () => {
    const collection = three(parts.maxSize(4));
    assert.throws(() => collection.addAll([part(4), null]), TypeError);
    assert.throws(() => collection.addAll([part(4), part(5)]), ConstraintError);
    assert.deepEqual(stateOf(collection), stateOf(three()));
    assert.throws(() => values({ sorted: (a, b) => a > b }).build([1, 2]), /must be a number, got false/);
    assert.throws(() => KeyCollection.builder().distinct().build([Number.NaN, Number.NaN]), DuplicateKeyError);
  });
});

test.each(
  Object.entries({
    remove: (c) => c.remove(c.at(0)),
    removeAll: (c) => c.removeAll(c),
    retainAll: (c) => c.retainAll([c.at(1)]),
    removeIf: (c) => c.removeIf((_, index) => index === 0),
    removeByKey: (c) => c.removeByKey("name", "Part 1"),
    removeAllByKey: (c) => c.removeAllByKey("price", 1),
    clear: (c) => c.clear(),
    "the window": (c) => c.add(part(4)),
    putByKey: (c) => [c.putByKey("name", part(9, 9, "part 1")), c.put(part(9))],
    invalidate: (c) => c.invalidate(Object.assign(c.at(0), part(9))),
  }),
)("keys are free again after %s", (_, remove) => {
  const collection = three(parts.windowSize(3));
  remove(collection);
  const again = part(1);
  collection.add(again);
  assert.ok(collection.getByKey("id", 1) === again && collection.getByKey("name", "part 1") === again);
});

describe("triggers", () => {
  const fail = () => {
    throw new EvalError("from a trigger");
  };

  test("before triggers see the old state, and after triggers the new", () => {
    const log = [];
    let collection;
    const names = ["beforeInsert", "afterInsert", "beforeDelete", "afterDelete"];
    const logging = names.reduce(
      (builder, name) =>
        builder[name]((p) => collection && log.push(`${name} ${p.price}: ${collection.getAllKeys("price")}`)),
      parts,
    );
    collection = three(logging);
    collection.put(part(2, 7));
    collection.invalidate(collection.at(0));
    collection.copy().filter(() => true);
    assert.deepEqual(log, [
      "beforeDelete 2: 1,2,3",
      "beforeInsert 7: 1,2,3",
      "afterDelete 2: 1,7,3",
      "afterInsert 7: 1,7,3",
    ]);
  });

  test("a before trigger that throws stops the whole change", () => {
    const collection = three(parts.beforeInsert((p) => p.id === 5 && fail()).beforeDelete((p) => p.id === 3 && fail()));
    for (const change of [
      () => collection.addAll([part(4), part(5)]),
      () => collection.clear(),
      () => collection.put(part(3, 9)),
    ]) {
      assert.throws(change, EvalError);
      assert.deepEqual(stateOf(collection), stateOf(three()));
    }
  });

  test("after an after trigger throws, the change stays and the others still run", () => {
    const seen = [];
    const collection = parts.afterInsert((p) => seen.push(p.id) === 1 && fail()).build();
    assert.throws(() => collection.addAll([part(1), part(2), part(3)]), EvalError);
    assert.deepEqual([stateOf(collection), seen], [stateOf(three()), [1, 2, 3]]);
  });

  test("an after trigger may change the collection, and nothing else may", () => {
    const cascading = three(parts.afterDelete((p) => cascading.removeByKey("id", p.id + 1)));
    assert.deepEqual([cascading.removeByKey("id", 2).id, ids(cascading)], [2, [1]]);
    let collection;
    const meddle = (p) => p.id !== 4 || collection.clear();
    for (const builder of [parts.beforeInsert(meddle), parts.constraint(meddle), parts.key("other", meddle)]) {
      collection = three(builder);
      assert.throws(() => collection.add(part(4)), /only an after trigger may change/);
      assert.throws(() => collection.removeIf(() => collection.clear()), /only an after trigger may change/);
      assert.deepEqual(stateOf(collection), stateOf(three()));
    }
  });
});

test("dates, bigints, strings and NaN have a natural order, with missing keys last", () => {
  const sorted = (keys) => values({ sorted: true, nullable: true }).orderBy("value").build(keys);
  assert.deepEqual(
    [...sorted([undefined, Number.NaN, 10, null, Infinity, 9, -Infinity])],
    [-Infinity, 9, 10, Infinity, Number.NaN, null, undefined],
  );
  assert.deepEqual(
    [[...sorted([10n, 9n])], [...sorted(["b", "B", "a"])]],
    [
      [9n, 10n],
      ["B", "a", "b"],
    ],
  );
  assert.equal(
    sorted([new Date(5), new Date(Number.NaN), new Date(1), new Date(5)]).getCountByKey("value", new Date(5)),
    2,
  );
  const numbers = sorted([1, 2]);
  assert.deepEqual(
    [numbers.containsKey("value", "1"), numbers.getAllByKey("value", 1n), numbers.getCountByKey("value", {})],
    [false, [], 0],
  );
  assert.throws(() => numbers.rangeByKey("value", "1"), /a bound must be a number like the other keys/);
});

test("a key object that was changed in place is filed anew by invalidate", () => {
  const cases = [
    [true, [7, 24]],
    [(a, b) => a - b, [7]],
  ];
  for (const [sorted, changed] of cases) {
    const dates = Array.from({ length: 50 }, (_, time) => new Date(time));
    const collection = values({ sorted }).orderBy("value").build(dates);
    for (const index of changed) dates[index].setTime(100 - 10 * index);
    for (const index of changed) collection.invalidate(dates[index]);
    assert.deepEqual(
      [...collection].map(Number),
      dates.map(Number).sort((a, b) => a - b),
    );
  }
});

test("changing the collection during a loop skips nothing", () => {
  for (const builder of [parts, parts.orderBy("price")]) {
    const collection = three(builder);
    const seen = [];
    for (const p of collection) {
      seen.push(p.id);
      collection.remove(p);
      if (p.id === 2) collection.add(part(4));
    }
    assert.deepEqual(seen, [1, 2, 3, 4]);
  }
  const collection = three();
  const removed = [];
  for (const p of collection.rangeByKey("price", 1, 3)) removed.push(collection.removeByKey("id", p.id).id);
  assert.deepEqual(removed, [1, 2]);
});

test("asSet and asMap are live and read-only, and need uniqueness", () => {
  const collection = three();
  const [set, map] = [collection.asSet(), collection.asMap("id")];
  const removed = collection.removeByKey("id", 2);
  const [a, b] = collection;
  assert.deepEqual(
    [new Set(set), new Map(map), [...set.entries()]],
    [
      new Set([a, b]),
      new Map([
        [1, a],
        [3, b],
      ]),
      [
        [a, a],
        [b, b],
      ],
    ],
  );
  assert.deepEqual(
    [set.size, set.has(a), set.has(removed), map.get(3), map.has(1), map.has(2), set.add, map.set],
    [2, true, false, b, true, false, undefined, undefined],
  );
  const calls = [];
  map.forEach((...args) => {
    calls.push(args);
  });
  assert.deepEqual(calls, [
    [a, 1, map],
    [b, 3, map],
  ]);
  assert.equal(values({ unique: true, nullable: true }).build([null]).asMap("value").has(null), false);
  for (const builder of [values(), values({ unique: true, nullable: true })])
    assert.throws(() => builder.build().asSet(), TypeError);
});

test("filter, equals and printing", () => {
  const numbers = values({ unique: true }).build([3, Number.NaN, 2]);
  const filtered = numbers.filter((value) => value !== 3);
  assert.throws(() => filtered.add(2), DuplicateKeyError);
  const others = [[Number.NaN, 2], [2, Number.NaN], [Number.NaN]].map((each) => values().build(each));
  assert.deepEqual(
    [...others, [Number.NaN, 2]].map((other) => filtered.equals(other)),
    [true, false, false, false],
  );
  assert.deepEqual([`${numbers}`, inspect(numbers)], ["3,NaN,2", "KeyCollection(3) [ 3, NaN, 2 ]"]);
});

test("bad configurations and names are refused at once", () => {
  const collection = three();
  const mistakes = [
    () => parts.key("id", String),
    () => parts.key(5, String),
    () => parts.key("x", "id"),
    () => parts.key("x", String, { sort: true }),
    () => parts.key("x", String, { unique: 1 }),
    () => parts.orderBy("id"),
    () => parts.constraint(true),
    () => parts.build(5),
    () => new KeyCollection(),
    () => collection.getByKey("nope", 1),
    () => collection.rangeByKey("id"),
    () => collection.putByKey("price", part(1)),
    () => collection.asMap("price"),
    ...["map", "flatMap", "filter", "removeIf"].map((method) => () => collection.crop()[method](5)),
  ];
  for (const mistake of mistakes)
    assert.throws(mistake, { name: "TypeError", message: /KeyCollection/ }, String(mistake));
  for (const mistake of [() => parts.maxSize(-1), () => parts.windowSize(0)]) assert.throws(mistake, RangeError);
});

test("comparisons grow as log n, however skewed or alike the keys are", () => {
  for (const keyOf of [(id) => id % 3, (id) => (id * 7919) % 20_011]) {
    let comparisons = 0;
    const sorted = (a, b) => ++comparisons && a - b;
    const collection = KeyCollection.builder().key("key", keyOf, { sorted }).build(Array(20_000).keys());
    for (let id = 0; id < 20_000; id += 2) collection.remove(id);
    assert.ok(collection.size === 10_000 && comparisons < 30_000 * 20);
  }
});

test("endless adding, refusing and removing holds steady memory", async () => {
  const collection = KeyCollection.builder()
    .key("id", (p) => p.id, { unique: true })
    .key("price", (p) => p.price, { sorted: true })
    .key("name", (p) => p.name)
    .windowSize(1000)
    .build();
  let id = 0;
  const churn = (rounds) => {
    for (const end = id + rounds; id < end; id++) {
      collection.add(part(id, id % 97, `group ${id >> 2}`));
      if (id % 10 === 0) assert.throws(() => collection.add(part(id)), DuplicateKeyError);
    }
  };
  churn(20_000);
  const before = await liveBytes();
  churn(200_000);
  assert.ok((await liveBytes()) - before < 600_000);
  assert.equal(collection.size, 1000);
});

test("a set view has the set algebra wherever Set has it", () => {
  const view = KeyCollection.builder().distinct().build([1, 2]).asSet();
  assert.deepEqual([...view.entries()], [...new Set([1, 2]).entries()]);
  assert.deepEqual(view.union?.(new Set([3])), new Set([1, 2]).union?.(new Set([3])));
});
