/** Races each SIMD kernel against the JavaScript loop that it replaces, for each element type. Run it with tsx, after a build. */
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as withSimd from "typed-lists";
import { withReplaced } from "../test/support/replace.js";
import { TYPES } from "../test/support/variants.js";
import { randomArray } from "./inputs.js";
import { race } from "./measure.js";

const LENGTH = 1_000_000;

/** A second copy of the library, whose first long scan finds no WebAssembly. */
async function loadWithoutSimd() {
  const folder = mkdtempSync(join(tmpdir(), "typed-lists-"));
  cpSync(new URL("../dist", import.meta.url), folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  const library = await import(pathToFileURL(join(folder, "index.js")));
  rmSync(folder, { recursive: true });
  await withReplaced(globalThis, "WebAssembly", undefined, () => library.Int8GapList.wrap(new Int8Array(LENGTH)).max());
  return library;
}

const libraries = [withSimd, await loadWithoutSimd()];
const ratios = {};
for (const { name, kind, pool } of TYPES) {
  const [absent, ...present] = kind === "flag" ? [true, ...pool] : pool.filter((value) => !Number.isNaN(value));
  const values = randomArray(Array, LENGTH, (random) => present[Math.floor(random() * present.length)]);
  const scans = kind === "flag" ? ["count", "or"] : ["indexOf", "lastIndexOf", "count", "min", "max"];
  if (kind === "integer" || kind === "bigint") scans.push("sum");
  ratios[name] = {};
  for (const scan of scans) {
    const contenders = libraries.map((library) => {
      const list = new library[`${name}GapList`](values);
      const argument = scan === "or" ? list.copy() : absent;
      return { run: () => list[scan](argument), result: String };
    });
    ratios[name][scan] = Number((await race(contenders)).figure.toFixed(1));
  }
}
console.table(ratios);
