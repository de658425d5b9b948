import { copyUnits } from "../containers/arrays.js";
import {
  BITMAP,
  Container,
  isLean,
  NO_WORDS,
  RUNS,
  SPAN,
  scratchContainer,
  smallestKind,
} from "../containers/container.js";
import { asKind, runsOf } from "../containers/convert.js";
import { concatenate, floorLeaf, isBranch, type SetNode } from "./branch.js";
import {
  BUILT_UNITS,
  ContainerLeaf,
  ENTRY_UNITS,
  STRETCH_UNITS,
  writeCounts,
  writeEntry,
  writeStretch,
} from "./leaf.js";

// The leaf that is being filled. No code of the caller's runs meanwhile, so all builders can share these.
const entries = new Uint16Array(BUILT_UNITS);
const payloads = new Uint16Array(SPAN / 8);
const converted = scratchContainer();

const isThin = (leaf: ContainerLeaf): boolean => leaf.usedUnits < BUILT_UNITS / 4 && !leaf.isBitmap;

/** Makes a tree of containers and whole subtrees, which come in the order of their keys. */
export class TreeBuilder {
  private root: SetNode | null = null;
  private count = 0;
  private payloadEnd = 0;
  private size = 0;
  /** The key after the last stretch of full containers. Another that starts there must be right after it. */
  private stretchEnd = -1;

  /** Only a full container may be given for more keys than one. An empty one is left out. */
  add(container: Container, key: number, endKey: number): void {
    const { size } = container;
    if (size === 0) return;
    if (size === SPAN) {
      this.addStretch(key, endKey);
      return;
    }
    const runs = runsOf(container);
    const lean = isLean(container.kind, size, runs)
      ? container
      : asKind(smallestKind(size, runs), container, converted);
    const isBitmap = lean.kind === BITMAP;
    if (isBitmap || !this.hasRoom(ENTRY_UNITS + lean.end - lean.start)) this.flush();
    if (!isBitmap) this.payloadEnd = copyUnits(lean.units, lean.start, lean.end, payloads, this.payloadEnd);
    writeEntry(entries, this.count, key, lean.kind, this.payloadEnd);
    writeCounts(entries, this.count++, size, runs);
    this.size += size;
    if (isBitmap) this.flush(new Int32Array(lean.words));
  }

  /** Shares a subtree, but for leaves at its ends that are better packed together with their new neighbours. */
  addNode(node: SetNode): void {
    const first = floorLeaf(node, node.firstKey);
    const fitsIn = this.count > 0 && !first.isBitmap && this.hasRoom(first.usedUnits);
    if (!fitsIn && !isThin(floorLeaf(node, node.endKey))) {
      this.flush();
      this.append(node);
    } else if (isBranch(node)) {
      this.addNode(node.left);
      this.addNode(node.right);
    } else {
      const view = new Container();
      for (let entry = 0; entry < node.count; entry++)
        this.add(node.load(entry, view), node.keyAt(entry), node.endKeyAt(entry));
    }
  }

  finish(): SetNode | null {
    this.flush();
    return this.root;
  }

  private addStretch(key: number, endKey: number): void {
    if (key !== this.stretchEnd) {
      if (!this.hasRoom(ENTRY_UNITS + STRETCH_UNITS)) this.flush();
      this.payloadEnd += STRETCH_UNITS;
      writeEntry(entries, this.count, key, RUNS, this.payloadEnd);
      writeCounts(entries, this.count++, SPAN, 1);
    }
    writeStretch(payloads, this.payloadEnd - STRETCH_UNITS, endKey);
    this.size += SPAN * (endKey - key);
    this.stretchEnd = endKey;
  }

  private hasRoom(units: number): boolean {
    return ENTRY_UNITS * this.count + this.payloadEnd + units <= BUILT_UNITS;
  }

  private flush(words = NO_WORDS): void {
    if (this.count === 0) return;
    const units = new Uint16Array(ENTRY_UNITS * this.count + this.payloadEnd);
    copyUnits(payloads, 0, this.payloadEnd, units, copyUnits(entries, 0, ENTRY_UNITS * this.count, units, 0));
    this.append(new ContainerLeaf(null, units, words, this.count, this.size));
    this.count = this.payloadEnd = this.size = 0;
  }

  private append(node: SetNode): void {
    this.root = this.root === null ? node : concatenate(this.root, node);
  }
}
