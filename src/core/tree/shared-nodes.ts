import type { RawArray } from "../raw.js";
import type { Source } from "../source.js";
import { eachShare, type Layout, type TreeNode } from "./nodes.js";

/** Nodes that no tree may write to, as a source that another tree can take without copying. */
export class SharedNodes implements Source {
  readonly length: number;

  constructor(
    readonly layout: Layout,
    readonly root: TreeNode,
  ) {
    this.length = root.size;
  }

  copyInto(from: number, target: RawArray, slot: number, count: number): void {
    eachShare(this.root, from, from + count, (leaf, start, length, index) =>
      this.layout.type.move(leaf.storage, start, target, slot + index, length),
    );
  }
}
