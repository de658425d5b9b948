import assert from "node:assert/strict";
import { LAYOUTS, variablesFor } from "./inputs.js";
import { restate } from "./non-numeric.js";
import { ROWS } from "./rows.js";

export const SIZES = [16, 1000, 1e6];

const TURN_MILLISECONDS = 2;
const WARM_UP_MILLISECONDS = 12;
const TURNS = 7;
const MILLISECONDS_PER_CELL = 200;
/** Fresh pages can cost ten times the work itself, and which side meets them is chance. */
const MAX_PAGE_FAULTS_PER_TURN = 16;

let compiled = 0;

/** Each side is compiled by itself, so that none of its call sites has seen another class. */
function compile(statement, makers) {
  const names = Object.keys(makers).filter((name) => new RegExp(`(?<!\\w\\.?)${name}\\b`).test(statement));
  const loop = `let r = 0; for (let k = 0; k < calls; k++) { ${statement} } return r; // ${compiled++}`;
  const run = new Function("calls", ...names, loop);
  const inputs = names.map((name) => makers[name]());
  return (calls) => run(calls, ...inputs);
}

function time(side, calls) {
  const start = performance.now();
  side(calls);
  return performance.now() - start;
}

/** How many calls make a turn. Finding that out warms the code up. */
function calibrate(side) {
  let calls = 1;
  for (let spent = 0; spent < WARM_UP_MILLISECONDS; ) {
    const took = time(side, calls);
    spent += took;
    if (took < TURN_MILLISECONDS) calls *= 2;
  }
  return calls;
}

/** One side may give a char or a flag where the other gives its cell. */
function outline(answer) {
  if (typeof answer === "object") return [answer.length, ...[0, 3, -1].map((at) => outline(answer.at(at)))];
  if (typeof answer === "string" && answer.length === 1) return answer.charCodeAt(0);
  return typeof answer === "boolean" ? Number(answer) : answer;
}

/** The least nanoseconds that a call took, for us and for the idiom. */
function measureCell(row, makers) {
  const sides = [row.ours, row.idiom].map((statement) => compile(statement, makers));
  assert.deepEqual(outline(sides[0](1)), outline(sides[1](1)), `${row.name}: the two sides disagree`);
  const calls = sides.map(calibrate);
  const best = [Infinity, Infinity];
  const hadQuietTurn = [false, false];
  const needsMore = (turn) => turn < TURNS || hadQuietTurn.includes(false);
  for (let turn = 0, spent = 0; turn < 2 || (needsMore(turn) && spent < MILLISECONDS_PER_CELL); turn++) {
    for (const [position, side] of sides.entries()) {
      const faults = process.resourceUsage().minorPageFault;
      const took = time(side, calls[position]);
      hadQuietTurn[position] ||= process.resourceUsage().minorPageFault - faults <= MAX_PAGE_FAULTS_PER_TURN;
      spent += took;
      best[position] = Math.min(best[position], (1e6 * took) / calls[position]);
    }
  }
  return { ours: best[0], idiom: best[1], ratio: best[1] / best[0] };
}

/** The rows of an element type. `Int32` also takes those that only bytes, chars or flags have. */
function rowsOf(type, kind) {
  return ROWS.filter(({ only = kind, on = type }) => only === kind && (on === type || type === "Int32"))
    .map((row) => restate(row, type))
    .filter((row) => row !== null);
}

/** One column of the table: a cell for each matching row, by its name. */
export function measureColumn(type, layout, size, filter) {
  const cache = new Map();
  const cells = {};
  for (const row of rowsOf(type, LAYOUTS[layout].kind).filter(({ name }) => filter.test(name))) {
    const [rowType, n] = [row.on ?? type, Math.max(size, row.leastSize ?? 0)];
    const needsAbsent = rowType === "Boolean" && /absent|missing/.test(row.ours);
    const key = `${rowType} ${n} ${needsAbsent}`;
    if (!cache.has(key)) cache.set(key, variablesFor(rowType, layout, n, needsAbsent));
    cells[row.name] = measureCell(row, cache.get(key));
  }
  return cells;
}
