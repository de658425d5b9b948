/** Combines containers, and chooses the algorithm by their kinds and sizes. */
import { OR } from "../../core/bits/logic.js";
import type { BitwiseOp } from "../../core/bits/words.js";
import { filterArray, mergeArrays } from "./arrays.js";
import { applyToWords } from "./bitmaps.js";
import { BITMAP, BITMAP_UNITS, type Container, RUNS } from "./container.js";
import { asKind, copyAsBitmap } from "./convert.js";
import { isWorthSearching, kernelsForArrays } from "./count.js";
import { intersectRuns, sweepRuns } from "./runs.js";
import type { Workspace } from "./workspace.js";

function combineAsBitmaps(op: BitwiseOp, a: Container, b: Container, target: Container): Container {
  // `applyToWords` needs a bitmap operand for `AND`. For `OR` and `XOR`, starting from a bitmap saves a conversion.
  const isSwapped = op.keepsLeft ? op.keepsRight && a.kind !== BITMAP : b.kind !== BITMAP;
  applyToWords(op, isSwapped ? a : b, copyAsBitmap(isSwapped ? b : a, target).words);
  return target.setBitmap();
}

function intersectContainers(op: BitwiseOp, a: Container, b: Container, target: Container): Container {
  const simd = kernelsForArrays(a, b);
  if (simd !== undefined) return simd.intersect(a, b, target);
  if (isWorthSearching(a, b)) return filterArray(a, b, true, target);
  if (isWorthSearching(b, a)) return filterArray(b, a, true, target);
  return a.kind === BITMAP || b.kind === BITMAP ? combineAsBitmaps(op, a, b, target) : intersectRuns(a, b, target);
}

/** Writes `a op b` to the workspace's result, and returns it. It may be empty, and need not be of the smallest kind. */
export function combineContainers(op: BitwiseOp, a: Container, b: Container, workspace: Workspace): Container {
  const { result, operand } = workspace;
  if (!op.keepsLeft) return intersectContainers(op, a, b, result);
  if (!op.keepsRight && isWorthSearching(a, b)) return filterArray(a, b, false, result);
  if (a.kind === BITMAP || b.kind === BITMAP) return combineAsBitmaps(op, a, b, result);
  if (a.kind === RUNS || b.kind === RUNS)
    return sweepRuns(op, asKind(RUNS, a, operand), asKind(RUNS, b, operand), result);
  const mayNeedBitmap = op.keepsRight && a.cardinality + b.cardinality > BITMAP_UNITS;
  return mayNeedBitmap ? combineAsBitmaps(op, a, b, result) : mergeArrays(op, a, b, result);
}

/** Merging containers one after another passes over the early ones again and again. This estimates all those steps. */
function mergeCost(containers: readonly Container[]): number {
  let units = 0;
  let cost = 0;
  for (const { kind, start, end } of containers) {
    units += kind === BITMAP ? BITMAP_UNITS : end - start;
    cost += units;
  }
  return cost;
}

/** Writes the union of two or more containers to the workspace's result, and returns it. */
export function uniteContainers(containers: readonly Container[], workspace: Workspace): Container {
  let union = containers[0];
  if (containers.length === 2 || mergeCost(containers) < BITMAP_UNITS / 2) {
    for (let at = 1; at < containers.length; at++) {
      workspace.keepResult();
      union = combineContainers(OR, union, containers[at], workspace);
    }
    return union;
  }
  // This is Roaring's lazy union: the bits are counted only once, after all have been set.
  const { words } = copyAsBitmap(union, workspace.result);
  for (let at = 1; at < containers.length; at++) applyToWords(OR, containers[at], words);
  return workspace.result.setBitmap();
}
