// Collects a day of readings into columns, filters them on two, orders them by a third, and sums them up.
import { mean, quantile } from "d3-array";
import { Float64GapList, Uint8GapList, Uint32GapList } from "typed-lists";
import { gather, sortedIndexes, where } from "typed-lists/columns";

const WINDOW = 60;

/** Stands in for a sensor: a reading each second, with dropouts and now and then a weak signal. */
async function* readings() {
  for (let second = 0; second < 86_400; second++) {
    const celsius = 15 - 8 * Math.cos((2 * Math.PI * (second - 7200)) / 86_400) + ((second * 7) % 11) / 10;
    const humidity = 40 + ((second * 7919) % 5003) / 100;
    yield { second, celsius: second % 1000 >= 990 ? null : celsius, humidity, signal: (second * 37) % 100 };
  }
}

function movingAverages(values) {
  const window = new Float64GapList({ capacity: WINDOW + 1 });
  return Float64GapList.from(values, (value) => {
    if (window.push(value) > WINDOW) window.shift();
    return window.sum() / window.length;
  });
}

const all = {
  second: new Uint32GapList(),
  celsius: new Float64GapList(),
  humidity: new Float64GapList(),
  signal: new Uint8GapList(),
};
for await (const reading of readings()) {
  // A float column marks a missing value with NaN. The others would refuse it.
  for (const [name, column] of Object.entries(all)) column.push(reading[name] ?? Number.NaN);
}

const isGood = where(all.celsius, "!=", Number.NaN).and(where(all.signal, ">=", 20));
const [second, celsius, humidity] = [all.second, all.celsius, all.humidity].map((column) => column.filterBy(isGood));
console.log(`kept ${second.length} of ${isGood.length} readings`);

const dampest = sortedIndexes({ by: humidity, descending: true }, second).slice(0, 3);
console.log(`dampest at seconds ${gather(second, dampest).join(", ")}`);

const smoothed = movingAverages(celsius);
const hour = second.get(smoothed.indexOf(smoothed.max())) / 3600;
console.log(`warmest minute at hour ${Math.round(hour)}: ${smoothed.max().toFixed(1)} °C`);

// d3 takes the list itself too, but a view is a TypedArray and needs no copy.
const figures = [mean(celsius.view()), ...[0.05, 0.95].map((share) => quantile(celsius.view(), share))];
const [average, low, high] = figures.map((figure) => figure.toFixed(1));
console.log(`mean ${average} °C; nine in ten from ${low} to ${high}`);
