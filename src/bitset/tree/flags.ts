/** Between trees and big lists of flags, in which long stretches that are all clear or all set take no memory. */
import { fill } from "../../core/bits/moves.js";
import type { ReadonlyBooleanList } from "../../core/list/types.js";
import { BooleanBigList } from "../../generated/boolean-big-list.js";
import { becomeBitmap } from "../containers/bitmaps.js";
import { BITMAP, END_KEY, FULL, keyOf, RUNS, SPAN, scratchContainer } from "../containers/container.js";
import { asKind } from "../containers/convert.js";
import type { SetNode } from "./branch.js";
import { TreeBuilder } from "./builder.js";
import { TreeCursor } from "./cursor.js";

const passing = scratchContainer();

export function treeOfFlags(list: ReadonlyBooleanList): SetNode | null {
  const result = new TreeBuilder();
  const { words } = passing;
  for (let found = list.indexOf(true), endKey = 0; found >= 0; found = list.indexOf(true, SPAN * endKey)) {
    const key = keyOf(found);
    const firstClear = list.indexOf(false, SPAN * key);
    endKey = keyOf(firstClear < 0 ? list.length : firstClear);
    if (endKey > key) result.add(FULL, key, endKey);
    else {
      endKey = key + 1;
      const count = Math.min(SPAN, list.length - SPAN * key);
      list._store.copyOut(SPAN * key, count, words, 0);
      fill(words, count, SPAN, 0);
      result.add(becomeBitmap(passing), key, endKey);
    }
  }
  return result.finish();
}

/** All members are less than `length`. */
export function flagsOfTree(root: SetNode | null, length: number): BooleanBigList {
  const list = new BooleanBigList();
  list.resize(length);
  const cursor = new TreeCursor(root);
  for (cursor.seek(0); cursor.key < END_KEY; cursor.seek(cursor.endKey)) {
    const container = cursor.load();
    const base = SPAN * cursor.key;
    const count = Math.min(SPAN * cursor.endKey, length) - base;
    if (container.size === SPAN) list.fill(true, base, base + count);
    else if (container.kind === BITMAP) list._store.replaceWithSlots(length, base, count, container.words, count);
    else {
      const { units, start, end } = asKind(RUNS, container, passing);
      for (let at = start; at < end; at += 2) list.fill(true, base + units[at], base + units[at + 1] + 1);
    }
  }
  return list;
}
