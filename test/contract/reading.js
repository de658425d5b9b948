import assert from "node:assert/strict";
import { comparator, each, FLAGS, isBytes, isFlags, naturally, none, range, same, someOf, sorted } from "./models.js";

const isText = (variant) => variant.kind === "char";
const bytesOf = (array) => Buffer.from(Uint8Array.from(array));

function extreme(array, position) {
  return array.includes(Number.NaN) ? Number.NaN : naturally(this, array).at(position);
}

const SEARCHES = {
  ...each(["indexOf", "lastIndexOf", "includes"], { args: (draw) => [draw.sought(), ...someOf(draw, [draw.loose()])] }),
  ...each(["find", "findIndex", "findLast", "findLastIndex"], { args: (draw) => [draw.test()] }),
  ...each(["some", "every", "map"], { args: (draw) => [draw.test()] }),
  indexOfIf: {
    args: (draw) => [draw.plain(draw.test().model), ...someOf(draw, [draw.loose()])],
    model: (array, test, from) => array.map((value, index) => Boolean(test(value, index))).indexOf(true, from),
  },
  lastIndexOfIf: {
    args: (draw) => [draw.plain(draw.test().model), ...someOf(draw, [draw.loose()])],
    model: (array, test, ...from) =>
      array.map((value, index) => Boolean(test(value, index))).lastIndexOf(true, ...from),
  },
  count: {
    args: (draw) => [draw.sought()],
    model: (array, value) => array.filter((other) => same(other, value)).length,
  },
  countIf: { args: (draw) => [draw.test()], model: (array, test) => array.filter(test).length },
  includesAll: {
    args: (draw) => [draw.soughtValues()],
    model: (array, values) => values.every((v) => array.includes(v)),
  },
  includesAny: {
    args: (draw) => [draw.soughtValues()],
    model: (array, values) => values.some((v) => array.includes(v)),
  },
  indexOfSequence: {
    args: (draw) => [draw.soughtValues(), draw.position()],
    model: (array, values, from) =>
      [...array, null].findIndex(
        (_, start) =>
          start >= from && start + values.length <= array.length && values.every((v, i) => same(array[start + i], v)),
      ),
  },
  binarySearch: {
    args: (draw) => [draw.plain(draw.value().model), ...draw.range()],
    call: (list, ...args) => list.toSorted().binarySearch(...args),
    model(array, value, index, count) {
      const part = range(naturally(this, array), index, count);
      const found = part.findIndex((other) => same(other, value));
      const before = part.filter((other) => other < value || Number.isNaN(value)).length;
      return found >= 0 ? index + found : -(index + before) - 1;
    },
  },
};

const SUMMARIES = {
  isEmpty: { args: none, model: (array) => array.length === 0 },
  isReadOnly: { args: none, call: (list) => list.copy().isReadOnly(), model: () => false },
  getSingle: { needs: 1, args: none, call: (list) => list.slice(-1).getSingle(), model: (array) => array.at(-1) },
  getDistinct: { args: none, call: (list) => [...list.getDistinct()], model: (array) => [...new Set(array)] },
  min: {
    args: none,
    model(array) {
      return extreme.call(this, array, 0);
    },
  },
  max: {
    args: none,
    model(array) {
      return extreme.call(this, array, -1);
    },
  },
  sum: {
    args: none,
    call: (list) =>
      Promise.resolve()
        .then(() => list.sum())
        .catch((error) => error.name),
    model(array) {
      return this.isNumeric ? array.reduce((total, value) => total + value, this.zero) : "TypeError";
    },
  },
  countRange: {
    args: (draw) => [draw.sought(), ...someOf(draw, draw.range())],
    model: (array, value, ...args) => range(array, ...args).filter((other) => same(other, value)).length,
  },
  ...Object.fromEntries(
    Object.entries({ minRange: 0, maxRange: -1 }).map(([name, position]) => [
      name,
      {
        args: (draw) => someOf(draw, draw.range()),
        model(...args) {
          return extreme.call(this, range(...args), position);
        },
      },
    ]),
  ),
  sumRange: {
    args: (draw) => (draw.variant.isNumeric ? someOf(draw, draw.range()) : []),
    call(list, ...args) {
      if (!list.substring && !list.flip) return list.sumRange(...args);
      return assert.throws(() => list.sumRange(), /only numeric lists/) ?? "TypeError";
    },
    model(...args) {
      return SUMMARIES.sum.model.call(this, range(...args));
    },
  },
  equals: {
    args: (draw) => [{ ...draw.values(), bad: [] }],
    call: (list, values) => list.equals(list.constructor.from(values)),
    model: (array, values) => array.length === values.length && array.every((v, i) => same(v, values[i])),
  },
  hashCode: {
    args: none,
    call: (list) => list.hashCode(),
    model(array) {
      return new this.Gap(array).hashCode();
    },
  },
  ...each(["reduce", "reduceRight"], {
    needs: 1,
    args: (draw) => [
      draw.callback((text, value, index) => `${text} ${index}:${value}`),
      ...someOf(draw, [draw.plain(undefined)]),
    ],
  }),
  capacity: {
    only: (variant) => !variant.isBig,
    args: none,
    call: (list) => list.capacity >= list.length,
    model: () => true,
  },
  blockSize: {
    only: (variant) => variant.isBig,
    args: none,
    call: (list) => list.blockSize === list.crop().blockSize,
    model: () => true,
  },
};

const EXPORTS = {
  get: { needs: 1, args: (draw) => [draw.index()], model: (array, index) => array[index] },
  getQuick: { needs: 1, args: (draw) => [draw.plain(draw.index().model)], model: (array, index) => array[index] },
  at: { args: (draw) => [draw.loose()] },
  ...each(["keys", "values", "entries"], { args: none }),
  "Symbol.iterator": { args: none, call: (list) => list[Symbol.iterator](), model: (array) => array.values() },
  valuesReversed: { args: none, model: (array) => array.toReversed() },
  forEach: {
    args: (draw) => [draw.callback(() => {})],
    call(list, callback) {
      const calls = [];
      list.forEach(callback);
      list.forEach((value, index, self) => {
        calls.push([value, index, self === list]);
      });
      return calls;
    },
    model: (array) => array.map((value, index) => [value, index, true]),
  },
  flatMap: { args: (draw) => [draw.callback((value, index) => (index % 3 ? [value, [index]] : value))] },
  join: { args: (draw) => someOf(draw, [draw.plain(draw.oneOf(["", "; ", null, undefined]))]) },
  toString: {
    args: none,
    model(array) {
      return array.join(isText(this) ? "" : ",");
    },
  },
  toArray: { args: (draw) => someOf(draw, draw.range()), model: range },
  toTypedArray: {
    args: (draw) => someOf(draw, draw.range()),
    model(...args) {
      return this.toRaw(range(...args));
    },
  },
  copyTo: {
    args: (draw) => [
      {
        model: null,
        real: () => new draw.variant.Raw(draw.length + 2),
        bad: draw.refused(TypeError, [[], new Uint8ClampedArray(999)]),
      },
      draw.plain(2, draw.refused(RangeError, [-1, 0.5, draw.length + 3])),
      ...draw.range(),
    ],
    call: (list, target, ...rest) => list.copyTo(target, ...rest) ?? target,
    model(array, _target, to, index, count) {
      const expected = new this.Raw(array.length + 2);
      expected.set(this.toRaw(range(array, index, count)), to);
      return expected;
    },
  },
  chunks: {
    args: (draw) => someOf(draw, draw.range()),
    call: (list, ...args) => [...list.chunks(...args)].flatMap((chunk) => [...chunk]),
    model(...args) {
      return [...this.toRaw(range(...args))];
    },
  },
  toJSON: {
    makesList: true,
    args: none,
    call: (list) => list.constructor.fromJSON(JSON.parse(JSON.stringify(list))),
    model: range,
  },
  serialize: {
    makesList: true,
    args: none,
    call: (list) => list.constructor.deserialize(list.serialize()),
    model: range,
  },
  serializeChunks: {
    args: none,
    call: (list) => Buffer.concat([...list.serializeChunks()]),
    model(array) {
      return Buffer.from(new this.Gap(array).serialize());
    },
  },
};

const COPIES = Object.entries({
  copy: { args: none, model: range },
  clone: { args: none, call: (list) => list.copy().clone(), model: range },
  crop: { args: none, model: () => [] },
  unmodifiableList: { args: none, call: (list) => list.unmodifiableList().copy(), model: range },
  immutableList: { args: none, call: (list) => list.immutableList().copy(), model: range },
  slice: { args: (draw) => someOf(draw, [draw.loose(), draw.loose()]) },
  concat: {
    args: (draw) => [
      { ...draw.values(), bad: [] },
      draw.plain(draw.value().model, [[null, TypeError]]),
      { ...draw.values(), bad: [] },
    ],
  },
  filter: { args: (draw) => [draw.test()] },
  filterBy: { args: (draw) => [draw.flags(FLAGS)], model: (array, mask) => array.filter((_, index) => mask[index]) },
  toReversed: { args: none },
  toSorted: { args: comparator, model: sorted },
  toSpliced: { args: (draw) => someOf(draw, [draw.loose(), draw.loose(), ...draw.items()]) },
  with: {
    needs: 1,
    args: (draw) => [
      draw.plain(draw.pick(2 * draw.length) - draw.length, draw.refused(RangeError, [draw.length, -draw.length - 1])),
      draw.value(),
    ],
  },
}).map(([name, operation]) => [name, { ...operation, makesList: true }]);

const READING_EXTRAS = {
  toStream: { only: isBytes, args: none, call: (list) => list.toStream() instanceof ReadableStream, model: () => true },
  decodeText: {
    only: isBytes,
    args: (draw) => [...draw.range(), draw.plain("koi8-r", [["no-such", RangeError]])],
    model: (array, index, count, encoding) => new TextDecoder(encoding).decode(bytesOf(range(array, index, count))),
  },
  readNumber: {
    only: isBytes,
    needs: 4,
    args: (draw) => [
      draw.plain("int32", [
        ["int25", RangeError],
        [4, TypeError],
      ]),
      draw.upTo(draw.length - 4),
      draw.plain(draw.pick(2) === 0),
    ],
    model: (array, _type, index, littleEndian) => bytesOf(array)[littleEndian ? "readInt32LE" : "readInt32BE"](index),
  },
  readNumbers: {
    only: isBytes,
    needs: 4,
    args: (draw) => [
      draw.plain("int16", [["int25", RangeError]]),
      draw.upTo(draw.length - 4),
      draw.plain(2, [[-1, RangeError]]),
    ],
    model: (array, _type, index) => Int16Array.of(0, 2).map((offset) => bytesOf(array).readInt16BE(index + offset)),
  },
  toHex: { only: isBytes, args: none, model: (array) => bytesOf(array).toString("hex") },
  toBase64: {
    only: isBytes,
    args: (draw) => [draw.plain({}, [...draw.refused(TypeError, [null, { alphabet: "hex" }, { padding: true }])])],
    model: (array) => bytesOf(array).toString("base64"),
  },
  charCodeAt: {
    only: isText,
    args: (draw) => [draw.loose()],
    model: (array, index) => array.join("").charCodeAt(index),
  },
  substring: {
    only: isText,
    args: (draw) => someOf(draw, [draw.loose(), draw.loose()]),
    model: (array, ...args) => array.join("").substring(...args),
  },
  rank: {
    only: isFlags,
    args: (draw) => [draw.position()],
    model: (array, index) => range(array, 0, index).filter(Boolean).length,
  },
  select: {
    only: isFlags,
    args: (draw) => [draw.plain(draw.pick(draw.length + 1), draw.refused(RangeError, [-1, 0.5]))],
    model: (array, k) => [...array.keys()].filter((index) => array[index])[k] ?? -1,
  },
  indexesOf: {
    only: isFlags,
    args: (draw) => [draw.sought()],
    model: (array, value) => [...array.keys()].filter((index) => array[index] === value),
  },
  toBitmap: {
    only: isFlags,
    args: none,
    model: (array) =>
      Uint8Array.from({ length: Math.ceil(array.length / 8) }, (_, byte) =>
        range(array, byte * 8, 8).reduce((bits, flag, bit) => bits | (flag << bit), 0),
      ),
  },
};

export const READING = [...Object.entries({ ...SEARCHES, ...SUMMARIES, ...EXPORTS, ...READING_EXTRAS }), ...COPIES];
