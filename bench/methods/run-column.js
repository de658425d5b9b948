/** Measures one layout at one size, in a process of its own. */
import { warmUp } from "../warm-up.js";
import { measureColumn } from "./table.js";

const [type, layout, size, filter] = process.argv.slice(2);
warmUp();
console.log(JSON.stringify(measureColumn(type, layout, Number(size), new RegExp(filter, "i"))));
