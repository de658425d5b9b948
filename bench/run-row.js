/** Measures one row at one size, in a process of its own so that no row inherits another's heap or compiled code. */
import { race } from "./measure.js";
import { allRows } from "./rows/index.js";
import { warmUp } from "./warm-up.js";

const [position, size, traceFolder] = process.argv.slice(2);
const row = allRows(traceFolder)[position];
warmUp();
const length = Number(size);
const sample = row.contenders ? await race(await row.contenders(length)) : { figure: await row.figure(length) };
console.log(JSON.stringify(sample));
