/** Runs one side of a program once, with no other library loaded, and prints the process's peak resident memory in MiB. */
import { loadFlights } from "./flights.js";

const [program, side] = process.argv.slice(2);
const { sides } = await import(`./${program}.js`);
const run = await sides[side](loadFlights());
run();
console.log(process.resourceUsage().maxRSS / 1024);
