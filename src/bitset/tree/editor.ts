/**
 * Applies a bulk change to a tree. Each part of the change is made in whichever way is less work:
 *
 * - A few values or runs in one chunk are edited in place, as `add` and `delete` would do it.
 * - Everything else is put off, and merged into the tree in one pass at the end. That rebuilds the leaves it touches.
 *
 * The edits are logged, so that they can be undone if an allocation fails later in the call.
 */
import type { BitwiseOp } from "../../core/bits/words.js";
import { ARRAY, BITMAP, CHUNK_SIZE, type Container, END_KEY, keyOf, lowOf } from "../containers/container.js";
import { floorLeaf, type SetNode } from "./branch.js";
import { TreeCursor } from "./cursor.js";
import { type EditableTree, flipInPlace, undoFlip } from "./edit.js";
import { BUILT_UNITS, type ContainerLeaf } from "./leaf.js";
import { Segment } from "./segment.js";

/** Rebuilding a leaf costs about as much as this many edits, plus one edit for every `UNITS_PER_EDIT` in the leaf. */
export const EDITS_PER_REBUILD = 16;
const UNITS_PER_EDIT = 32;

function editsWorthMaking(leaf: ContainerLeaf): number {
  return EDITS_PER_REBUILD + (leaf.isBitmap ? BUILT_UNITS : leaf.usedUnits) / UNITS_PER_EDIT;
}

/** Edits a tree that is not empty. The operation is `OR`, `AND_NOT` or, for a range, `XOR`. */
export class Editor {
  private readonly log: Segment[] = [];

  constructor(
    private readonly tree: EditableTree,
    private readonly op: BitwiseOp,
  ) {}

  /** Edits the values from `first` up to `end` for as long as that is cheap. Returns where the rest to merge starts. */
  editRange(first: number, end: number): number {
    // A range that covers a whole chunk makes or removes a stretch, which only a merge does.
    if (end - first >= CHUNK_SIZE) return first;
    const key = keyOf(first);
    const base = CHUNK_SIZE * key;
    const leaf = this.leafFor(key);
    const reached =
      base + this.editRun(leaf, key, lowOf(first), Math.min(end - base, CHUNK_SIZE) | 0, editsWorthMaking(leaf));
    return reached === base + CHUNK_SIZE && reached < end ? this.editRange(reached, end) : reached;
  }

  /** Edits some of `count` values. It moves those that are left to merge to the front, and returns their number. */
  editValues(values: Float64Array, count: number): number {
    let deferred = 0;
    for (let at = 0; at < count; ) {
      const key = keyOf(values[at]);
      let end = at + 1;
      while (end < count && keyOf(values[end]) === key) end++;
      const isFew = end - at <= EDITS_PER_REBUILD || end - at <= editsWorthMaking(this.leafFor(key));
      for (; at < end; at++) {
        const low = lowOf(values[at]);
        if (!isFew || this.editRun(this.leafFor(key), key, low, low + 1, 1) === low) values[deferred++] = values[at];
      }
    }
    return deferred;
  }

  /** Edits the small containers of another tree. Returns the key ranges left to merge, as a `KeyRangeCursor` takes them. */
  editContainers(operand: SetNode | null): number[] {
    const deferred: number[] = [];
    const cursor = new TreeCursor(operand);
    let wasDeferred = false;
    for (cursor.seek(0); cursor.key < END_KEY; cursor.seek(cursor.endKey)) {
      const isDeferred = !this.editContainer(cursor.load(), cursor.key);
      if (isDeferred && wasDeferred) deferred[deferred.length - 1] = cursor.endKey;
      else if (isDeferred) deferred.push(cursor.key, cursor.endKey);
      wasDeferred = isDeferred;
    }
    return deferred;
  }

  /** Restores the members that the tree had before the first edit. */
  undo(): void {
    for (const segment of this.log.reverse()) undoFlip(this.tree, segment);
  }

  private leafFor(key: number): ContainerLeaf {
    return floorLeaf(this.tree.root as SetNode, key);
  }

  /** Returns whether it finished. It does no harm to merge a container of which a part has been edited. */
  private editContainer({ kind, cardinality, units, start, end }: Container, key: number): boolean {
    const step = kind === ARRAY ? 1 : 2;
    const edits = editsWorthMaking(this.leafFor(key)) / ((end - start) / step);
    if (kind === BITMAP || cardinality === CHUNK_SIZE || edits < 1) return false;
    for (let at = start; at < end; at += step) {
      const runEnd = units[at + step - 1] + 1;
      // A run can cross many runs of the tree, so each gets its share of the edits.
      if (this.editRun(this.leafFor(key), key, units[at], runEnd, 2 * edits) < runEnd) return false;
    }
    return true;
  }

  /** Edits the low bits from `start` up to `end`, one segment at a time, and returns how far it got. */
  private editRun(leaf: ContainerLeaf, key: number, start: number, end: number, maxSegments: number): number {
    const { keepsRight, keepsBoth } = this.op;
    for (let segments = 0; start < end && segments < maxSegments; segments++) {
      const segment = new Segment(leaf, key, start, end);
      if (segment.isPresent ? !keepsBoth : keepsRight) {
        if (!flipInPlace(this.tree, segment)) break;
        this.log.push(segment);
      }
      ({ leaf, end: start } = segment);
    }
    return start;
  }
}
