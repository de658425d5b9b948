/** Converts between trees and big lists of flags. In both, long ranges that are all clear or all set take no memory. */
import { fill } from "../../core/bits/moves.js";
import type { ReadonlyBooleanList } from "../../core/list/types.js";
import { BooleanBigList } from "../../generated/boolean-big-list.js";
import { BITMAP, CHUNK_SIZE, type Container, END_KEY, FULL, keyOf, RUNS } from "../containers/container.js";
import { asKind } from "../containers/convert.js";
import { nextLow, previousLow } from "../containers/queries.js";
import { withScratchContainer } from "../containers/workspace.js";
import type { SetNode } from "./branch.js";
import { buildTree } from "./builder.js";
import { TreeCursor } from "./cursor.js";

/** Filling one run of a list costs about as much as copying this many flags into it. */
const FLAGS_PER_FILL = 4096;

export function treeOfFlags(list: ReadonlyBooleanList): SetNode | null {
  return buildTree((result, { result: bitmap }) => {
    for (let found = list.indexOf(true), endKey = 0; found >= 0; found = list.indexOf(true, CHUNK_SIZE * endKey)) {
      const key = keyOf(found);
      const firstClear = list.indexOf(false, CHUNK_SIZE * key);
      endKey = keyOf(firstClear < 0 ? list.length : firstClear);
      if (endKey > key) result.add(FULL, key, endKey);
      else {
        endKey = key + 1;
        const count = Math.min(CHUNK_SIZE, list.length - CHUNK_SIZE * key);
        list._store.copyOut(CHUNK_SIZE * key, count, bitmap.words, 0);
        fill(bitmap.words, count, CHUNK_SIZE, 0);
        result.add(bitmap.setBitmap(), key);
      }
    }
  });
}

/** Sets the flags for a container that is not full, and whose chunk starts at `base`. */
function setFlags(list: BooleanBigList, base: number, container: Container, scratch: Container): void {
  const first = nextLow(container, 0);
  const count = previousLow(container, CHUNK_SIZE - 1) + 1 - first;
  if (FLAGS_PER_FILL * (container.runCount - 1) > count) {
    list._store.copyIn(base + first, count, asKind(BITMAP, container, scratch).words, first);
    return;
  }
  const { units, start, end } = asKind(RUNS, container, scratch);
  for (let at = start; at < end; at += 2) list.fill(true, base + units[at], base + units[at + 1] + 1);
}

/** Every member must be less than `length`. */
export function flagsOfTree(root: SetNode | null, length: number): BooleanBigList {
  const list = new BooleanBigList();
  list.resize(length);
  withScratchContainer((scratch) => {
    const cursor = new TreeCursor(root);
    for (cursor.seek(0); cursor.key < END_KEY; cursor.seek(cursor.endKey)) {
      const container = cursor.load();
      const base = CHUNK_SIZE * cursor.key;
      if (container.cardinality === CHUNK_SIZE) list.fill(true, base, CHUNK_SIZE * cursor.endKey);
      else setFlags(list, base, container, scratch);
    }
  });
  return list;
}
