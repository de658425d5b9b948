import * as lists from "typed-lists";
import { sortedIndexes, where } from "typed-lists/columns";
import { digest, randomArray, randomInt32s } from "../inputs.js";
import { SHAPES } from "./sorting.js";

const maskRow = {
  name: "where, Int32",
  peer: "a loop into a Uint8Array",
  contenders(length) {
    const values = randomInt32s(length);
    const column = new lists.Int32GapList(values);
    const loop = () => {
      const mask = new Uint8Array(length);
      for (let row = 0; row < length; row++) mask[row] = values[row] > 5 ? 1 : 0;
      return mask;
    };
    return [() => where(column, ">", 5), loop].map((run) => ({ run, result: digest }));
  },
};

/** Orders `length` rows in all, as one column or as many of `each`. */
const orderRow = (type, shape, each) => ({
  name: `sortedIndexes ${type}, ${shape}${each ? `, ${each} at a time` : ""}`,
  peer: "sorting indexes by comparator",
  ...(shape === "random" && !each ? {} : { sizes: [each ? 1e5 : 1e6] }),
  contenders(length) {
    const values = randomArray(globalThis[`${type}Array`], length, SHAPES[shape]);
    const size = each ?? length;
    const arrays = Array.from({ length: length / size }, (_, part) => values.slice(part * size, (part + 1) * size));
    const columns = arrays.map((array) => new lists[`${type}GapList`](array));
    const byComparator = (array) => {
      const rows = new Uint32Array(size);
      for (let row = 0; row < size; row++) rows[row] = row;
      return rows.sort((a, b) => array[a] - array[b]);
    };
    const result = (orders) => digest(orders.map(digest));
    return [() => columns.map((column) => sortedIndexes(column)), () => arrays.map(byComparator)].map((run) => ({
      run,
      result,
    }));
  },
});

export const columnRows = [
  maskRow,
  orderRow("Int32", "random"),
  ...["sorted", "reversed", "nearly constant"].map((shape) => orderRow("Int32", shape)),
  ...[10, 100].map((each) => orderRow("Float64", "random", each)),
].map((row) => ({ ...row, section: "Columns" }));
