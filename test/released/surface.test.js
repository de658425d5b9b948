import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as root from "typed-lists";
import * as keyed from "typed-lists/keyed";
import { test } from "vitest";
import { publicSurface } from "./members.js";

// What publicSurface gave on the build of that commit. A line never changes.
const released = readFileSync(new URL("c8e6f6e.txt", import.meta.url), "utf8")
  .trimEnd()
  .split("\n")
  .map((line) => line.split(": "));
const present = publicSurface(root, keyed);

test.each(released)("%s has all that was released", (holder, names) => {
  assert.deepEqual(
    names.split(", ").filter((name) => !present[holder].includes(name)),
    [],
  );
});
