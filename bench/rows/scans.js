import { BitVector } from "mnemonist";
import { BooleanGapList, Int32GapList } from "typed-lists";
import { TypedFastBitSet } from "typedfastbitset";
import { digest, randomArray, randomInt32s } from "../inputs.js";

function randomFlags(length, seed) {
  const words = randomArray(Uint32Array, length / 32, (random) => random() * 2 ** 32, seed);
  return [BooleanGapList.fromBitmap(new Uint8Array(words.buffer), length), TypedFastBitSet.fromWords(words)];
}

export const scanRows = [
  {
    name: "indexOf that misses, Int32",
    peer: "TypedArray.indexOf",
    contenders(length) {
      const array = randomArray(Int32Array, length, (random) => random() * 200);
      const list = new Int32GapList(array);
      return [{ run: () => list.indexOf(201) }, { run: () => array.indexOf(201) }];
    },
  },
  {
    name: "max, Int32",
    peer: "a loop on Int32Array",
    contenders(length) {
      const array = randomInt32s(length);
      const list = new Int32GapList(array);
      const loop = () => {
        let max = array[0];
        for (let index = 1; index < array.length; index++) if (array[index] > max) max = array[index];
        return max;
      };
      return [{ run: () => list.max() }, { run: loop }];
    },
  },
  {
    name: "flag count(true)",
    peer: "typedfastbitset",
    size: 3.2e7,
    contenders(length) {
      const [ours, theirs] = randomFlags(length, 1);
      return [{ run: () => ours.count(true) }, { run: () => theirs.size() }];
    },
  },
  {
    name: "flag and",
    peer: "typedfastbitset",
    size: 3.2e7,
    contenders(length) {
      const [ours, theirs] = randomFlags(length, 1);
      const [ourMask, theirMask] = randomFlags(length, 2);
      return [
        { run: () => ours.and(ourMask), result: (flags) => digest(new Uint32Array(flags.toBitmap().buffer)) },
        { run: () => theirs.intersection(theirMask), result: (set) => digest(set.words) },
      ];
    },
  },
  {
    name: "flag push",
    peer: "mnemonist BitVector",
    contenders(length) {
      const flags = randomArray(Uint8Array, length, (random) => random() * 2);
      const ours = () => {
        const list = new BooleanGapList();
        for (let index = 0; index < length; index++) list.push(flags[index] === 1);
        return list;
      };
      const theirs = () => {
        const vector = new BitVector(0);
        for (let index = 0; index < length; index++) vector.push(flags[index] === 1);
        return vector;
      };
      return [
        { run: ours, result: digest },
        { run: theirs, result: (vector) => digest(flags.map((_, index) => vector.get(index))) },
      ];
    },
  },
];
