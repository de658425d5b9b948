import assert from "node:assert/strict";
import { repeat, transferCopy, transferMove, transferRemove, transferSwap } from "typed-lists";
import { extent } from "typed-lists/columns";
import { test } from "vitest";
import { extentOf, naturally, same } from "../contract/models.js";
import { inContext } from "../contract/operations.js";
import { assertHolds } from "../support/invariants.js";
import { seededIntegers } from "../support/random.js";
import { seeds } from "../support/seeds.js";
import { named, TYPES } from "../support/variants.js";

/** Each changes member `a`, and perhaps `b`. A member is a list and its model; `from` and `to` are ranges in `b` and `a`. */
const STEPS = {
  copy: ({ a, b }) => Object.assign(a, { list: b.list.copy(), array: [...b.array] }),
  slice: ({ a, b, from: [index, count] }) =>
    Object.assign(a, { list: b.list.slice(index, index + count), array: b.array.slice(index, index + count) }),
  concat: ({ a, b }) => Object.assign(a, { list: a.list.concat(b.list), array: a.array.concat(b.array) }),
  extract: ({ a, b, from }) => Object.assign(a, { list: b.list.extract(...from), array: b.array.splice(...from) }),
  insertAll({ a, b, to: [index] }) {
    a.list.insertAll(index, b.list);
    a.array.splice(index, 0, ...b.array);
  },
  insertRepeat({ a, to: [index], value, pick }) {
    const count = pick(150);
    a.list.insertAll(index, repeat(value, count));
    a.array.splice(index, 0, ...repeat(value, count));
  },
  transferCopy({ a, b, from, to }) {
    transferCopy(b.list, ...from, a.list, ...to);
    a.array.splice(...to, ...b.array.slice(from[0], from[0] + from[1]));
  },
  transferMove({ a, b, from, to, zero }) {
    if (a === b) return;
    transferMove(b.list, ...from, a.list, ...to);
    a.array.splice(...to, ...b.array.splice(...from, ...repeat(zero, from[1])));
  },
  transferRemove({ a, b, from, to }) {
    if (a === b) return;
    transferRemove(b.list, ...from, a.list, ...to);
    a.array.splice(...to, ...b.array.splice(...from));
  },
  transferSwap({ a, b, from, to }) {
    const count = Math.min(from[1], to[1], a === b ? Math.abs(from[0] - to[0]) : Infinity);
    transferSwap(b.list, from[0], a.list, to[0], count);
    b.array.splice(from[0], count, ...a.array.splice(to[0], count, ...b.array.slice(from[0], from[0] + count)));
  },
  editNearby({ a, to: [index], value, pick }) {
    for (let edit = 0; edit < 12; edit++) {
      const [count, values] = [Math.min(pick(3), a.array.length - index), pick(2) ? [value] : []];
      a.list.replaceRange(index, count, values);
      a.array.splice(index, count, ...values);
    }
  },
  overwrite({ a, value }) {
    for (let index = 0; index < a.array.length; index += 3) {
      a.list.setQuick(index, value);
      a.array[index] = value;
    }
  },
  readAtRandom({ a, pick }) {
    for (let read = 0; read < 300 && a.array.length > 0; read++) {
      const index = pick(a.array.length);
      assert.equal(a.list.get(index), a.array[index]);
    }
  },
  atTheEnds({ a, value, pick }) {
    for (let edit = 0; edit < 12; edit++) {
      const method = ["push", "unshift", "pop", "shift"][pick(4)];
      assert.equal(a.list[method](value), a.array[method](value));
    }
  },
  reverse: ({ a }) => [a.list.reverse(), a.array.reverse()],
  removeAll({ a, value }) {
    a.list.removeAll([value]);
    a.array = a.array.filter((other) => !same(other, value));
  },
  combineFlags({ a, b, value, pick }) {
    if (typeof value !== "boolean") return;
    const [other, flags] = [b.list.copy(), [...b.array]];
    other.resize(a.array.length, value);
    const operations = Object.entries({
      and: (x, y) => x && y,
      or: (x, y) => x || y,
      xor: (x, y) => x !== y,
      andNot: (x, y) => x && !y,
      not: (x) => !x,
    });
    const [method, combine] = operations[pick(5)];
    a.list[method](other);
    a.array = a.array.map((flag, index) => combine(flag, flags[index] ?? value));
  },
  trimToSize: ({ a }) => a.list.trimToSize(),
};

/** Asked after every step, so that a summary or a table that a step left stale cannot hide. */
function assertSummaries(type, { list, array }, [index, count], value) {
  const part = array.slice(index, index + count);
  const extremes = part.includes(Number.NaN) ? [Number.NaN] : naturally(type, part);
  assert.deepEqual(
    [list.minRange(index, count), list.maxRange(index, count), list.countRange(value, index, count), list.at(index)],
    [extremes[0], extremes.at(-1), part.filter((other) => same(other, value)).length, array[index]],
  );
  if (type.isNumeric)
    assert.equal(
      list.sumRange(index, count),
      part.reduce((total, each) => total + each, type.zero),
    );
  if (type.zero === 0) assert.deepEqual(extent(list, index, count), extentOf(part));
  if (type.kind !== "flag") return;
  const rank = array.slice(0, index).filter(Boolean).length;
  assert.deepEqual(
    [list.rank(index), list.select(rank), list.indexOf(value, index)],
    [rank, array.indexOf(true, index), array.indexOf(value, index)],
  );
}

test.each(named(TYPES))("%s lists that share blocks never see each other's changes", async (_, type) => {
  const names = Object.keys(STEPS);
  for (const seed of seeds(5)) {
    const pick = seededIntegers(seed);
    const blockSize = [4, 4, 6, 9, 16][pick(5)];
    // Most are alike and share; one has another block size and one is a gap list, and those must copy.
    const makers = [blockSize, blockSize, blockSize, 7].map(
      (size) => (array) => new type.Big(array, { blockSize: size }),
    );
    const family = [...makers, (array) => new type.Gap(array)].map((make) => ({ make }));
    const rangeIn = ({ array }) => {
      const index = pick(array.length + 1);
      return [index, pick(array.length - index + 1)];
    };
    for (let step = 0; step < 250; step++) {
      for (const member of family) {
        if (member.array?.length > 0 && member.array.length < 1500 && pick(60) > 0) continue;
        member.array = type.sample(pick(400));
        member.list = member.make(member.array);
      }
      const [a, b, name] = [family[pick(5)], family[pick(5)], names[pick(names.length)]];
      const value = type.pool[pick(type.pool.length)];
      await inContext(
        () => `SEED=${seed}, step ${step}, ${name}`,
        () => {
          STEPS[name]({ a, b, from: rangeIn(b), to: rangeIn(a), value, zero: type.zero, pick });
          for (const member of family) {
            assertSummaries(type, member, rangeIn(member), value);
            assertHolds(member.list, member.array);
          }
        },
      );
    }
  }
});
