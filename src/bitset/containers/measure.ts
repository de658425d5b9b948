/** Counts a container's values and runs. The two counts decide which kind is the smallest. */
import { popcount } from "../../core/bits/words.js";
import { BITMAP, CHUNK_WORDS, type Container, SHORT_UNITS, UNCOUNTED } from "./container.js";
import { kernels, MAX_KERNEL_UNITS } from "./kernels.js";

/** Marks each bit that differs from the bit below it, which is where a run starts or has just ended. */
export const edgesOf = (word: number, below: number): number => word ^ ((word << 1) | (below >>> 31));

function measureBitmap(bitmap: Container): void {
  const { words } = bitmap;
  let cardinality = 0;
  let runCount = 0;
  for (let at = 0, below = 0; at < CHUNK_WORDS; at++) {
    const word = words[at];
    cardinality += popcount(word);
    runCount += popcount(word & edgesOf(word, below));
    below = word;
  }
  bitmap.setBitmap(cardinality, runCount);
}

/** Counts the runs of an array, or returns -1 if its values do not ascend. */
export function countArrayRuns(array: Container): number {
  const { units, start, end, cardinality } = array;
  const simd = cardinality > SHORT_UNITS && cardinality <= MAX_KERNEL_UNITS ? kernels() : undefined;
  if (simd !== undefined) return simd.countArrayRuns(array);
  let runCount = 0;
  for (let at = start, next = -1; at < end; at++) {
    const low = units[at];
    if (low < next) return -1;
    runCount += (next - low) >>> 31;
    next = low + 1;
  }
  return runCount;
}

/** Fills in the counts that are `UNCOUNTED`, and returns the container. */
export function measure(container: Container): Container {
  if (container.runCount !== UNCOUNTED) return container;
  if (container.kind === BITMAP) {
    const simd = kernels();
    if (simd === undefined) measureBitmap(container);
    else simd.measureBitmap(container);
  } else container.runCount = countArrayRuns(container);
  return container;
}
