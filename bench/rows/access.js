import Denque from "denque";
import * as L from "list";
import { Int32Vector } from "mnemonist";
import { Int32BigList, Int32GapList } from "typed-lists";
import { digest, randomInt32s, randomPositions } from "../inputs.js";

// Each contender has its own copy of the loop. A shared one would see several classes and be slow for all.
// Values are folded with ^: a sum would be done in floating point for a peer whose get can return undefined.

const gapPush = (length) => ({
  run() {
    const list = new Int32GapList();
    for (let value = 0; value < length; value++) list.push(value);
    return list;
  },
  result: digest,
});

const gapGet = (values) => {
  const list = new Int32GapList(values);
  return {
    run() {
      let check = 0;
      for (let index = 0; index < list.length; index++) check ^= list.get(index);
      return check;
    },
  };
};

const gapRows = [
  {
    name: "gap push",
    peer: "mnemonist Int32Vector",
    contenders: (length) => [
      gapPush(length),
      {
        run() {
          const vector = new Int32Vector(0);
          for (let value = 0; value < length; value++) vector.push(value);
          return vector;
        },
        result: digest,
      },
    ],
  },
  {
    name: "gap push",
    peer: "Array",
    contenders: (length) => [
      gapPush(length),
      {
        run() {
          const array = [];
          for (let value = 0; value < length; value++) array.push(value);
          return array;
        },
        result: digest,
      },
    ],
  },
  {
    name: "gap sequential get",
    isListed: true,
    peer: "mnemonist Int32Vector",
    contenders(length) {
      const values = randomInt32s(length);
      const vector = Int32Vector.from(values);
      const run = () => {
        let check = 0;
        for (let index = 0; index < vector.length; index++) check ^= vector.get(index);
        return check;
      };
      return [gapGet(values), { run }];
    },
  },
  {
    name: "gap push and shift, as a queue",
    isCharted: true,
    peer: "denque",
    contenders(length) {
      const held = Array.from({ length: length / 100 }, (_, index) => index);
      return [
        {
          prepare: () => new Int32GapList(held),
          run(queue) {
            let check = 0;
            for (let value = 0; value < length; value++) {
              queue.push(value);
              check ^= queue.shift();
            }
            return check;
          },
        },
        {
          prepare: () => new Denque(held),
          run(queue) {
            let check = 0;
            for (let value = 0; value < length; value++) {
              queue.push(value);
              check ^= queue.shift();
            }
            return check;
          },
        },
      ];
    },
  },
  {
    name: "gap for...of",
    peer: "Int32Array",
    contenders(length) {
      const array = randomInt32s(length);
      const list = new Int32GapList(array);
      const ours = () => {
        let check = 0;
        for (const value of list) check ^= value;
        return check;
      };
      const theirs = () => {
        let check = 0;
        for (const value of array) check ^= value;
        return check;
      };
      return [{ run: ours }, { run: theirs }];
    },
  },
  {
    name: "gap forEach",
    peer: "Int32Array",
    contenders(length) {
      const array = randomInt32s(length);
      return [new Int32GapList(array), array].map((values) => ({
        run() {
          let check = 0;
          values.forEach((value) => {
            check ^= value;
          });
          return check;
        },
      }));
    },
  },
];

const EDITS = 20_000;

const bigRows = [
  {
    name: "big push",
    peer: "our gap list",
    contenders: (length) => [
      {
        run() {
          const list = new Int32BigList();
          for (let value = 0; value < length; value++) list.push(value);
          return list;
        },
        result: digest,
      },
      gapPush(length),
    ],
  },
  {
    name: "big sequential get",
    peer: "our gap list",
    contenders(length) {
      const values = randomInt32s(length);
      const list = new Int32BigList(values);
      const run = () => {
        let check = 0;
        for (let index = 0; index < list.length; index++) check ^= list.get(index);
        return check;
      };
      return [{ run }, gapGet(values)];
    },
  },
  {
    name: "big random insert",
    isListed: true,
    peer: "the list package",
    contenders(length) {
      const values = randomInt32s(length);
      const start = L.from(values);
      const positions = randomPositions(EDITS, length, 1);
      return [
        {
          prepare: () => new Int32BigList(values),
          run(list) {
            for (let step = 0; step < EDITS; step++) list.insert(positions[step], step);
            return list;
          },
          result: digest,
        },
        {
          run() {
            let list = start;
            for (let step = 0; step < EDITS; step++) list = L.insert(positions[step], step, list);
            return list;
          },
          result: digest,
        },
      ];
    },
  },
  {
    name: "big random removeAt",
    peer: "the list package",
    contenders(length) {
      const values = randomInt32s(length);
      const start = L.from(values);
      const positions = randomPositions(EDITS, length, -1);
      return [
        {
          prepare: () => new Int32BigList(values),
          run(list) {
            for (let step = 0; step < EDITS; step++) list.removeAt(positions[step]);
            return list;
          },
          result: digest,
        },
        {
          run() {
            let list = start;
            for (let step = 0; step < EDITS; step++) list = L.remove(positions[step], 1, list);
            return list;
          },
          result: digest,
        },
      ];
    },
  },
  ...[
    { isEdited: false, peer: "the list package" },
    { isEdited: true, peer: "the list package" },
    { isEdited: true, peer: "Int32Array", isCharted: true },
  ].map(({ isEdited, ...row }) => ({
    name: isEdited ? "big random get, after edits" : "big random get",
    ...row,
    contenders(length) {
      const values = randomInt32s(length);
      const ours = new Int32BigList(values);
      let theirs = L.from(values);
      for (const position of randomPositions(isEdited ? EDITS : 0, length, 1)) {
        ours.insert(position, position);
        theirs = L.insert(position, position, theirs);
      }
      const positions = randomPositions(1e6, length, 0);
      const getOurs = () => {
        let check = 0;
        for (let step = 0; step < positions.length; step++) check ^= ours.get(positions[step]);
        return check;
      };
      const getTheirs = () => {
        let check = 0;
        for (let step = 0; step < positions.length; step++) check ^= L.nth(positions[step], theirs);
        return check;
      };
      const array = ours.toTypedArray();
      const getRaw = () => {
        let check = 0;
        for (let step = 0; step < positions.length; step++) check ^= array[positions[step]];
        return check;
      };
      return [{ run: getOurs }, { run: row.peer === "the list package" ? getTheirs : getRaw }];
    },
  })),
];

export const accessRows = [...gapRows, ...bigRows];
