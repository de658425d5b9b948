import { move } from "../../core/bits/moves.js";
import { ARRAY, BITMAP, CHUNK_SIZE, type Container, lowerBound } from "./container.js";
import { appendRun, finishRuns } from "./runs.js";

/** Adds `offset` to each value of a container, and writes those that stay inside the chunk to `target`. */
export function shiftContainer(
  { kind, units, start, end, words }: Container,
  offset: number,
  target: Container,
): Container {
  // The values from `first` up to `limit` stay inside.
  const first = Math.max(0, -offset);
  const limit = Math.min(CHUNK_SIZE, CHUNK_SIZE - offset);
  if (kind === BITMAP) {
    move(words, first, target.words.fill(0), first + offset, limit - first);
    return target.setBitmap();
  }
  if (kind === ARRAY) {
    let length = 0;
    for (let at = lowerBound(units, start, end, first); at < end && units[at] < limit; at++) {
      target.units[length++] = units[at] + offset;
    }
    return target.setArray(length);
  }
  target.setRuns(0, 0);
  for (let at = start; at < end; at += 2) {
    const runStart = Math.max(units[at], first);
    const runEnd = Math.min(units[at + 1] + 1, limit);
    if (runStart < runEnd) appendRun(target, runStart + offset, runEnd + offset);
  }
  return finishRuns(target);
}
