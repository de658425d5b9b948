import { OrderedMap } from "js-sdsl";
import { KeyCollection } from "typed-lists/keyed";
import { seededIntegers } from "../../test/support/random.js";
import { digest } from "../inputs.js";

const builder = KeyCollection.builder()
  .key("id", (part) => part.id, { unique: true })
  .key("price", (part) => part.price, { sorted: true });

/** The same two indexes, kept in step by hand. The id makes equal prices distinct. */
class ByHand {
  byId = new Map();
  byPrice = new OrderedMap([], (a, b) => a.price - b.price || a.id - b.id);

  add(part) {
    if (this.byId.has(part.id)) throw new Error("duplicate id");
    this.byId.set(part.id, part);
    this.byPrice.setElement(part, part);
  }

  replace(part) {
    this.byPrice.eraseElementByKey(this.byId.get(part.id));
    this.byId.set(part.id, part);
    this.byPrice.setElement(part, part);
  }

  remove(id) {
    const part = this.byId.get(id);
    this.byId.delete(id);
    this.byPrice.eraseElementByKey(part);
    return part;
  }
}

function fillOurs(parts) {
  const collection = builder.build();
  for (const part of parts) collection.add(part);
  return collection;
}

function fillTheirs(parts) {
  const byHand = new ByHand();
  for (const part of parts) byHand.add(part);
  return byHand;
}

/** `prices` distinct prices, and each id once in random order. */
function makeInput(length, prices) {
  const pick = seededIntegers(4);
  const parts = Array.from({ length }, (_, id) => ({ id, price: pick(prices) }));
  const ids = parts.map((part) => part.id);
  for (let last = length - 1; last > 0; last--) {
    const other = pick(last + 1);
    [ids[last], ids[other]] = [ids[other], ids[last]];
  }
  return { parts, ids };
}

const RANGE_WIDTH = 100;

const WORK = {
  add: ({ parts }) => [
    { run: () => fillOurs(parts), result: (ours) => digest([...ours.rangeByKey("price")].map((part) => part.id)) },
    { run: () => fillTheirs(parts), result: (theirs) => digest([...theirs.byPrice].map(([part]) => part.id)) },
  ],
  "look up": ({ parts, ids }) => {
    const [ours, theirs] = [fillOurs(parts), fillTheirs(parts)];
    return [
      { run: () => ids.reduce((check, id) => check ^ ours.getByKey("id", id).price, 0) },
      { run: () => ids.reduce((check, id) => check ^ theirs.byId.get(id).price, 0) },
    ];
  },
  "range of 100": ({ parts, ids }) => {
    const [ours, { byPrice }] = [fillOurs(parts), fillTheirs(parts)];
    const starts = ids.slice(0, ids.length / RANGE_WIDTH);
    const readOurs = (check, from) => {
      for (const part of ours.rangeByKey("price", from, from + RANGE_WIDTH)) check ^= part.id;
      return check;
    };
    const readTheirs = (check, from) => {
      for (const cursor = byPrice.lowerBound({ price: from, id: -1 }); cursor.isAccessible(); cursor.next()) {
        const part = cursor.pointer[1];
        if (part.price >= from + RANGE_WIDTH) break;
        check ^= part.id;
      }
      return check;
    };
    return [{ run: () => starts.reduce(readOurs, 0) }, { run: () => starts.reduce(readTheirs, 0) }];
  },
  remove: ({ parts, ids }) => [
    {
      prepare: () => fillOurs(parts),
      run: (ours) => ids.map((id) => ours.removeByKey("id", id).price),
      result: digest,
    },
    { prepare: () => fillTheirs(parts), run: (theirs) => ids.map((id) => theirs.remove(id).price), result: digest },
  ],
};

const row = (work, prices) => ({
  name: `keyed ${work}${prices ? `, ${prices} distinct prices` : ""}`,
  section: "Keyed collections",
  peer: "Map, js-sdsl OrderedMap",
  size: 1e5,
  contenders: (length) => WORK[work](makeInput(length, prices ?? length)),
});

/** Every record is added, every other one gets a new price, and then all are removed. */
function lifeCycle({ parts, ids }) {
  const repriced = ids.filter((id) => id % 2 === 0).map((id) => ({ id, price: parts.at(-id).price }));
  const ours = () => {
    const collection = fillOurs(parts);
    for (const part of repriced) collection.put(part);
    return ids.map((id) => collection.removeByKey("id", id).price);
  };
  const theirs = () => {
    const byHand = fillTheirs(parts);
    for (const part of repriced) byHand.replace(part);
    return ids.map((id) => byHand.remove(id).price);
  };
  return [ours, theirs].map((run) => ({ run, result: digest }));
}

export const keyedRows = [
  {
    name: "add, update and remove keyed records",
    section: "Whole jobs",
    peer: "Map, js-sdsl",
    sizes: [1e5],
    isCharted: true,
    contenders: (length) => lifeCycle(makeInput(length, length)),
  },
  ...Object.keys(WORK).map((work) => row(work)),
  row("add", 3),
  row("remove", 3),
];
