import assert from "node:assert/strict";
import { Int32BigList } from "typed-lists";
import { race } from "../measure.js";

const CALLS = 100;

const OPERATIONS = {
  copy: { run: (list) => list.copy(), last: (length) => length - 1 },
  slice: { run: (list) => list.slice(list.length / 4 + 1, -list.length / 4), last: (length) => 0.75 * length - 1 },
  concat: { run: (list) => list.concat(list), last: (length) => length - 1 },
};

/** These have no peer: the point is that the time hardly grows with the length. */
export const sharingRows = Object.entries(OPERATIONS).map(([name, { run, last }]) => ({
  name: `big ${name}`,
  section: "Sharing and summaries",
  unit: "µs",
  sizes: [1e5, 1e6, 1e7, 1e8],
  async figure(length) {
    const list = new Int32BigList();
    for (let value = 0; value < length; value++) list.push(value);
    assert.equal(run(list).at(-1), last(length));
    const calls = () => Array.from({ length: CALLS }, () => run(list)).length;
    const { ours: milliseconds } = await race([{ run: calls }]);
    return (milliseconds * 1000) / CALLS;
  },
}));
