/** A comparator may read its collection in the middle of a change. */
import assert from "node:assert/strict";
import { KeyCollection } from "typed-lists/keyed";
import { describe, test } from "vitest";

const record = (id, score) => ({ id, score, rank: -score });
const RECORDS = [0, 1, 2, 3].map((id) => record(id, 10 * id));

const READS = {
  at: (collection) => [0, 1, 2, 3, 4, -1].map((index) => collection.at(index)),
  toArray: (collection) => collection.toArray(),
  values: (collection) => [...collection],
  getByKey: (collection) => [0, 3, 9].map((id) => collection.getByKey("id", id)),
  floorByKey: (collection) => [collection.floorByKey("score", 99), collection.ceilingByKey("rank", -99)],
  rangeByKey: (collection) => [...collection.rangeByKey("score")],
  includes: (collection) => RECORDS.filter((each) => collection.includes(each)),
};

const CHANGES = {
  add: (collection) => collection.add(record(9, 15)),
  put: (collection) => collection.put(record(3, 5)),
  putAll: (collection) => collection.putAll([record(3, 5), record(9, 15)]),
  addAll: (collection) => collection.addAll(Array.from({ length: 80 }, (_, at) => record(9 + at, at + 0.5))),
};

function build(orderBy, onCompare) {
  const sorted = (a, b) => [onCompare(), a - b][1];
  const builder = KeyCollection.builder()
    .key("id", ({ id }) => id, { unique: true })
    .key("score", ({ score }) => score, { sorted })
    .key("rank", ({ rank }) => rank, { sorted, unique: true });
  return (orderBy === "age" ? builder : builder.orderBy(orderBy)).build(RECORDS);
}

describe.each(["age", "score", "rank"])("in the order of %s", (orderBy) => {
  test.each(Object.keys(CHANGES).flatMap((change) => Object.keys(READS).map((read) => [read, change])))(
    "%s during %s gives elements, and the change is still right",
    (read, change) => {
      let isReading = true;
      const seen = [];
      const collection = build(orderBy, () => {
        if (isReading) return;
        isReading = true;
        seen.push(...READS[read](collection));
        isReading = false;
      });
      isReading = false;
      CHANGES[change](collection);
      isReading = true;
      assert.ok(seen.length > 0 && seen.every((element) => element === undefined || "score" in element));
      const expected = build(orderBy, () => {});
      CHANGES[change](expected);
      assert.deepEqual(collection.toArray(), expected.toArray());
      assert.deepEqual([...collection.rangeByKey("rank")], [...expected.rangeByKey("rank")]);
      assert.ok(collection.toArray().every((element) => collection.includes(element)));
    },
  );
});

test("an index of elements that a comparator asks for does not outlive a rejected change", () => {
  let isAsking = false;
  const collection = build("age", () => isAsking && collection.includes(RECORDS[0]));
  isAsking = true;
  assert.throws(() => collection.put({ id: 3, score: 5, rank: -10 }), { name: "DuplicateKeyError" });
  isAsking = false;
  assert.deepEqual(
    RECORDS.map((each) => collection.remove(each)),
    [true, true, true, true],
  );
});
