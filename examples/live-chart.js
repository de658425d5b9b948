// Keeps the last ten million samples of a signal that has gaps, and finds the high and the low behind each pixel of a chart.
import { Float64BigList } from "typed-lists";
import { extent } from "typed-lists/columns";

const KEPT = 10_000_000;
const PIXELS = 1000;
const SAMPLES_PER_FRAME = 5000;
const FRAMES = 200;

const samples = new Float64BigList();
let clock = 0;

/** NaN marks a sample that is missing: one now and then, and many in an outage. */
function sampleAt(time) {
  const isMissing = time % 5003 === 0 || (time >= 6_000_000 && time < 6_030_000);
  return isMissing ? Number.NaN : 100 * Math.sin(time / 1e6) + (time % 7);
}

function record(count) {
  for (const end = clock + count; clock < end; clock++) samples.push(sampleAt(clock));
  samples.removeRange(0, Math.max(samples.length - KEPT, 0));
}

/** Each question is O(log n): only the blocks that changed since the last frame are read again. */
function highsAndLows() {
  const width = Math.floor(samples.length / PIXELS);
  return Array.from({ length: PIXELS }, (_, pixel) => extent(samples, pixel * width, width));
}

record(KEPT);
let chart = highsAndLows();
const start = performance.now();
for (let frame = 0; frame < FRAMES; frame++) {
  record(SAMPLES_PER_FRAME);
  // A late correction, somewhere in the past.
  if (frame === FRAMES - 1) samples.set(KEPT / 4, 250);
  chart = highsAndLows();
}

const [, top] = extent(samples);
const peak = chart.findIndex(([, high]) => high === top);
const blank = chart.filter(([low]) => Number.isNaN(low)).length;
console.log(
  `${samples.length} samples; pixel ${peak} spans ${chart[peak][0].toFixed(1)} to ${top}; ${blank} pixels are blank`,
);
console.log(`${((performance.now() - start) / FRAMES).toFixed(1)} ms a frame`);
