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
    .afterInsert(() => events.held++)
    .afterDelete(() => events.held--)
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
    assertSame([...collection.rangeByKey(name, from, to)], elementsOf(model.sortedBy(name).filter(isInRange)));
  }
}

test.each(Object.entries(CONFIGURATIONS))("a collection follows its model: %s", async (_, configuration) => {
  for (const seed of seeds(3)) {
    const pick = seededIntegers(seed);
    const oneOf = (choices) => choices[pick(choices.length)];
    const [events, model] = [{ held: 0 }, new Model(configuration)];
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
    for (let step = 0; step < 400; step++) {
      const method = oneOf([...Object.keys(DRAWS), "add", "addAll"]);
      const args = DRAWS[method]();
      if (args === undefined) continue;
      const attempt = (target) => {
        const before = model.entries;
        try {
          return target[method](...args);
        } catch (error) {
          if (target === model) model.entries = before;
          return error.constructor;
        }
      };
      await inContext(
        () => `SEED=${seed}, step ${step}, ${method}`,
        () => {
          assert.deepEqual(attempt(collection), attempt(model));
          assertAgree(collection, model, any(), any());
          assert.equal(events.held, collection.size);
          if (step % 40 > 0) return;
          // Going on with a copy shows that it is complete; changing the original, that it is independent.
          const original = collection;
          collection = step % 80 === 0 ? original.copy() : original.filter(() => true);
          assert.ok(collection.equals(original) && original.crop().isEmpty());
          original.clear();
          events.held = collection.size;
        },
      );
    }
  }
});
