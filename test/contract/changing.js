import { comparator, each, FLAGS, isBytes, isFlags, none, range, same, someOf, sorted } from "./models.js";

function overwrite(array, index, values) {
  array.splice(index, values.length, ...values);
}

function removeWhere(array, test) {
  const doomed = array.map((value, index) => Boolean(test(value, index)));
  const removed = array.filter((_, index) => doomed[index]);
  array.splice(0, array.length, ...array.filter((_, index) => !doomed[index]));
  return removed;
}

const removeFound = (array, index) => index >= 0 && array.splice(index, 1).length > 0;
const newLength = (draw) => draw.plain(draw.pick(draw.length + 40), draw.refused(RangeError, [-1, 0.5, 2 ** 40 + 1]));

const EDITS = {
  length: {
    args: (draw) => [newLength(draw)],
    call(list, length) {
      list.length = length;
      return list.length;
    },
    model(array, length) {
      return EDITS.resize.model.call(this, array, length) ?? length;
    },
  },
  resize: {
    args: (draw) => [newLength(draw), ...someOf(draw, [draw.value()])],
    model(array, length, value = this.zero) {
      while (array.length < length) array.push(value);
      array.length = length;
    },
  },
  set: {
    needs: 1,
    args: (draw) => [draw.index(), draw.value()],
    model: (array, index, value) => array.splice(index, 1, value)[0],
  },
  setQuick: {
    needs: 1,
    args: (draw) => [draw.plain(draw.index().model), draw.plain(draw.value().model)],
    model: (array, index, value) => overwrite(array, index, [value]),
  },
  ...each(["push", "unshift"], { args: (draw) => draw.items() }),
  ...each(["pop", "shift"], { args: none }),
  insert: {
    args: (draw) => [draw.position(), draw.value()],
    model: (array, index, value) => void array.splice(index, 0, value),
  },
  removeAt: { needs: 1, args: (draw) => [draw.index()], model: (array, index) => array.splice(index, 1)[0] },
  put: {
    args: (draw) => [draw.position(), draw.value()],
    model: (array, index, value) => overwrite(array, index, [value]),
  },
  putAll: { args: (draw) => [draw.position(), draw.values()], model: overwrite },
  setAll: {
    args(draw) {
      const index = draw.position();
      const values = draw.values(draw.length - index.model);
      return [
        index,
        { ...values, bad: [...values.bad, [draw.variant.sample(draw.length - index.model + 1), RangeError]] },
      ];
    },
    model: overwrite,
  },
  takeTypedArray: {
    args: none,
    model(array) {
      return this.toRaw(array.splice(0));
    },
  },
  addAll: { args: (draw) => [draw.values()], model: (array, values) => void array.push(...values) },
  insertAll: {
    args: (draw) => [draw.position(), draw.values()],
    model: (array, index, values) => void array.splice(index, 0, ...values),
  },
  assign: { args: (draw) => [draw.values()], model: (array, values) => void array.splice(0, array.length, ...values) },
  replaceRange: {
    args: (draw) => [...draw.range(), draw.values()],
    model: (array, index, count, values) => void array.splice(index, count, ...values),
  },
  removeRange: {
    args: (draw) => someOf(draw, draw.range()),
    model: (array, index = 0, count = Infinity) => void array.splice(index, count),
  },
  extract: {
    makesList: true,
    args: (draw) => someOf(draw, draw.range()),
    model: (array, index = 0, count = Infinity) => array.splice(index, count),
  },
  retain: {
    args: (draw) => someOf(draw, draw.range()),
    model: (array, ...args) => void array.splice(0, array.length, ...range(array, ...args)),
  },
  splice: { makesList: true, args: (draw) => someOf(draw, [draw.loose(), draw.loose(), ...draw.items()]) },
  fill: { args: (draw) => [draw.value(), ...someOf(draw, [draw.loose(), draw.loose()])] },
  clear: { args: none, model: (array) => void array.splice(0) },
  ensureCapacity: { args: (draw) => [newLength(draw)], model() {} },
  trimToSize: { args: none, model() {} },
  prepareAddBuffer: {
    args: (draw) => [draw.plain(draw.pick(50), [...draw.refused(RangeError, [-1, 0.5, 2 ** 40]), ["1", TypeError]])],
    call(list, count) {
      const window = list.prepareAddBuffer(count).slice();
      list.releaseAddBuffer(0);
      return window;
    },
    model(_array, count) {
      return new this.Raw(count);
    },
  },
  prepareAddBufferQuick: {
    args: (draw) => EDITS.prepareAddBuffer.args(draw),
    call(list, count) {
      const { length } = list.prepareAddBufferQuick(count);
      list.releaseAddBuffer(0);
      return length;
    },
    model: (_array, count) => count,
  },
  releaseAddBuffer: {
    args(draw) {
      const values = draw.values().model;
      return [
        { model: values, real: () => draw.variant.toRaw(values), bad: [] },
        draw.plain(draw.pick(values.length + 1)),
      ];
    },
    call(list, raw, used) {
      list.prepareAddBuffer(raw.length).set(raw);
      list.releaseAddBuffer(used);
    },
    model: (array, values, used) => void array.push(...values.slice(0, used)),
  },
  view: {
    only: (variant) => !variant.isBig && !isFlags(variant),
    args: none,
    call: (list) => list.view().reverse().length,
    model: (array) => array.reverse().length,
  },
};

const FILTERS = {
  removeFirstOccurrence: {
    args: (draw) => [draw.sought()],
    model: (array, value) =>
      removeFound(
        array,
        array.findIndex((v) => same(v, value)),
      ),
  },
  removeLastOccurrence: {
    args: (draw) => [draw.sought()],
    model: (array, value) =>
      removeFound(
        array,
        array.findLastIndex((v) => same(v, value)),
      ),
  },
  addIfAbsent: {
    args: (draw) => [draw.value()],
    model: (array, value) => !array.includes(value) && array.push(value) > 0,
  },
  removeAll: {
    args: (draw) => [draw.soughtValues()],
    model: (array, values) => removeWhere(array, (v) => values.includes(v)).length,
  },
  retainAll: {
    args: (draw) => [draw.soughtValues()],
    model: (array, values) => removeWhere(array, (v) => !values.includes(v)).length,
  },
  removeIf: { args: (draw) => [draw.test()], model: (array, test) => removeWhere(array, test).length },
  retainIf: { args: (draw) => [draw.test()], model: (array, test) => removeWhere(array, (v, i) => !test(v, i)).length },
  extractIf: { makesList: true, args: (draw) => [draw.test()], model: removeWhere },
  transform: {
    needs: 1,
    args(draw) {
      const next = draw.callback((_, index, list) => list.at((index + 1) % list.length));
      const lastIs = (bad) => (value, index) => (index === draw.length - 1 ? bad : value);
      return [{ ...next, bad: [...next.bad, ...draw.value().bad.map(([bad, Refusal]) => [lastIs(bad), Refusal])] }];
    },
    model: (array, callback) => overwrite(array, 0, array.map(callback)),
  },
};

const REORDERINGS = {
  copyWithin: { args: (draw) => [draw.loose(), draw.loose(), ...someOf(draw, [draw.loose()])] },
  reverse: { args: none },
  reverseRange: {
    args: (draw) => someOf(draw, draw.range()),
    model: (array, index = 0, count) => overwrite(array, index, range(array, index, count).reverse()),
  },
  sort: {
    args: comparator,
    model(array, compare) {
      return overwrite(array, 0, sorted.call(this, array, compare)) ?? array;
    },
  },
  sortRange: {
    args: (draw) => [...draw.range(), ...comparator(draw)],
    model(array, index, count, compare) {
      overwrite(array, index, sorted.call(this, range(array, index, count), compare));
    },
  },
  shuffle: {
    needs: 2,
    args(draw) {
      const fraction = draw.pick(100) / 100;
      const random = draw.callback(() => fraction);
      return [
        {
          ...random,
          bad: [
            ...random.bad,
            ...draw.refused(RangeError, [() => 1, () => -0.1, () => Number.NaN]),
            [() => "0", TypeError],
          ],
        },
      ];
    },
    model(array, random) {
      for (let last = array.length - 1; last > 0; last--) {
        const other = Math.floor(random() * (last + 1));
        [array[last], array[other]] = [array[other], array[last]];
      }
    },
  },
  move: {
    args: (draw) => draw.twoRanges(),
    model(array, from, to, count) {
      const moved = range(array, from, count);
      overwrite(array.fill(this.zero, from, from + count), to, moved);
    },
  },
  drag: {
    args: (draw) => draw.twoRanges(),
    model: (array, from, to, count) => void array.splice(to, 0, ...array.splice(from, count)),
  },
  swap: {
    args(draw) {
      const [a, b, count] = draw.twoRanges();
      const apart = Math.abs(a.model - b.model) || Infinity;
      const overlapping = apart < count.model ? [[count.model, RangeError]] : [];
      return [a, b, draw.plain(Math.min(count.model, draw.oneOf([1, apart])), [...count.bad, ...overlapping])];
    },
    model(array, a, b, count) {
      const first = range(array, a, count);
      overwrite(array, a, range(array, b, count));
      overwrite(array, b, first);
    },
  },
  rotate: {
    args: (draw) => [
      draw.plain(draw.pick(400) - 200, [...draw.refused(RangeError, [0.5, Number.NaN, Infinity]), ["1", TypeError]]),
      ...someOf(draw, draw.range()),
    ],
    model(array, distance, index = 0, count) {
      const part = range(array, index, count);
      overwrite(
        array,
        index,
        part.map((_, position) => part.at((position - distance) % part.length)),
      );
    },
  },
};

const logical = (combine) => ({
  only: isFlags,
  args: (draw) => [draw.flags(FLAGS)],
  model: (array, other) =>
    overwrite(
      array,
      0,
      array.map((flag, index) => combine(flag, other?.[index])),
    ) ?? array,
});

const CHANGING_EXTRAS = {
  and: logical((a, b) => a && b),
  or: logical((a, b) => a || b),
  xor: logical((a, b) => a !== b),
  andNot: logical((a, b) => a && !b),
  not: { ...logical((a) => !a), args: none },
  flip: {
    only: isFlags,
    needs: 1,
    args: (draw) => [draw.index()],
    model: (array, index) => overwrite(array, index, [!array[index]]),
  },
  readFrom: {
    only: isBytes,
    args: (draw) => [
      draw.plain(
        [Uint8Array.of(200, 1), Uint16Array.of(0xffff)],
        draw.refused(TypeError, [5, [Uint8Array.of(1), "text"]]),
      ),
    ],
    model(array) {
      array.push(...this.Raw.of(200, 1, 255, 255));
      return 4;
    },
  },
  addText: {
    only: isBytes,
    args: (draw) => [
      draw.plain(draw.oneOf(["", "a", "é€😀"]), [
        [5, TypeError],
        ["a\ud83d", RangeError],
      ]),
    ],
    model(array, text) {
      array.push(...this.Raw.from(Buffer.from(text)));
    },
  },
  addBytes: {
    only: isBytes,
    args: (draw) => [
      draw.plain(
        draw.oneOf([Uint8Array.of(255, 255), Int16Array.of(-1).buffer, new DataView(Int32Array.of(-1).buffer, 1, 2)]),
        draw.refused(TypeError, [[1], "ab", null]),
      ),
    ],
    model(array) {
      array.push(...this.Raw.of(255, 255));
    },
  },
  addVarint: {
    only: isBytes,
    args: (draw) => [
      draw.plain(draw.oneOf([300, 300n]), [
        ...draw.refused(RangeError, [-1, 0.5, 2 ** 53, Number.NaN, -1n, 2n ** 64n]),
        ["1", TypeError],
      ]),
    ],
    model(array) {
      array.push(...this.Raw.of(0xac, 2));
    },
  },
  addSignedVarint: {
    only: isBytes,
    args: (draw) => [
      draw.plain(draw.oneOf([-150, -150n]), [
        ...draw.refused(RangeError, [0.5, -(2 ** 53), Number.NaN, 2n ** 63n]),
        ["1", TypeError],
      ]),
      draw.plain("zigzag", [["signed", TypeError]]),
    ],
    model(array) {
      array.push(...this.Raw.of(0xab, 2));
    },
  },
  addNumber: {
    only: isBytes,
    args: (draw) => CHANGING_EXTRAS.writeNumber.args(draw).toSpliced(1, 1),
    model(array, type, value, littleEndian) {
      CHANGING_EXTRAS.writeNumber.model.call(this, array, type, array.length, value, littleEndian);
    },
  },
  addNumbers: {
    only: isBytes,
    args: (draw) => [
      draw.plain("int16", [["short", RangeError]]),
      draw.plain(Int16Array.of(-2, 1), [
        [[1, 2 ** 15], RangeError],
        [7, TypeError],
      ]),
    ],
    model(array) {
      array.push(...this.Raw.of(255, 254, 0, 1));
    },
  },
  writeNumber: {
    only: isBytes,
    args: (draw) => [
      draw.plain("int16", [["short", RangeError]]),
      draw.position(),
      draw.plain(-2, [
        [2 ** 15, RangeError],
        [1n, TypeError],
      ]),
      draw.plain(draw.pick(2) === 0),
    ],
    model(array, _type, index, _value, littleEndian) {
      overwrite(array, index, [...this.Raw.from(littleEndian ? [254, 255] : [255, 254])]);
    },
  },
};

export const CHANGING = Object.entries({ ...EDITS, ...FILTERS, ...REORDERINGS, ...CHANGING_EXTRAS });
