/** Measures one row at one size, in a process of its own so that no row inherits another's heap or compiled code. */
import { timeContenders } from "./measure.js";
import { allRows } from "./rows/index.js";
import { warmUp } from "./warm-up.js";

const [position, size, traceFolder] = process.argv.slice(2);
const row = allRows(traceFolder)[position];
warmUp();
if (row.contenders) {
  const [ours, theirs] = await timeContenders(row.contenders(Number(size)));
  console.log(JSON.stringify({ figure: theirs / ours, ours, theirs }));
} else console.log(JSON.stringify({ figure: await row.figure(Number(size)) }));
