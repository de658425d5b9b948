/** Sparse sets against CRoaring, on a bitmap index whose sets are scattered, crowded or in runs. */
import { RoaringBitmap32 } from "roaring-wasm";
import { BitSet } from "typed-lists/bitset";
import { seededIntegers } from "../../test/support/random.js";
import { weigh } from "../measure.js";

const peer = "roaring-wasm";

/** For each value of three columns, the rows that have it. Values are skewed, and in the last column come in runs. */
function bitmapIndex(rows) {
  const pick = seededIntegers(1);
  const columns = [
    [8, 1],
    [60, 1],
    [60, 40],
  ];
  return columns.flatMap(([values, longestRun]) => {
    const sets = Array.from({ length: values }, () => []);
    for (let row = 0; row < rows; ) {
      const set = sets[pick(1 + pick(1 + pick(values)))];
      for (const end = Math.min(row + 1 + pick(longestRun), rows); row < end; row++) set.push(row);
    }
    return sets.map((set) => Uint32Array.from(set));
  });
}

const ours = (members) => new BitSet(members, { sparse: true });

function theirs(members) {
  const set = new RoaringBitmap32(members);
  set.runOptimize();
  return set;
}

function sizeOnce(set) {
  const { size } = set;
  set.dispose();
  return size;
}

/** Each set meets two others, mostly of other columns. */
function overTriples(sets, work) {
  const at = (place) => sets[place % sets.length];
  return sets.reduce((total, set, place) => total + work(set, at(place + 53), at(3 * place + 7)), 0);
}

const OURS = {
  query: (sets) => overTriples(sets, (a, b, c) => a.union(b).intersection(c).size),
  count: (sets) => overTriples(sets, (a, b) => a.intersectionSize(b)),
  build: (index) => index.map(ours),
};

const THEIRS = {
  query: (sets) =>
    overTriples(sets, (a, b, c) => {
      const either = RoaringBitmap32.or(a, b);
      either.andInPlace(c);
      return sizeOnce(either);
    }),
  count: (sets) => overTriples(sets, (a, b) => a.andCardinality(b)),
  build: (index) => index.map(theirs),
};

const callRow = (name, work) => ({
  name,
  peer,
  contenders(rows) {
    const index = bitmapIndex(rows);
    return [OURS, THEIRS].map((side) => {
      const sets = side.build(index);
      return { run: () => side[work](sets) };
    });
  },
});

export const setRows = [
  { ...callRow("sparse union, then intersection", "query"), isCharted: true },
  { ...callRow("sparse intersectionSize", "count"), isCharted: true },
  {
    name: "sparse sets of a bitmap index",
    section: "Live memory",
    isListed: true,
    unit: "x Roaring's stored size",
    async figure(rows) {
      const index = bitmapIndex(rows);
      const stored = THEIRS.build(index).reduce((total, set) => total + set.getSerializationSizeInBytes("portable"), 0);
      return (await weigh(() => OURS.build(index), 5)) / stored;
    },
  },
];
