import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import { RoaringBitmap32 } from "roaring-wasm";
import { FormatError, Int8GapList } from "typed-lists";
import { BitSet } from "typed-lists/bitset";
import { test } from "vitest";
import { GOLDEN_SETS } from "../golden/sets.js";
import { seededIntegers } from "../support/random.js";
import { seeds } from "../support/seeds.js";
import { anyShape, checkSetInvariants, SPAN, steps } from "../support/sets.js";

const sparseOf = (members) => new BitSet(members, { sparse: true });
const units = (...values) => Buffer.from(Uint16Array.from(values).buffer);
const refusal = (message) => (error) => error instanceof FormatError && message.test(error.message);

/** A writer that follows docs/format.md and shares no code with the library. */
function storeByTheBook(payload, { version = 1, kind = 1 } = {}) {
  const header = Buffer.alloc(20);
  header.write("TYBS");
  header.writeUInt16LE(version, 4);
  header.writeUInt16LE(kind, 6);
  header.writeBigUInt64LE(BigInt(payload.length), 8);
  header.writeUInt32LE(crc32(header.subarray(0, 16)), 16);
  const trailer = Buffer.alloc(4);
  trailer.writeUInt32LE(crc32(payload));
  return Buffer.concat([header, payload, trailer]);
}

function inBuckets(...buckets) {
  const parts = buckets.flatMap(([high, bytes]) => [units(high & 0xffff, high >>> 16), bytes]);
  return Buffer.concat([units(buckets.length, 0, 0, 0), ...parts]);
}

function byCRoaring(members) {
  const bitmap = new RoaringBitmap32(members);
  bitmap.runOptimize();
  const bytes = bitmap.serialize("portable");
  bitmap.dispose();
  return bytes;
}

function someMembers(pick, containers) {
  const keys = [...new Set(steps(0, containers).map(() => [pick(12), SPAN - 1, pick(SPAN)][pick(3)]))].sort(
    (a, b) => a - b,
  );
  return keys.flatMap((key) => (pick(12) === 0 ? steps(0, SPAN) : anyShape(pick)).map((low) => SPAN * key + low));
}

test("Roaring's bytes go both ways between us and CRoaring", () => {
  for (const seed of seeds(36)) {
    const pick = seededIntegers(seed);
    const members = Uint32Array.from(someMembers(pick, seed % 12));
    const theirs = byCRoaring(members);
    const read = BitSet.fromRoaring(theirs);
    checkSetInvariants(read);
    assert.deepEqual(Uint32Array.from(read), members, `SEED=${seed}`);
    // Added one by one, containers need not be of the smallest kind.
    const grown = sparseOf();
    for (const member of members) grown.add(member);
    const ours = grown.toRoaring();
    assert.deepEqual(ours, read.toRoaring());
    assert.ok(ours.length <= theirs.length + 2 * (seed % 12) + 32);
    const bitmap = RoaringBitmap32.deserialize(ours, "portable");
    assert.deepEqual(bitmap.toUint32Array(), members, `SEED=${seed}`);
    bitmap.dispose();
  }
});

test("each container is written as the smallest kind", () => {
  const payloadOf = (members, header) => sparseOf(members).toRoaring().length - header;
  const runsOfThree = (count) => steps(0, count, 4).flatMap((low) => steps(low, 3));
  assert.deepEqual(
    [
      payloadOf([1, 2, 3], 16),
      payloadOf([1, 2, 3, 4], 9),
      payloadOf(steps(0, 4096, 2), 16),
      payloadOf(steps(0, 4097, 2), 16),
    ],
    [6, 6, 8192, 8192],
  );
  assert.deepEqual([payloadOf(runsOfThree(2047), 9), payloadOf(runsOfThree(2048), 16)], [8190, 8192]);
  assert.deepEqual(Buffer.from(new BitSet().toRoaring()), units(12346, 0, 0, 0));
});

test("the 64-bit form is a 32-bit bitmap for each high half", () => {
  const [first, second] = [[5, 2 ** 32 - 1], steps(0, 200_000)];
  const set = sparseOf([...first, ...second.map((low) => 255 * 2 ** 32 + low)]);
  const bytes = inBuckets([0, byCRoaring(first)], [255, byCRoaring(second)]);
  assert.deepEqual(Buffer.from(set.toRoaring(64)), bytes);
  assert.ok(BitSet.fromRoaring(bytes, 64).equals(set));
  assert.equal(BitSet.fromRoaring(inBuckets([2 ** 32 - 1, byCRoaring([])]), 64).size, 0);
  assert.throws(() => BitSet.fromRoaring(inBuckets([256, byCRoaring([0])]), 64), {
    name: "RangeError",
    message: /2\^40/,
  });
  assert.throws(() => sparseOf([2 ** 32]).toRoaring(), { name: "RangeError", message: /toRoaring\(64\)/ });
  assert.throws(() => set.toRoaring(16), { name: "RangeError", message: /bits must be 32 or 64/ });
  assert.throws(() => BitSet.fromRoaring([1, 2]), { name: "TypeError", message: /bytes/ });
  const across = sparseOf().addRange(2 ** 32 - 3 * SPAN, 2 ** 32 + 5 * SPAN);
  assert.ok(BitSet.fromRoaring(across.toRoaring(64), 64).equals(across));
});

test.each(Object.entries(GOLDEN_SETS))("the golden file of the %s set opens, and is what is written", (name, make) => {
  const golden = readFileSync(new URL(`../golden/sets-v1/${name}.tybs`, import.meta.url));
  const set = BitSet.deserialize(golden);
  assert.deepEqual([[...set], set._dense === null], [[...make()], name === "sparse"]);
  assert.deepEqual(Buffer.from(make().serialize()), golden);
  assert.deepEqual(storeByTheBook(set.toRoaring(64), { kind: name === "sparse" ? 1 : 0 }), golden);
});

test("the stored form is compact for either kind", () => {
  assert.equal(sparseOf([1, 2 ** 32 - 1]).serialize().length, 64);
  assert.ok(new BitSet([1, 1e8]).addRange(1000, 1e6).serialize().length < 400);
});

const ONE_ARRAY = (size, ...values) => units(12346, 0, 1, 0, 0, size - 1, 16, 0, ...values);
const ONE_OF_RUNS = (size, ...runs) =>
  Buffer.concat([units(12347, 0), Buffer.of(1), units(0, size - 1, runs.length / 2, ...runs)]);

test.each([
  [/cut short/, Buffer.alloc(0)],
  [/cut short/, ONE_ARRAY(3, 1, 2)],
  [/cut short/, units(12346, 0, 0xffff, 0xffff)],
  [/trailing bytes/, ONE_ARRAY(1, 1, 2)],
  [/wrong cookie/, units(12345, 0, 0, 0)],
  [/keys are out of order/, units(12346, 0, 2, 0, 5, 0, 5, 0, 24, 0, 26, 0, 1, 1)],
  [/offset/, units(12346, 0, 1, 0, 0, 0, 18, 0, 1)],
  [/values .* out of order/, ONE_ARRAY(2, 7, 7)],
  [/runs .* overlap/, ONE_OF_RUNS(8, 0, 3, 3, 3)],
  [/passes the end/, ONE_OF_RUNS(2, 0xffff, 1)],
  [/count .* is 5, but .* has 4/, ONE_OF_RUNS(5, 0, 3)],
  [/count .* has 0/, ONE_OF_RUNS(1)],
  [/count .* is 4097, but .* has 65536/, ONE_ARRAY(4097, ...new Array(4096).fill(0xffff))],
])("bad bytes are refused as %s", (message, bytes) => {
  assert.throws(() => BitSet.fromRoaring(bytes), refusal(message));
  assert.throws(() => BitSet.deserialize(storeByTheBook(inBuckets([0, bytes]))), refusal(message));
});

test("the error for a wrong cookie says that only the portable format is read", () => {
  assert.throws(() => BitSet.fromRoaring(units(1, 2, 3, 4)), refusal(/only the portable format/));
});

test.each([32, 64])("roaringLength splits bitmaps of %i bits that are stored back to back", (bits) => {
  const pick = seededIntegers(bits);
  const parts = [0, 1, 3, 9].map((containers) => sparseOf(someMembers(pick, containers)).toRoaring(bits));
  let rest = Buffer.concat(parts);
  for (const part of parts) {
    assert.equal(BitSet.roaringLength(rest, bits), part.length);
    for (const length of [...steps(0, Math.min(part.length, 99)), part.length - 1]) {
      assert.equal(BitSet.roaringLength(rest.subarray(0, length), bits), undefined);
    }
    rest = rest.subarray(part.length);
  }
  assert.throws(() => BitSet.roaringLength(Buffer.from("this is not a Roaring bitmap"), bits), FormatError);
  assert.throws(() => BitSet.roaringLength([1], bits), { name: "TypeError", message: /roaringLength: bytes/ });
});

test("roaringLength does not wait for more containers than a bitmap can have", () => {
  assert.equal(BitSet.roaringLength(units(12346, 0, 0, 1)), undefined);
  assert.throws(() => BitSet.roaringLength(units(12346, 0, 1, 1)), refusal(/65537 containers/));
});

test("deserialize can override the stored kind", () => {
  const [dense, sparse] = [false, true].map((sparse) => new BitSet([1, 70_000], { sparse }).serialize());
  assert.deepEqual(BitSet.deserialize(dense, { sparse: true }).serialize(), sparse);
  assert.deepEqual(BitSet.deserialize(sparse, { sparse: false }).serialize(), dense);
  for (const options of [{}, undefined]) assert.deepEqual(BitSet.deserialize(sparse, options).serialize(), sparse);
  assert.deepEqual(
    [dense, sparse].map(BitSet.deserialize).map((set) => set.serialize()),
    [dense, sparse],
  );
  assert.throws(() => BitSet.deserialize(dense, { spares: true }), { name: "TypeError", message: /spares/ });
  assert.throws(() => BitSet.deserialize(sparseOf([2 ** 31]).serialize(), { sparse: false }), RangeError);
  const huge = storeByTheBook(sparseOf([2 ** 31 - 2]).toRoaring(64), { kind: 0 });
  assert.equal(BitSet.deserialize(huge, { sparse: true })._members.root.units.length, 6);
});

test("runs that touch are read as one", () => {
  const set = BitSet.fromRoaring(ONE_OF_RUNS(20, 0, 9, 10, 9));
  checkSetInvariants(set);
  assert.deepEqual([...set], steps(0, 20));
});

test("a stored set says what is wrong with it", () => {
  const payload = sparseOf([1, 2 ** 31]).toRoaring(64);
  const good = storeByTheBook(payload);
  for (const [message, bytes] of [
    [/magic/, Int8GapList.of(1).serialize()],
    [/version 2 is newer/, storeByTheBook(payload, { version: 2 })],
    [/impossible/, storeByTheBook(payload, { version: 0 })],
    [/impossible/, storeByTheBook(payload, { kind: 2 })],
    [/too great for a dense set/, storeByTheBook(payload, { kind: 0 })],
    [/header checksum/, good.with(8, 1)],
    [/payload checksum/, good.with(30, 1)],
    [/trailing/, Buffer.concat([good, Buffer.of(0)])],
    [/buckets are out of order/, storeByTheBook(inBuckets([1, byCRoaring([1])], [1, byCRoaring([2])]))],
    ...steps(0, good.length).map((length) => [/cut short/, good.subarray(0, length)]),
  ]) {
    assert.throws(() => BitSet.deserialize(bytes), refusal(message));
  }
});

test("damaged bytes are refused, or give a set that is consistent", () => {
  const outcomes = new Set();
  for (const seed of seeds(30)) {
    const pick = seededIntegers(seed);
    const set = sparseOf([
      ...someMembers(pick, seed % 3),
      ...steps(pick(2 ** 30), pick(6), pick(2 ** 18)),
      ...steps(99, pick(9)),
    ]);
    const readers = [
      [set.toRoaring(), (bytes) => BitSet.fromRoaring(bytes)],
      [set.toRoaring(64), (bytes) => BitSet.fromRoaring(bytes, 64)],
      [set.toRoaring(64), (bytes) => BitSet.deserialize(storeByTheBook(bytes))],
    ];
    for (let round = 0; round < 150; round++) {
      const [good, read] = readers[round % 3];
      const bytes = good.slice(0, pick(10) === 0 ? pick(good.length) : undefined);
      for (let flips = 1 + pick(2); flips > 0; flips--) bytes[pick(pick(2) ? 60 : bytes.length)] ^= 1 << pick(8);
      let result;
      try {
        result = read(bytes);
      } catch (error) {
        assert.ok(
          error instanceof FormatError || /past the limit of 2\^40/.test(error.message),
          `SEED=${seed}: ${error}`,
        );
      }
      outcomes.add(result === undefined);
      if (result !== undefined) checkSetInvariants(result);
    }
    const stored = set.serialize();
    stored[pick(stored.length)] ^= 1 << pick(8);
    assert.throws(() => BitSet.deserialize(stored), FormatError);
  }
  assert.equal(outcomes.size, 2);
});
