/** Adds an offset to every member of a tree. Each container lands across two chunks, so it is moved in two parts. */
import { CHUNK_SIZE, END_KEY, FULL } from "../containers/container.js";
import { shiftContainer } from "../containers/shift.js";
import { uniteTrees } from "./algebra.js";
import type { SetNode } from "./branch.js";
import { buildTree } from "./builder.js";
import { TreeCursor } from "./cursor.js";

/** Every shifted member must be within the limits. */
export function shiftTree(root: SetNode | null, offset: number): SetNode | null {
  const keys = Math.floor(offset / CHUNK_SIZE) | 0;
  const lows = (offset - CHUNK_SIZE * keys) | 0;
  const lowerParts = buildTree((result, { result: part }) => {
    const cursor = new TreeCursor(root);
    for (cursor.seek(0); cursor.key < END_KEY; cursor.seek(cursor.endKey)) {
      const { key, endKey } = cursor;
      result.add(shiftContainer(cursor.load(), lows, part), key + keys);
      // Inside a stretch, the two parts that land in each chunk fill it.
      if (endKey > key + 1) result.add(FULL, key + keys + 1, endKey + keys);
    }
  });
  const upperParts = buildTree((result, { result: part }) => {
    const cursor = new TreeCursor(root);
    for (cursor.seek(0); lows > 0 && cursor.key < END_KEY; cursor.seek(cursor.endKey)) {
      result.add(shiftContainer(cursor.load(), lows - CHUNK_SIZE, part), cursor.endKey + keys);
    }
  });
  return uniteTrees(lowerParts, upperParts);
}
