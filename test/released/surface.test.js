import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as root from "typed-lists";
import * as bitset from "typed-lists/bitset";
import * as bytes from "typed-lists/bytes";
import * as columns from "typed-lists/columns";
import * as keyed from "typed-lists/keyed";
import { describe, test } from "vitest";
import { publicSurface } from "./members.js";

const present = publicSurface({
  "typed-lists": root,
  "typed-lists/keyed": keyed,
  "typed-lists/bytes": bytes,
  "typed-lists/bitset": bitset,
  "typed-lists/columns": columns,
});

describe.each(["c8e6f6e", "e257fd2"])("release %s", (commit) => {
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
