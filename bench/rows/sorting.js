import * as lists from "typed-lists";
import { digest, randomArray } from "../inputs.js";

export const SHAPES = {
  random: (random) => random() * 2 ** 32 - 2 ** 31,
  sorted: (_, index) => index,
  reversed: (_, index) => -index,
  "nearly sorted": (random, index) => index + (random() < 0.01 ? random() * 1000 : 0),
  "nearly constant": (random) => (random() < 0.01 ? random() * 2 ** 32 - 2 ** 31 : 7),
};

/** Sorts `length` values in all, as one array or as many of `each`. */
function sortRow(type, shape, { each, isCharted } = {}) {
  return {
    name: `sort ${type}, ${shape}${each ? `, ${each} at a time` : ""}`,
    peer: "TypedArray.sort",
    isCharted,
    section: "Sorting",
    sizes: [1e6],
    contenders(length) {
      const draw = (random, index) => {
        const value = SHAPES[shape](random, index);
        return type.startsWith("Big") ? BigInt(Math.floor(value * 2 ** 21)) : value;
      };
      const values = randomArray(globalThis[`${type}Array`], length, draw);
      const size = each ?? length;
      const arrays = () =>
        Array.from({ length: length / size }, (_, part) => values.slice(part * size, (part + 1) * size));
      const result = (sorted) => digest(sorted.map(digest));
      return [
        {
          prepare: () => arrays().map((array) => lists[`${type}GapList`].wrap(array)),
          run: (parts) => parts.map((list) => list.sort()),
          result,
        },
        { prepare: arrays, run: (parts) => parts.map((array) => array.sort()), result },
      ];
    },
  };
}

export const sortingRows = [
  sortRow("Int32", "random", { isCharted: true }),
  sortRow("Float64", "random"),
  ...["Uint8", "Int16", "Float32", "BigInt64"].map((type) => sortRow(type, "random")),
  ...["Int32", "Float64"].flatMap((type) => [
    ...["sorted", "reversed", "nearly sorted", "nearly constant"].map((shape) => sortRow(type, shape)),
    ...[10, 100, 1000].map((each) => sortRow(type, "random", { each })),
  ]),
];
