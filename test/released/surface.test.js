import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "vitest";
import { ENTRY_POINTS } from "../../scripts/entry-points.js";
import { publicSurface } from "./members.js";

const entries = {};
for (const name of Object.keys(ENTRY_POINTS)) {
  const specifier = name === "index" ? "typed-lists" : `typed-lists/${name}`;
  entries[specifier] = await import(specifier);
}
const present = publicSurface(entries);

describe.each(["c8e6f6e", "e257fd2", "b4de223"])("release %s", (commit) => {
  // What publicSurface gave on the build of that commit. A line never changes.
  const released = readFileSync(new URL(`${commit}.txt`, import.meta.url), "utf8")
    .trimEnd()
    .split("\n")
    .map((line) => line.split(": "));

  test.each(released)("%s has all that was released", (holder, names) => {
    assert.deepEqual(
      names.split(", ").filter((name) => !present[holder].includes(name)),
      [],
    );
  });
});
