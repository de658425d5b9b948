import * as lists from "typed-lists";
import { ELEMENT_TYPES, LIST_KINDS } from "../../scripts/element-types.js";

function integerRange({ bits, signed }) {
  const min = signed ? -(2n ** BigInt(bits - 1)) : 0n;
  return [min, min + 2n ** BigInt(bits) - 1n];
}

/** For each kind of element: telling values, values of the right type that do not fit, and values of a wrong type. */
const VALUES = {
  integer(type) {
    const [min, max] = integerRange(type).map(Number);
    return {
      zero: 0,
      pool: [1, max, 2, min, 10, 9, 0, max - 1, min + 3, 100, 7],
      unfit: [max + 1, min - 1, 1.5, Number.NaN, Infinity],
      mistyped: ["1", 1n, true],
    };
  },
  float: () => ({
    zero: 0,
    pool: [1.5, -0, 2, Number.NaN, 10, 9, 0, Infinity, -Infinity, -2.25, 2 ** 100],
    unfit: [],
    mistyped: ["1", 1n, true],
  }),
  bigint(type) {
    const [min, max] = integerRange(type);
    return {
      zero: 0n,
      pool: [1n, max, 2n, min, 10n, 9n, 0n, max - 1n, min + 3n, 2n ** 53n + 1n, 2n ** 32n],
      unfit: [max + 1n, min - 1n],
      mistyped: ["1", 1, true],
    };
  },
  char: () => ({
    zero: "\0",
    pool: ["a", "\uffff", "b", "\0", "\ufeff", "\ud83d", "\ude00", "é", "Z", "\n", "9"],
    unfit: ["ab", ""],
    mistyped: [97, 1n, true],
  }),
  flag: () => ({ zero: false, pool: [true, false], unfit: [], mistyped: [1, 0, "true"] }),
};

export const TYPES = ELEMENT_TYPES.map((type) => {
  const values = VALUES[type.kind](type);
  const toCell = (value) => (type.kind === "char" ? value.charCodeAt(0) : type.kind === "flag" ? +value : value);
  const Raw = type.kind === "flag" ? Uint8Array : globalThis[type.storage];
  const fromCell = { char: String.fromCharCode, flag: Boolean }[type.kind] ?? ((cell) => cell);
  return {
    ...type,
    ...values,
    mistyped: [...values.mistyped, null, {}],
    typeName: type.name,
    Raw,
    isNumeric: type.kind !== "char" && type.kind !== "flag",
    Gap: lists[`${type.name}GapList`],
    Big: lists[`${type.name}BigList`],
    toRaw: (array) => Raw.from(array, toCell),
    fromRaw: (raw) => Array.from(raw, (cell) => fromCell(cell)),
    /** `count` values without a short period. */
    sample: (count) => Array.from({ length: count }, (_, i) => values.pool[(i + ((i * i) >> 4)) % values.pool.length]),
  };
});

export const VARIANTS = TYPES.flatMap((type) =>
  LIST_KINDS.map((kind) => ({ ...type, name: `${type.name}${kind}List`, List: type[kind], isBig: kind === "Big" })),
);

export const named = (variants) => variants.map((variant) => [variant.name, variant]);
