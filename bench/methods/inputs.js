import { crc32 } from "node:zlib";
import Denque from "denque";
import * as lists from "typed-lists";
import { TypedFastBitSet } from "typedfastbitset";
import { seededIntegers } from "../../test/support/random.js";

export function popcount(word) {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** How each column of the table lays its lists out. */
export const LAYOUTS = {
  gap: { kind: "Gap", make: (List, values) => new List(values) },
  "open gap": {
    kind: "Gap",
    /** Wrapped around the ring's seam, with a gap at two thirds. */
    make(List, values) {
      const [third, room] = [Math.floor(values.length / 3), 8];
      const list = new List(values.slice(third), { capacity: values.length + 2 * room });
      list.insertAll(0, values.slice(0, third));
      list.insertAll(2 * third, values.slice(0, room));
      list.removeRange(2 * third, room);
      return list;
    },
  },
  big: { kind: "Big", make: (List, values) => new List(values) },
};

/** The cell that an element is stored as. */
const CELL_OF = { Char: (char) => char.charCodeAt(0), Boolean: (flag) => +flag };
const ELEMENT_OF = {
  BigInt64: BigInt,
  BigUint64: BigInt,
  Char: (cell) => String.fromCharCode(cell),
  Boolean: (cell) => cell % 2 === 1,
};

/**
 * For each variable that a row may name, a function that makes it afresh. With `needsAbsent` the list lacks some value,
 * which for flags means that all are clear.
 */
export function variablesFor(type, layout, n, needsAbsent) {
  const { kind, make } = LAYOUTS[layout];
  const List = lists[`${type}${kind}List`];
  const Raw = List.EMPTY.toTypedArray().constructor;
  const isFlag = type === "Boolean";
  const numberBound = Raw.BYTES_PER_ELEMENT === 1 || type === "Char" ? 120 : Raw.BYTES_PER_ELEMENT === 2 ? 30_000 : 1e6;
  const bound = isFlag ? (needsAbsent ? 1 : 2) : numberBound;
  const element = ELEMENT_OF[type] ?? Number;
  const cellOf = CELL_OF[type] ?? ((value) => value);
  const pick = seededIntegers(7);
  const values = Array.from({ length: n }, () => element(pick(bound)));
  // Code that reads an array may change how the engine stores it, which would slow the idiom down.
  const untouched = values.slice();
  const flags = values.map(() => pick(2) === 1);
  const raw = new List(values).toTypedArray();
  const bitmap = () => new List(values).toBitmap();
  const packed = () => {
    const packedWords = new Int32Array(Math.ceil(n / 32));
    new Uint8Array(packedWords.buffer).set(bitmap());
    return packedWords;
  };
  const samples = { zero: element(0), low: element(1), mid: element(Math.ceil(bound / 2)), absent: element(bound) };
  const triples = {
    lastThree: untouched.slice(-3),
    absentThree: [0, 1, 2].map((step) => element(isFlag ? bound : bound + step)),
    missing: [values[5], samples.absent, values[6]],
  };
  const each = (named, variablesOf) => Object.assign({}, ...Object.entries(named).map(variablesOf));
  return {
    ...each(samples, ([name, value]) => ({ [name]: () => value, [`${name}Cell`]: () => cellOf(value) })),
    ...each(triples, ([name, three]) => ({ [name]: () => three.slice(), [`${name}Cells`]: () => three.map(cellOf) })),
    ...(type in CELL_OF ? {} : { missing: () => Raw.from(triples.missing) }),
    cellOf: () => cellOf,
    elementOf: () => element,
    List: () => List,
    Raw: () => Raw,
    n: () => n,
    half: () => n >> 1,
    list: () => make(List, values),
    twin: () => make(List, values),
    single: () => List.of(values[0]),
    one: () => [values[0]],
    ordered: () => make(List, Array.from(raw.toSorted(), element)),
    raw: () => raw.slice(),
    twinRaw: () => raw.slice(),
    roomyRaw: () => new Raw(n + 64),
    sortedRaw: () => raw.toSorted(),
    array: () => untouched.slice(),
    deque: () => new Denque(untouched),
    mask: () => new lists[`Boolean${kind}List`](flags),
    maskRaw: () => Uint8Array.from(flags),
    json: () => new List(values).toJSON(),
    stored: () => new List(values).serialize(),
    crc32: () => crc32,
    buffer: () => Buffer.from(raw),
    text: () => Buffer.from(raw).toString(),
    hex: () => Buffer.from(raw).toString("hex"),
    base64: () => Buffer.from(raw).toString("base64"),
    packet: () => Buffer.alloc(200, 1),
    output: () => Buffer.alloc(n + 1000),
    utf16: () => new TextDecoder("utf-16le"),
    bitmap,
    words: packed,
    twinWords: packed,
    bitSet: () => TypedFastBitSet.fromWords(new Uint32Array(packed().buffer)),
    popcount: () => popcount,
  };
}
