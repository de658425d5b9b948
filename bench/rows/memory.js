import { BooleanBigList, BooleanGapList, Int32BigList, Int32GapList } from "typed-lists";
import { randomPositions } from "../inputs.js";
import { weigh } from "../measure.js";

function pushed(List, length, valueAt) {
  const list = new List();
  for (let index = 0; index < length; index++) list.push(valueAt(index));
  return list;
}

const numbers = (List, length) => pushed(List, length, (index) => index);
const flags = (List, length) => pushed(List, length, (index) => index % 3 === 0);

function trimmed(list) {
  list.trimToSize();
  return list;
}

/** Enough copies are weighed that the heap's own noise does not count. */
const payloadRow = (name, bytesEach, build) => ({
  name,
  unit: "x payload",
  figure: async (length) => {
    const payload = length * bytesEach;
    return (await weigh(() => build(length), Math.ceil(2e7 / payload))) / payload;
  },
});

const tinyRow = (kind, List) => ({
  name: `${kind} list of three elements`,
  unit: "bytes",
  isFixedSize: true,
  figure: () => weigh(() => numbers(List, 3), 100_000),
});

export const memoryRows = [
  payloadRow("big list filled by push, Int32", 4, (length) => numbers(Int32BigList, length)),
  // Blocks of flags are half as large as others, and their bare TypedArrays alone come to 1.05.
  payloadRow("big list filled by push, flags", 1 / 8, (length) => flags(BooleanBigList, length)),
  payloadRow("trimmed gap list, Int32", 4, (length) => trimmed(numbers(Int32GapList, length))),
  payloadRow("trimmed gap list, flags", 1 / 8, (length) => trimmed(flags(BooleanGapList, length))),
  payloadRow("big list with three quarters removed at random", 1, (length) => {
    const list = numbers(Int32BigList, length);
    for (const position of randomPositions(0.75 * length, length, -1)) list.removeAt(position);
    return list;
  }),
  {
    name: "100 copies of a big list, one edit each",
    unit: "x one list",
    size: 1e7,
    async figure(length) {
      const family = () => {
        const original = numbers(Int32BigList, length);
        const copies = Array.from(randomPositions(100, length, 0), (position) => {
          const copy = original.copy();
          copy.insert(position, -1);
          return copy;
        });
        return [original, copies];
      };
      return (await weigh(family, 1)) / (await weigh(() => numbers(Int32BigList, length), 1));
    },
  },
  tinyRow("gap", Int32GapList),
  tinyRow("big", Int32BigList),
].map((row) => ({ ...row, section: "Live memory", isListed: true }));
