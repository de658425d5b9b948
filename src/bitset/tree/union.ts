/** Unites many sets in one pass. Each key is visited once, with the containers that all the sets have for it. */
import { uniteContainers } from "../containers/combine.js";
import { END_KEY, FULL } from "../containers/container.js";
import type { Workspace } from "../containers/workspace.js";
import type { SetNode } from "./branch.js";
import { buildTree, type TreeBuilder } from "./builder.js";
import type { ContainerCursor } from "./cursor.js";

/** A priority queue of cursors, which hands out all those at the smallest key together. */
class CursorQueue {
  private readonly groups = new Map<number, ContainerCursor[]>();
  /** The keys of the groups, as a binary min-heap. */
  private readonly heap: number[] = [];

  /** The smallest key in the queue, or `END_KEY` if it is empty. */
  get firstKey(): number {
    return this.heap.length > 0 ? this.heap[0] : END_KEY;
  }

  /** Moves a cursor to `from`, and queues it unless it has no more containers. */
  add(cursor: ContainerCursor, from: number): void {
    cursor.seek(from);
    const { key } = cursor;
    if (key === END_KEY) return;
    const group = this.groups.get(key);
    if (group === undefined) {
      this.groups.set(key, [cursor]);
      this.pushKey(key);
    } else group.push(cursor);
  }

  takeFirstGroup(): ContainerCursor[] {
    const group = this.groups.get(this.firstKey) as ContainerCursor[];
    this.groups.delete(this.firstKey);
    this.popKey();
    return group;
  }

  private pushKey(key: number): void {
    const { heap } = this;
    let at = heap.length;
    for (; at > 0 && heap[(at - 1) >> 1] > key; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = key;
  }

  private popKey(): void {
    const { heap } = this;
    const key = heap.pop() as number;
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && heap[child + 1] < heap[child]) child++;
      if (heap[child] >= key) break;
      heap[at] = heap[child];
    }
    if (at < heap.length) heap[at] = key;
  }
}

/** Adds the union for cursors that are at one key, and returns the key up to which the result is complete. */
function uniteGroup(result: TreeBuilder, group: ContainerCursor[], nextKey: number, workspace: Workspace): number {
  const [{ key }] = group;
  const endKey = group.reduce((end, cursor) => Math.max(end, cursor.endKey), 0);
  if (endKey > key + 1) result.add(FULL, key, endKey);
  else if (group.length === 1) {
    result.addUpTo(group[0], nextKey);
    return nextKey;
  } else {
    const containers = group.map((cursor) => cursor.load());
    result.add(uniteContainers(containers, workspace), key);
  }
  return endKey;
}

/** Returns the tree of all the cursors' members. It shares subtrees with their sets. */
export function uniteSets(cursors: readonly ContainerCursor[]): SetNode | null {
  const queue = new CursorQueue();
  for (const cursor of cursors) queue.add(cursor, 0);
  return buildTree((result, workspace) => {
    for (let doneKey = 0; queue.firstKey < END_KEY; ) {
      const group = queue.takeFirstGroup();
      // A stretch may have covered this key already.
      if (group[0].key >= doneKey) doneKey = uniteGroup(result, group, queue.firstKey, workspace);
      for (const cursor of group) queue.add(cursor, doneKey);
    }
  });
}
