/** Whole programs on real data. Ours are written as the manual teaches, and each peer's in the fastest way that we know. */
import { createRequire } from "node:module";
import { loadFlights } from "../programs/flights.js";

/** The native addon is an optional dependency, because it does not compile for every version of Node. */
function hasNativeRoaring() {
  try {
    createRequire(import.meta.url)("roaring");
    return true;
  } catch {
    return false;
  }
}

const programRow = (name, program, peer) => ({
  name,
  section: "Whole programs",
  peer,
  program,
  isCharted: true,
  isFixedSize: true,
  async contenders() {
    const { sides } = await import(`../programs/${program}.js`);
    const flights = loadFlights();
    return [{ run: await sides["typed-lists"](flights) }, { run: await sides[peer](flights) }];
  },
});

export const programRows = [
  programRow("columns: report on delays", "delays", "Polars"),
  programRow("sets: faceted search", "search", "roaring-wasm"),
  {
    ...programRow("sets: faceted search", "search", "native roaring"),
    reasonToSkip: () => (hasNativeRoaring() ? undefined : "it did not build for this version of Node"),
  },
  programRow("bytes: write and parse a feed", "feed", "DataView, by hand"),
];
