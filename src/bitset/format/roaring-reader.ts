/** Reads Roaring's portable format. Each container is checked in scratch space before any memory is allocated for it. */
import { IS_LITTLE_ENDIAN } from "../../core/raw.js";
import { ARRAY, CHUNK_SIZE, CHUNK_WORDS, type Container, END_KEY, RUNS, SHORT_UNITS } from "../containers/container.js";
import { countArrayRuns, measure } from "../containers/measure.js";
import type { SetNode } from "../tree/branch.js";
import { buildTree } from "../tree/builder.js";
import type { RoaringBits } from "./roaring.js";
import { RoaringLayout, type StoredContainer } from "./roaring-layout.js";

function readArray(layout: RoaringLayout, { key, cardinality, start, end }: StoredContainer, target: Container): void {
  const { units } = target;
  if (IS_LITTLE_ENDIAN && cardinality > SHORT_UNITS)
    new Uint8Array(units.buffer).set(layout.bytes.subarray(start, end));
  else for (let at = 0; at < cardinality; at++) units[at] = layout.data.getUint16(start + 2 * at, true);
  target.runCount = countArrayRuns(target.setArray(cardinality));
  if (target.runCount < 0) layout.fail(`damaged: the values for key ${key} are out of order`);
}

function readBitmap(layout: RoaringLayout, { start, end }: StoredContainer, target: Container): void {
  const { words } = target;
  if (IS_LITTLE_ENDIAN) new Uint8Array(words.buffer).set(layout.bytes.subarray(start, end));
  else for (let at = 0; at < CHUNK_WORDS; at++) words[at] = layout.data.getInt32(start + 4 * at, true);
  measure(target.setBitmap());
}

/** Roaring stores a run as its first value and its length less one. */
function readRuns(layout: RoaringLayout, { key, start, end }: StoredContainer, target: Container): void {
  const { data } = layout;
  const { units } = target;
  let length = 0;
  let cardinality = 0;
  for (let at = start, previousEnd = -1; at < end; at += 4) {
    const first = data.getUint16(at, true);
    const runEnd = first + data.getUint16(at + 2, true) + 1;
    if (first < previousEnd) layout.fail(`damaged: the runs for key ${key} overlap or are out of order`);
    if (runEnd > CHUNK_SIZE) layout.fail(`damaged: a run for key ${key} passes the end of its container`);
    // Runs that touch become one.
    if (first > previousEnd) {
      units[length] = first;
      length += 2;
    }
    units[length - 1] = runEnd - 1;
    cardinality += runEnd - first;
    previousEnd = runEnd;
  }
  target.setRuns(cardinality, length >> 1);
}

export function readRoaring(where: string, bytes: Uint8Array, bits: RoaringBits): SetNode | null {
  const layout = new RoaringLayout(where, bytes);
  return buildTree((result, { result: container }) => {
    const length = layout.walk(bits, (stored) => {
      const { key, kind, cardinality } = stored;
      (kind === ARRAY ? readArray : kind === RUNS ? readRuns : readBitmap)(layout, stored, container);
      if (container.cardinality !== cardinality) {
        layout.fail(
          `damaged: the count for key ${key} is ${cardinality}, but its container has ${container.cardinality}`,
        );
      }
      if (key >= END_KEY) throw new RangeError(`${where}: a member is past the limit of 2^40 - 1`);
      result.add(container, key);
    });
    if (length < bytes.length) layout.fail(`overlong: trailing bytes follow the end at ${length}`);
  });
}
