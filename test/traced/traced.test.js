import * as library from "typed-lists";
import { expect, test } from "vitest";
import { Trace } from "./trace.js";

const { BigUint64GapList, BooleanBigList, CharGapList, Int8GapList, Int32BigList, Int32GapList, Uint8BigList, repeat } =
  library;

test.each([
  ["gap", (values) => new Int32GapList(values)],
  ["big", (values) => new Int32BigList(values, { blockSize: 4 })],
])("a tour of the range operations on a %s list", async (_, make) => {
  const trace = new Trace();
  const tour = (title, walk) => {
    trace.heading(title);
    walk(trace.wrap(make([1, 2, 3, 4, 5, 6, 7, 8])));
  };
  tour("writing", (list) => [
    list.setAll(1, [20, 30]),
    list.putAll(7, [80, 90]),
    list.replaceRange(3, 4, repeat(0, 2)),
    list.insertAll(1, [11]),
  ]);
  tour("cutting", (list) => [
    list.extract(1, 2),
    list.removeRange(5),
    list.retain(1, 3),
    list.splice(-2, 1, 9, 9),
    list.resize(6, 7),
  ]);
  tour("moving", (list) => [list.move(0, 2, 3), list.drag(2, 5, 3), list.swap(0, 6, 2), list.copyWithin(2, 0, 2)]);
  tour("turning", (list) => [
    list.rotate(3),
    list.rotate(-11),
    list.rotate(1, 2, 3),
    list.reverseRange(4),
    list.sortRange(2, 4),
    list.binarySearch(6, 2, 4),
  ]);
  trace.heading("between lists");
  const pair = [make([1, 2, 3, 4]), make([5, 6, 7])];
  for (const name of ["transferCopy", "transferMove", "transferRemove"])
    trace.call(name, library[name], [pair[0], 1, 2, pair[1], 0, 1], pair);
  trace.call("transferSwap", library.transferSwap, [pair[0], 0, pair[1], 4, 2], pair);
  // Both kinds must give the one record.
  await expect(`${trace}`.replace(/Int32(Gap|Big)List/g, "List")).toMatchFileSnapshot("ranges.txt");
});

test("the catalogue of error messages", async () => {
  const trace = new Trace();
  const section = (title, list, walk) => {
    trace.heading(title);
    walk(trace.wrap(list));
  };
  section("indexes", Int8GapList.of(1, 2, 3), (list) => [
    list.get(3),
    list.get("0"),
    list.insert(1.5, 0),
    list.removeRange(2, 2),
    list.with(-4, 0),
    list.drag(0, 2, 2),
    list.swap(0, 1, 2),
    list.rotate(0.5),
    list.setAll(2, [1, 1]),
    list.getSingle(),
    list.resize(2 ** 31),
    list.clear(),
    list.removeAt(0),
    list.reduce(Math.max),
  ]);
  section("values", Int8GapList.of(1), (list) => [
    list.push(128),
    list.set(0, 1n),
    list.addAll([1, 1.5]),
    list.addAll(5),
    list.addAll(repeat(0, 2 ** 31)),
    list.sort("up"),
    list.filterBy([true]),
    list.filterBy(BooleanBigList.of()),
    list.copyTo(new Uint8Array(1)),
    list.copyTo(new Int8Array(0)),
  ]);
  section("bigints", BigUint64GapList.of(), (list) => [list.push(-1n)]);
  section("chars", new CharGapList("a"), (list) => [list.push("😀"), list.sum()]);
  section("flags", BooleanBigList.of(true), (list) => [
    list.push(1),
    list.and(BooleanBigList.of()),
    list.toTypedArray(2),
  ]);
  section("bytes", Uint8BigList.of(255), (list) => [
    list.decodeText(),
    list.decodeText(0, 1, "ebcdic"),
    list.addText("a\udc00"),
    list.readNumber("int16", 0),
    list.readNumber("int", 0),
    list.writeNumber("uint16", 0, 65536),
  ]);
  section("windows", Int8GapList.of(1), (list) => [
    list.releaseAddBuffer(0),
    list.prepareAddBuffer(1, 2),
    list.prepareAddBuffer(2),
    list.pop(),
    list.releaseAddBuffer(3),
    list.releaseAddBuffer(1),
  ]);
  section("read-only lists", Int8GapList.immutable([1]), (list) => [list.push(1)]);
  section("views", Int8GapList.of(1).unmodifiableList(), (list) => [list.view()]);
  trace.heading("creating");
  for (const args of [[8], [{ size: 8 }], [[], { blockSize: 2 }], [[300]]])
    trace.call("new Uint8BigList", (...given) => new Uint8BigList(...given), args);
  trace.call("wrap", Int8GapList.wrap, [new Int8Array(new SharedArrayBuffer(1))]);
  trace.call("fromJSON", Int8GapList.fromJSON, ["[1]"]);
  trace.heading("stored lists");
  const stored = Int8GapList.of(1).serialize();
  const damage = {
    "another type": new CharGapList().serialize(),
    magic: stored.with(0, 0),
    version: stored.with(4, 2),
    length: stored.with(16, 2),
    payload: stored.with(28, 2),
    short: stored.slice(0, 30),
    long: Uint8Array.of(...stored, 0),
  };
  for (const [name, bytes] of Object.entries(damage))
    trace.call("deserialize", () => Int8GapList.deserialize(bytes), [name]);
  await expect(`${trace}`).toMatchFileSnapshot("errors.txt");
});
