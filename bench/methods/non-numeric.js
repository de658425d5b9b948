/**
 * The rows as they read for chars and flags, which no TypedArray holds. Where elements reach the caller's code, the idiom
 * is on an `Array` of them. Elsewhere it is on their cells, code units or a byte for each flag, in a TypedArray.
 */

/** Stands for our side of the row as it is. */
const SAME = null;

const fillCells = (target) => `for (let i = 0; i < n; i++) ${target}[i] = cellOf(array[i])`;
const NEW_CELLS = `r = new Raw(n); ${fillCells("r")}`;
const NEW_ELEMENTS = "r = new Array(n); for (let i = 0; i < n; i++) r[i] = elementOf(raw[i])";

const windowRow = (name, zeroing) => [
  `list.${name}(64)[0] = midCell; list.releaseAddBuffer(1); r = list.pop()`,
  `roomyRaw.subarray(n, n + 64)${zeroing}[0] = midCell; r = roomyRaw[n]`,
];

/** By row name: `[ours, idiom]`, or `null` where the type has no such method. */
const BOTH = {
  sum: null,
  sumRange: null,
  binarySearch: ["r = ordered.binarySearch(array[k % n])", SAME],
  from: [SAME, NEW_CELLS],
  "from, mapped": ["r = List.from(array, (x) => x)", "r = array.map((x) => x)"],
  immutable: [SAME, NEW_CELLS],
  toArray: [SAME, NEW_ELEMENTS],
  assign: [SAME, `${fillCells("raw")}; r = raw`],
  setAll: [SAME, "for (let i = 0; i < 3; i++) raw[half + i] = cellOf(lastThree[i]); r = raw"],
  putAll: ["list.putAll(0, twin); r = list", SAME],
  transform: [
    "list.transform((x) => (x === low ? zero : low)); r = list",
    "array.forEach((x, i) => { array[i] = x === low ? zero : low; }); r = array",
  ],
  prepareAddBuffer: windowRow("prepareAddBuffer", ".fill(0)"),
  releaseAddBuffer: windowRow("prepareAddBuffer", ".fill(0)"),
  prepareAddBufferQuick: windowRow("prepareAddBufferQuick", ""),
};

const CELLS_OF_TEXT = "r = new Raw(n); for (let i = 0; i < n; i++) r[i] = text.charCodeAt(i)";

const CHARS = {
  constructor: ["r = new List(text)", CELLS_OF_TEXT],
  fromJSON: [SAME, CELLS_OF_TEXT],
  toString: [SAME, "r = utf16.decode(raw)"],
  toJSON: [SAME, "r = utf16.decode(raw).length"],
};

const unpack = (target, first, count) =>
  `for (let i = ${first}; i < ${first} + ${count}; i++) ${target}[i - ${first}] = (words[i >> 5] >>> i) & 1`;
const copyRow = (name) => [`r = list.${name}().get(3)`, "r = (words.slice()[0] & 8) !== 0"];
const CHECKED_COPY = "r = bitmap.slice(); crc32(r); r = true";

/** A bit set kept by hand, in `words`, takes the place of bytes where it is faster, and where bits become bytes. */
const FLAGS = {
  wrap: null,
  view: null,
  constructor: ["r = new List(array)", NEW_CELLS],
  fromJSON: [SAME, NEW_CELLS],
  toJSON: [SAME, `${NEW_ELEMENTS}; r = r.length`],
  copy: copyRow("copy"),
  clone: copyRow("clone"),
  immutableList: copyRow("immutableList"),
  count: [SAME, "let c = 0; for (let i = 0; i < words.length; i++) c += popcount(words[i]); r = c"],
  equals: [SAME, "let i = 0; while (i < words.length && words[i] === twinWords[i]) i++; r = i === words.length"],
  ensureCapacity: [SAME, "r = new Int32Array(words.length).length - words.length"],
  toTypedArray: [SAME, `r = new Raw(n); ${unpack("r", 0, "n")}`],
  copyTo: [SAME, `${unpack("twinRaw", 0, "n")}; r = twinRaw`],
  chunks: [SAME, `const c = new Raw(12); ${unpack("c", 1, 12)}; r += c.length`],
  serialize: [SAME, CHECKED_COPY],
  serializeChunks: [SAME, CHECKED_COPY],
  deserialize: ["r = List.deserialize(stored).length", "crc32(bitmap); bitmap.slice(); r = n"],
};

const OWN_ROWS = {
  Char: new Map(Object.entries({ ...BOTH, ...CHARS })),
  Boolean: new Map(Object.entries({ ...BOTH, ...FLAGS })),
};

const HANDS_OUT_ELEMENTS = /\b(x|a|get|getQuick|getDistinct|join|toString)\b/;

function restateIdiom({ ours, idiom }) {
  if (HANDS_OUT_ELEMENTS.test(ours)) return idiom.replace(/\braw\b/g, "array");
  if (!/raw\b/i.test(idiom)) return idiom;
  return idiom.replace(/\b(zero|low|mid|absent)\b/g, "$1Cell").replace(/\b(missing|\w+Three)\b/g, "$1Cells");
}

/** The row for an element type, or `null` if that has no such method. */
export function restate(row, type) {
  if (row.on !== undefined || !Object.hasOwn(OWN_ROWS, type)) return row;
  const own = OWN_ROWS[type].get(row.name);
  if (own === null) return null;
  return { ...row, ours: own?.[0] ?? row.ours, idiom: own?.[1] ?? restateIdiom(row) };
}
