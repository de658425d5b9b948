import assert from "node:assert/strict";
import { ConstraintError, DuplicateKeyError, KeyCollection } from "typed-lists/keyed";
import { test } from "vitest";
import { inContext } from "../contract/operations.js";
import { seededIntegers } from "../support/random.js";
import { seeds } from "../support/seeds.js";

const descending = (a, b) => b - a;

/** Each key reads the property of its name. `ids` is how many different ids are drawn. */
const CONFIGURATIONS = {
  "no keys": { keys: {} },
  "distinct, in a window": { keys: { group: {} }, distinct: true, windowSize: 12 },
  "unique and sorted keys": { keys: { id: { unique: true }, price: { sorted: true }, group: {} }, minPrice: 1 },
  "ordered by a comparator, with a limit": {
    keys: { id: { unique: true, sorted: true }, price: { sorted: descending } },
    orderBy: "price",
    maxSize: 15,
  },
  "nullable keys, ordered, in a window": {
    keys: { code: { unique: true, nullable: true }, rank: { unique: true, sorted: true, nullable: true } },
    orderBy: "rank",
    windowSize: 20,
  },
  "hundreds that share a key": {
    keys: { id: { unique: true }, group: {}, price: { sorted: true } },
    ids: 1e6,
    start: 500,
  },
};

function build({ keys, orderBy, distinct, maxSize, windowSize, minPrice }, events) {
  let builder = KeyCollection.builder();
  for (const [name, options] of Object.entries(keys)) builder = builder.key(name, (element) => element[name], options);
  if (orderBy) builder = builder.orderBy(orderBy);
  if (distinct) builder = builder.distinct();
  if (maxSize) builder = builder.maxSize(maxSize);
  if (windowSize) builder = builder.windowSize(windowSize);
  if (minPrice) builder = builder.constraint((element) => element.price >= minPrice).beforeInsert(() => {});
  return builder
    .afterInsert((element) => events.mirror.push(element))
    .afterInsert(() => events.nested.pop()?.())
    .afterDelete((element) => {
      assert.ok(events.mirror.includes(element), "an element leaves the mirror only after it came");
      events.mirror.splice(events.mirror.indexOf(element), 1);
    })
    .afterDelete(() => events.nested.pop()?.())
    .build();
}

/** The same rules on a plain array of `{ element, filed }`, oldest first, where `filed` has the keys as last read. */
class Model {
  entries = [];

  constructor(configuration) {
    Object.assign(this, configuration);
    this.uniqueNames = Object.keys(this.keys).filter((name) => this.keys[name].unique);
  }

  compare(name, a, b) {
    const absence = (key) => [null, undefined].indexOf(key) + 1;
    return absence(a) || absence(b) ? absence(a) - absence(b) : this.keys[name].sorted === descending ? b - a : a - b;
  }

  sortedBy(name) {
    return name ? this.entries.toSorted((a, b) => this.compare(name, a.filed[name], b.filed[name])) : this.entries;
  }

  withKey(name, key) {
    return this.entries.filter(({ filed }) => filed[name] === key);
  }

  file(element) {
    if (element.price < this.minPrice) throw new ConstraintError();
    return { element, filed: { ...element } };
  }

  accept(entries) {
    const columns = this.uniqueNames.map((name) =>
      entries.map(({ filed }) => filed[name]).filter((key) => typeof key === "number"),
    );
    if (this.distinct) columns.push(entries.map(({ element }) => element));
    if (columns.some((keys) => new Set(keys).size < keys.length)) throw new DuplicateKeyError();
    if (entries.length > this.maxSize) throw new ConstraintError();
    this.entries = entries.slice(-this.windowSize);
  }

  drop(doomed) {
    this.entries = this.entries.filter((entry) => !doomed.includes(entry));
    return doomed.map(({ element }) => element);
  }

  holding(test) {
    return this.entries.filter(({ element }) => test(element));
  }

  add = (element) => this.addAll([element]);
  addAll(elements) {
    for (const entry of elements.map((element) => this.file(element))) this.accept([...this.entries, entry]);
  }
  put = (element) => this.putByKey(this.uniqueNames[0], element);
  putByKey(name, element) {
    const [old] = name ? this.withKey(name, element[name] ?? "absent") : this.holding((other) => other === element);
    if (old) this.accept(this.entries.with(this.entries.indexOf(old), this.file(element)));
    else this.add(element);
    return old?.element;
  }
  updateByKey(name, key, change) {
    const [old] = this.withKey(name, key ?? "absent");
    if (old) this.accept(this.entries.with(this.entries.indexOf(old), this.file(change(old.element))));
    return old && change(old.element);
  }
  putAll(elements) {
    const [name] = this.uniqueNames;
    const identify = ({ element, filed }) => (name ? (filed[name] ?? Symbol()) : element);
    const latest = new Map(elements.map((element) => this.file(element)).map((entry) => [identify(entry), entry]));
    const replace = (entry) => [latest.get(identify(entry)) ?? entry, latest.delete(identify(entry))][0];
    this.accept(this.entries.map(replace));
    for (const entry of latest.values()) this.accept([...this.entries, entry]);
  }
  invalidate(element) {
    if (this.holding((other) => other === element).length === 0) throw new RangeError();
    this.accept(this.entries.map((entry) => (entry.element === element ? this.file(element) : entry)));
  }
  remove = (element) => this.drop(this.holding((other) => other === element).slice(0, 1)).length > 0;
  removeAll = (elements) => this.removeIf((element) => elements.includes(element));
  retainAll = (elements) => this.removeIf((element) => !elements.includes(element));
  removeIf = (test) => this.drop(this.holding(test)).length;
  removeByKey = (name, key) => this.drop(this.withKey(name, key).slice(0, 1))[0];
  removeAllByKey = (name, key) => this.drop(this.withKey(name, key));
  clear = () => void this.drop(this.entries);
}

const elementsOf = (entries) => entries.map(({ element }) => element);

function assertAgree(collection, model, probe, other) {
  const ordered = model.sortedBy(model.orderBy);
  const elements = elementsOf(ordered);
  const assertSame = (actual, expected) =>
    assert.ok(actual.length === expected.length && actual.every((each, index) => each === expected[index]));
  for (const actual of [
    [...collection],
    collection.toArray(),
    collection.toJSON(),
    collection.map((e) => e),
    collection.flatMap((e) => [e]),
  ]) {
    assertSame(actual, elements);
  }
  assertSame([...collection.getDistinct()], [...new Set(elements)]);
  assertSame(
    [
      collection.size,
      collection.isEmpty(),
      collection.isSorted(),
      collection.at(-1),
      collection.at(3),
      collection.count(probe),
      collection.includesAll([probe, other]),
    ],
    [
      elements.length,
      elements.length === 0,
      Boolean(model.orderBy),
      elements.at(-1),
      elements.at(3),
      elements.filter((e) => e === probe).length,
      elements.includes(probe) && elements.includes(other),
    ],
  );
  for (const [name, { sorted, unique }] of Object.entries(model.keys)) {
    const keys = ordered.map(({ filed }) => filed[name]);
    assertSame(collection.getAllKeys(name), keys);
    assertSame(
      [...collection.getDistinctKeys(name)],
      [...new Set(sorted ? model.sortedBy(name).map(({ filed }) => filed[name]) : keys)],
    );
    for (const key of new Set([probe[name], ...keys.slice(-25)])) {
      const expected = elementsOf(model.withKey(name, key));
      assertSame(collection.getAllByKey(name, key), expected);
      assertSame(
        [collection.getByKey(name, key), collection.getCountByKey(name, key), collection.containsKey(name, key)],
        [expected[0], expected.length, expected.length > 0],
      );
    }
    if (unique) {
      const [view, present] = [collection.asMap(name), keys.filter((key) => typeof key === "number")];
      assertSame([view.size, ...view.keys()], [present.length, ...present]);
    }
    if (!sorted) continue;
    const [from, to] = [probe[name], other[name]];
    const isInRange = ({ filed }) =>
      (from === undefined || model.compare(name, filed[name], from) >= 0) &&
      (to === undefined || model.compare(name, filed[name], to) < 0);
    assertSame([...collection.rangeByKey(name)], elementsOf(model.sortedBy(name)));
    const inRange = elementsOf(model.sortedBy(name).filter(isInRange));
    assertSame([...collection.rangeByKey(name, from, to)], inRange);
    assertSame([...collection.rangeByKey(name, from, to, { reverse: true })], inRange.toReversed());
    const sideOf = ({ filed }) => model.compare(name, filed[name], from);
    assertSame(
      [collection.floorByKey(name, from), collection.ceilingByKey(name, from)],
      [
        model.sortedBy(name).findLast((entry) => sideOf(entry) <= 0)?.element,
        model.sortedBy(name).find((entry) => sideOf(entry) >= 0)?.element,
      ],
    );
  }
}

/** The result, or the class of the error. */
function attempt(target, method, args) {
  const { entries } = target;
  try {
    return target[method](...args);
  } catch (error) {
    if (target instanceof Model) target.entries = entries;
    return error.constructor;
  }
}

test.each(Object.entries(CONFIGURATIONS))("a collection follows its model: %s", async (_, configuration) => {
  for (const seed of seeds(3)) {
    const pick = seededIntegers(seed);
    const oneOf = (choices) => choices[pick(choices.length)];
    const [events, model] = [{ mirror: [], nested: [] }, new Model(configuration)];
    let collection = build(configuration, events);
    const maybe = () => oneOf([null, undefined, pick(60), pick(60), pick(60)]);
    const fresh = () => ({
      id: pick(configuration.ids ?? 60),
      price: pick(20),
      group: pick(2),
      code: maybe(),
      rank: maybe(),
    });
    const any = () => (pick(2) && oneOf(model.entries)?.element) || fresh();
    const keyed = (names) => (names.length === 0 ? [] : [oneOf(names)].flatMap((name) => [name, any()[name]]));
    const rarely = (args) => (pick(configuration.start ? 25 : 5) === 0 ? args : undefined);
    const DRAWS = {
      add: () => [any()],
      addAll: () => [Array.from({ length: pick(6) }, fresh)],
      put: () => [pick(2) ? any() : { ...fresh(), id: any().id }],
      putByKey: () =>
        model.uniqueNames.length > 0 ? [oneOf(model.uniqueNames), { ...any(), price: pick(20) }] : undefined,
      putAll: () => [Array.from({ length: pick(5) }, () => (pick(2) ? any() : { ...fresh(), id: any().id }))],
      updateByKey() {
        const updated = { ...any(), price: pick(20) };
        return model.uniqueNames.length > 0 ? [...keyed(model.uniqueNames), () => updated] : undefined;
      },
      invalidate: () => [Object.assign(any(), fresh())],
      remove: () => [any()],
      removeAll: () => [[any(), any()]],
      retainAll: () => [[fresh(), ...elementsOf(model.entries).filter(() => pick(40) > 0)]],
      removeIf: () => [pick(20)].map((price) => (element) => element.price === price && element.id % 4 === 0),
      removeByKey: () => (Object.keys(model.keys).length > 0 ? keyed(Object.keys(model.keys)) : undefined),
      removeAllByKey: () => DRAWS.removeByKey() && rarely(DRAWS.removeByKey()),
      clear: () => rarely(rarely([])),
    };
    const start = Array.from({ length: configuration.start ?? 0 }, (_, id) => ({ ...fresh(), id: -1 - id }));
    for (const target of [collection, model]) target.addAll(start);
    /** One call on both. An after trigger of it may make another, which the model then makes afterwards. */
    const changeBoth = (method) => {
      const args = DRAWS[method]();
      if (args === undefined) return;
      const nestedMethod = oneOf(["add", "put", "remove", "removeAll"]);
      const nestedArgs = DRAWS[nestedMethod]();
      const nestedResults = [];
      events.nested = pick(4) === 0 ? [() => nestedResults.push(attempt(collection, nestedMethod, nestedArgs))] : [];
      assert.deepEqual(attempt(collection, method, args), attempt(model, method, args), method);
      for (const result of nestedResults) assert.deepEqual(result, attempt(model, nestedMethod, nestedArgs));
      events.nested = [];
    };
    /** The loop gives only present elements, and in order each that nothing touched. */
    const changeInLoop = () => {
      const name = oneOf([undefined, ...Object.keys(model.keys).filter((key) => model.keys[key].sorted)]);
      const reverse = name !== undefined && pick(2) === 0;
      const before = model.sortedBy(name ?? model.orderBy);
      const given = [];
      for (const element of name ? collection.rangeByKey(name, undefined, undefined, { reverse }) : collection) {
        assert.ok(elementsOf(model.entries).includes(element));
        if (given.push(element) < 12) changeBoth(oneOf(["add", "put", "putAll", "updateByKey", "remove", "removeIf"]));
      }
      const untouched = elementsOf(before.filter((entry) => model.entries.includes(entry)));
      for (const element of reverse ? given.toReversed() : given) if (element === untouched[0]) untouched.shift();
      assert.deepEqual(untouched, []);
    };
    for (let step = 0; step < 400; step++) {
      await inContext(
        () => `SEED=${seed}, step ${step}`,
        () => {
          if (step % 25 === 24) changeInLoop();
          else changeBoth(oneOf([...Object.keys(DRAWS), "add", "addAll"]));
          assertAgree(collection, model, any(), any());
          const countIn = (elements, sought) => elements.filter((element) => element === sought).length;
          const elements = collection.toArray();
          assert.ok(
            events.mirror.length === elements.length &&
              elements.slice(-30).every((each) => countIn(events.mirror, each) === countIn(elements, each)),
          );
          if (step % 40 > 0) return;
          // Going on with a copy shows that it is complete; changing the original, that it is independent.
          const original = collection;
          collection = step % 80 === 0 ? original.copy() : original.filter(() => true);
          assert.ok(collection.equals(original) && original.crop().isEmpty());
          original.clear();
          events.mirror = elements;
        },
      );
    }
  }
});
