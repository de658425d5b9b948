import { ScratchPool } from "../../core/store/scratch.js";
import {
  BITMAP,
  BITMAP_UNITS,
  CHUNK_SIZE,
  Container,
  copyUnits,
  isCompact,
  NO_WORDS,
  RUNS,
  smallestKind,
} from "../containers/container.js";
import { asKind } from "../containers/convert.js";
import { measure } from "../containers/measure.js";
import { scratchContainer, Workspace } from "../containers/workspace.js";
import { concatenate, floorLeaf, isBranch, type SetNode } from "./branch.js";
import type { ContainerCursor } from "./cursor.js";
import {
  BUILT_UNITS,
  ContainerLeaf,
  ENTRY_UNITS,
  STRETCH_UNITS,
  writeCounts,
  writeEntry,
  writeStretch,
} from "./leaf.js";

/** Whether a leaf is so small, or has so much spare room from appending, that it is better copied than shared. */
function isWasteful({ isBitmap, usedUnits, units }: ContainerLeaf): boolean {
  return !isBitmap && (usedUnits < BUILT_UNITS / 4 || units.length > usedUnits + (usedUnits >> 2) + 8);
}

/** Adds containers to a builder. It may prepare them in the workspace. */
type Fill = (builder: TreeBuilder, workspace: Workspace) => void;

/** Makes a tree from containers and whole subtrees, which must be added in the order of their keys. */
export class TreeBuilder {
  private root: SetNode | null = null;
  /** The directory and the payloads of the leaf that is being filled. */
  private readonly entries = new Uint16Array(BUILT_UNITS);
  private readonly payloads = new Uint16Array(2 * BITMAP_UNITS);
  private entryCount = 0;
  private payloadEnd = 0;
  private cardinality = 0;
  /** The key after the last stretch. A full container with this key extends that stretch. */
  private stretchEnd = -1;
  private readonly converted = scratchContainer();
  private readonly workspace = new Workspace();

  /** Copies a container in a compact kind, unless it is empty. Only a full one may be added for several keys. */
  add(container: Container, key: number, endKey = key + 1): void {
    const { kind, cardinality, runCount } = measure(container);
    if (cardinality === 0) return;
    if (cardinality === CHUNK_SIZE) {
      this.addStretch(key, endKey);
      return;
    }
    const compactKind = isCompact(kind, cardinality, runCount) ? kind : smallestKind(cardinality, runCount);
    const { units, start, end, words } = asKind(compactKind, container, this.converted);
    const isBitmap = compactKind === BITMAP;
    if (isBitmap || !this.hasRoom(ENTRY_UNITS + end - start)) this.flush();
    if (!isBitmap) this.payloadEnd = copyUnits(units, start, end, this.payloads, this.payloadEnd);
    writeEntry(this.entries, this.entryCount, key, compactKind, this.payloadEnd);
    writeCounts(this.entries, this.entryCount++, cardinality, runCount);
    this.cardinality += cardinality;
    if (isBitmap) this.flush(new Int32Array(words));
  }

  /** Shares a subtree. A leaf at either end is copied instead if it packs better with its new neighbours. */
  addSubtree(node: SetNode): void {
    const first = floorLeaf(node, node.firstKey);
    const fitsIn = this.entryCount > 0 && !first.isBitmap && this.hasRoom(first.usedUnits);
    if (!fitsIn && !isWasteful(floorLeaf(node, node.endKey))) {
      this.flush();
      this.append(node);
    } else if (isBranch(node)) {
      this.addSubtree(node.left);
      this.addSubtree(node.right);
    } else {
      const view = new Container();
      for (let entry = 0; entry < node.entryCount; entry++) {
        this.add(node.load(entry, view), node.keyAt(entry), node.endKeyAt(entry));
      }
    }
  }

  /** Adds everything from a cursor's position up to `endKey`, and moves the cursor there. */
  addUpTo(source: ContainerCursor, endKey: number): void {
    while (source.key < endKey) {
      const subtree = source.subtreeUpTo(endKey);
      const stop = subtree === null ? Math.min(source.endKey, endKey) : subtree.endKey;
      if (subtree === null) this.add(source.load(), source.key, stop);
      else this.addSubtree(subtree);
      source.seek(stop);
    }
  }

  /** Returns the tree of what `fill` adds. The builder is empty afterwards, even if `fill` throws. */
  build(fill: Fill): SetNode | null {
    try {
      fill(this, this.workspace);
      this.flush();
      return this.root;
    } finally {
      this.root = null;
      this.entryCount = this.payloadEnd = this.cardinality = 0;
      this.stretchEnd = -1;
    }
  }

  private addStretch(key: number, endKey: number): void {
    if (key !== this.stretchEnd) {
      if (!this.hasRoom(ENTRY_UNITS + STRETCH_UNITS)) this.flush();
      this.payloadEnd += STRETCH_UNITS;
      writeEntry(this.entries, this.entryCount, key, RUNS, this.payloadEnd);
      writeCounts(this.entries, this.entryCount++, CHUNK_SIZE, 1);
    }
    writeStretch(this.payloads, this.payloadEnd - STRETCH_UNITS, endKey);
    this.cardinality += CHUNK_SIZE * (endKey - key);
    this.stretchEnd = endKey;
  }

  private hasRoom(units: number): boolean {
    return ENTRY_UNITS * this.entryCount + this.payloadEnd + units <= BUILT_UNITS;
  }

  /** Turns the containers gathered so far into a leaf. */
  private flush(words = NO_WORDS): void {
    if (this.entryCount === 0) return;
    const directoryEnd = ENTRY_UNITS * this.entryCount;
    const units = new Uint16Array(directoryEnd + this.payloadEnd);
    copyUnits(this.entries, 0, directoryEnd, units, 0);
    copyUnits(this.payloads, 0, this.payloadEnd, units, directoryEnd);
    this.append(new ContainerLeaf(null, units, words, this.entryCount, this.cardinality));
    this.entryCount = this.payloadEnd = this.cardinality = 0;
  }

  private append(node: SetNode): void {
    this.root = this.root === null ? node : concatenate(this.root, node);
  }
}

const builders = new ScratchPool(() => new TreeBuilder());

/** Returns the tree of what `fill` adds to a builder, or `null` if it adds no member. */
export function buildTree(fill: Fill): SetNode | null {
  return builders.lend((builder) => builder.build(fill));
}
