/**
 * A faceted search. It builds a bitmap index of six facets, saves and loads it, and answers 40 queries. For each query it
 * counts the results under every value of every facet, lists the first page, and adds up the delays of all the results.
 */
import { seededIntegers } from "../../test/support/random.js";
import { MINUTES_PER_DAY } from "./flights.js";

const QUERY_COUNT = 40;
const PAGE_SIZE = 20;

/** Returns a column for each facet, and the queries. A query ticks a few values in each of three facets. */
function planSearch({ minute, delay, distance, origin, destination }) {
  const derive = (column, toFacet) => new Uint16Array(column.length).map((_, row) => toFacet(column[row]));
  const facets = [
    origin,
    destination,
    derive(minute, (time) => time / (7 * MINUTES_PER_DAY)),
    derive(minute, (time) => (time % MINUTES_PER_DAY) / 60),
    derive(distance, (miles) => miles / 500),
    derive(delay, (late) => (late > 0) + (late > 15) + (late > 60)),
  ];
  const pick = seededIntegers(1);
  const tick = (facet) => ({
    facet,
    values: Array.from({ length: 1 + pick(6) }, () => facets[facet][pick(origin.length)]),
  });
  const queries = Array.from({ length: QUERY_COUNT }, () => [tick(pick(2)), tick(2 + pick(2)), tick(4 + pick(2))]);
  return { facets, queries };
}

async function withTypedLists(flights) {
  const { BitSet } = await import("typed-lists/bitset");
  const { facets, queries } = planSearch(flights);
  function indexColumn(column) {
    const sets = [];
    for (let row = 0; row < column.length; row++) {
      sets[column[row]] ??= new BitSet({ sparse: true });
      sets[column[row]].add(row);
    }
    return sets;
  }
  return () => {
    const saved = facets.map((column) => indexColumn(column).map((set) => set.serialize()));
    const index = saved.map((sets) => sets.map((bytes) => BitSet.deserialize(bytes)));
    return queries.map((query) => {
      const ticked = query.map(({ facet, values }) => BitSet.unionOf(values.map((value) => index[facet][value])));
      const found = BitSet.intersectionOf(ticked);
      return {
        counts: index.map((sets) => sets.map((set) => found.intersectionSize(set))),
        page: found.toArray(0, Math.min(PAGE_SIZE, found.size)),
        totalDelay: sumAt(flights.delay, found.toTypedArray()),
      };
    });
  };
}

function sumAt(column, rows) {
  let sum = 0;
  for (let at = 0; at < rows.length; at++) sum += column[rows[at]];
  return sum;
}

/** Sorts the row numbers by value with a counting sort. Roaring loads such arrays faster than it adds single rows. */
function rowsByValue(column) {
  const ends = new Uint32Array(2 ** 16);
  for (let row = 0; row < column.length; row++) ends[column[row]]++;
  const rows = new Uint32Array(column.length);
  const parts = [];
  for (let value = 0, start = 0; start < rows.length; value++) {
    const count = ends[value];
    if (count > 0) parts[value] = rows.subarray(start, start + count);
    ends[value] = start;
    start += count;
  }
  for (let row = 0; row < column.length; row++) rows[ends[column[row]]++] = row;
  return parts;
}

/** The native and WebAssembly packages share this API. Only the WebAssembly sets must be freed by hand. */
function withRoaring(Roaring, free, flights) {
  const { facets, queries } = planSearch(flights);
  function save(rows) {
    const set = new Roaring(rows);
    set.runOptimize();
    const bytes = set.serialize(true);
    free(set);
    return bytes;
  }
  return () => {
    const saved = facets.map((column) => rowsByValue(column).map(save));
    const index = saved.map((sets) => sets.map((bytes) => Roaring.deserialize(bytes, true)));
    const answers = queries.map((query) => {
      const ticked = query.map(({ facet, values }) => Roaring.orMany(values.map((value) => index[facet][value])));
      const [found, ...others] = ticked;
      for (const other of others) found.andInPlace(other);
      const rows = found.toUint32Array();
      const counts = index.map((sets) => sets.map((set) => found.andCardinality(set)));
      ticked.forEach(free);
      return { counts, page: [...rows.subarray(0, PAGE_SIZE)], totalDelay: sumAt(flights.delay, rows) };
    });
    index.flat().forEach(free);
    return answers;
  };
}

export const sides = {
  "typed-lists": withTypedLists,
  async "roaring-wasm"(flights) {
    const { RoaringBitmap32 } = await import("roaring-wasm");
    return withRoaring(RoaringBitmap32, (set) => set.dispose(), flights);
  },
  async "native roaring"(flights) {
    const { RoaringBitmap32 } = (await import("roaring")).default;
    return withRoaring(RoaringBitmap32, () => {}, flights);
  },
};
