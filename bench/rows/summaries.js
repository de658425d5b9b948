import assert from "node:assert/strict";
import { BooleanBigList, Float64BigList, Int32BigList } from "typed-lists";
import { BitSet } from "typed-lists/bitset";
import { extent } from "typed-lists/columns";
import { TypedFastBitSet } from "typedfastbitset";
import { randomArray, randomInt32s, randomPositions } from "../inputs.js";
import { race } from "../measure.js";

const PIXELS = 1000;

const chartRow = {
  name: "a live chart with gaps, 1,000 wide",
  section: "Whole jobs",
  peer: "a loop on Float64Array",
  sizes: [1e7],
  isCharted: true,
  contenders(length) {
    const array = randomArray(Float64Array, length, (random, index) => (index % 7001 === 7000 ? Number.NaN : random()));
    const list = new Float64BigList(array);
    const width = length / PIXELS;
    const ours = () => {
      list.set(length - 1, array[length - 1]);
      return Array.from({ length: PIXELS }, (_, pixel) => extent(list, pixel * width, width));
    };
    const spanFrom = (first) => {
      let [low, high] = [Infinity, -Infinity];
      for (let at = first; at < first + width; at++) {
        if (array[at] > high) high = array[at];
        if (array[at] < low) low = array[at];
      }
      return [low, high];
    };
    return [{ run: ours }, { run: () => Array.from({ length: PIXELS }, (_, pixel) => spanFrom(pixel * width)) }];
  },
};

const visitedRow = {
  name: "mark visited ids, and list them",
  section: "Whole jobs",
  peer: "typedfastbitset",
  isCharted: true,
  contenders(count) {
    const ids = randomPositions(count, 3 * count, 0);
    // Two copies of the loop, so that neither side's calls see the other's class.
    const ours = () => {
      const visited = new BitSet();
      let check = 0;
      for (let at = 0; at < count; at++)
        if (visited.has(ids[at])) check++;
        else visited.add(ids[at]);
      for (const id of visited) check ^= id;
      return check;
    };
    const theirs = () => {
      const visited = new TypedFastBitSet();
      let check = 0;
      for (let at = 0; at < count; at++)
        if (visited.has(ids[at])) check++;
        else visited.add(ids[at]);
      for (const id of visited) check ^= id;
      return check;
    };
    return [{ run: ours }, { run: theirs }];
  },
};

const STEPS = 500;

/** These have no peer: the point is that the time hardly grows with the length. */
const afterEditRow = (name, List, draw, step) => ({
  name,
  section: "Sharing and summaries",
  unit: "µs",
  sizes: [1e5, 1e6, 1e7, 1e8],
  async figure(length) {
    const piece = List.from(randomInt32s(1e5), draw).toTypedArray();
    const list = new List();
    while (list.length < length) {
      list.prepareAddBufferQuick(piece.length).set(piece);
      list.releaseAddBuffer(piece.length);
    }
    const positions = randomPositions(2 * STEPS, length / 2, 0);
    const steps = () => {
      for (let at = 0; at < STEPS; at++) assert.ok(step(list, positions[at], positions[STEPS + at] + 100) > 0);
    };
    return (1000 * (await race([{ run: steps }])).ours) / STEPS;
  },
});

export const summaryRows = [
  chartRow,
  visitedRow,
  afterEditRow(
    "big rank after an insert",
    BooleanBigList,
    (value) => value > 0,
    (list, edited, asked) => {
      list.insert(edited, true);
      list.pop();
      return list.rank(asked);
    },
  ),
  afterEditRow(
    "big maxRange after a write",
    Int32BigList,
    (value) => value,
    (list, edited, asked) => {
      list.set(edited, asked);
      return list.maxRange(edited, asked);
    },
  ),
];
