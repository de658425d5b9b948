// Streams records into columns, drops the bad ones by a mask, smooths the rest, and hands them to a worker.
import { once } from "node:events";
import { isMainThread, parentPort, Worker } from "node:worker_threads";
import { BooleanGapList, Float64GapList, Uint32GapList } from "typed-lists";

const WINDOW = 60;

/** Stands in for a sensor: a day of readings, one a second, with a dropout now and then. */
async function* readings() {
  for (let second = 0; second < 86_400; second++) {
    const celsius = 15 - 8 * Math.cos((2 * Math.PI * (second - 7200)) / 86_400) + (second % 2 === 0 ? 0.5 : -0.5);
    yield { second, celsius: second % 1000 >= 990 ? Number.NaN : celsius };
  }
}

function movingAverages(values) {
  const window = new Float64GapList({ capacity: WINDOW + 1 });
  return Float64GapList.from(values, (value) => {
    if (window.push(value) > WINDOW) window.shift();
    return window.sum() / window.length;
  });
}

if (isMainThread) {
  const seconds = new Uint32GapList();
  const temperatures = new Float64GapList();
  for await (const { second, celsius } of readings()) {
    seconds.push(second);
    temperatures.push(celsius);
  }
  const isValid = BooleanGapList.from(temperatures, Number.isFinite);
  console.log(`kept ${isValid.count(true)} of ${isValid.length} readings`);

  const columns = [seconds.filterBy(isValid), movingAverages(temperatures.filterBy(isValid))].map((list) =>
    list.toTypedArray(),
  );
  const worker = new Worker(new URL(import.meta.url));
  worker.postMessage(
    columns,
    columns.map((column) => column.buffer),
  );
  const [summary] = await once(worker, "message");
  console.log(`${summary}; ${columns[1].byteLength} bytes of the column stayed behind`);
} else {
  const [[seconds, temperatures]] = await once(parentPort, "message");
  const smoothed = Float64GapList.wrap(temperatures);
  const hour = seconds[smoothed.indexOf(smoothed.max())] / 3600;
  parentPort.postMessage(`warmest at hour ${Math.round(hour)}: ${smoothed.max().toFixed(1)} °C`);
}
