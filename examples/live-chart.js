// Keeps the last ten million samples of a signal, and finds the high and the low behind each pixel of a chart.
import { Float64BigList } from "typed-lists";

const KEPT = 10_000_000;
const PIXELS = 800;
const SAMPLES_PER_FRAME = 5000;
const FRAMES = 200;

const samples = new Float64BigList();
let clock = 0;

function record(count) {
  for (const end = clock + count; clock < end; clock++) samples.push(100 * Math.sin(clock / 1e6) + (clock % 7));
  samples.removeRange(0, Math.max(samples.length - KEPT, 0));
}

/** Each question is O(log n): only the blocks that changed since the last frame are read again. */
function highsAndLows() {
  const width = Math.floor(samples.length / PIXELS);
  return Array.from({ length: PIXELS }, (_, pixel) => ({
    high: samples.maxRange(pixel * width, width),
    low: samples.minRange(pixel * width, width),
  }));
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

const peak = chart.findIndex(({ high }) => high === samples.max());
console.log(`${samples.length} samples; pixel ${peak} spans ${chart[peak].low.toFixed(1)} to ${chart[peak].high}`);
console.log(`${((performance.now() - start) / FRAMES).toFixed(1)} ms a frame`);
