import { limitError, refusal } from "../../core/checks.js";
import { MAX_GAP_LENGTH } from "../../core/limits.js";
import { isIterable } from "../../core/values.js";
import type { Column } from "../column.js";
import { gather } from "../gather.js";
import { checkNumberColumn, eachRun } from "../number-column.js";
import type { Bracket, NumberLoops } from "../number-loops.js";
import { sampleRows } from "../sample.js";
import { checkProbability, interpolate, placeOf, selectPlace, selectPositions } from "./selection.js";

// For a few quantiles of a long column, a sample says between which values each lies, and a pass copies only those.
// Copying all values takes over twice as long.
const MIN_SAMPLED_LENGTH = 2 ** 15;
const MAX_SAMPLED_QUANTILES = 4;

function bracketOf(column: Column, loops: NumberLoops, low: number, high: number, room: number): Bracket {
  const bracket = { low, high, values: new Float64Array(room), below: 0, within: 0, missing: 0 };
  eachRun(column, 0, column.length, (storage, start, end) => loops.copyBetween(storage, start, end, bracket));
  return bracket;
}

const presentValues = (column: Column, loops: NumberLoops): Bracket =>
  bracketOf(column, loops, -Infinity, Infinity, column.length);

function quantilesOfCopy(column: Column, loops: NumberLoops, probabilities: readonly number[]): number[] {
  const { values, within: count } = presentValues(column, loops);
  if (count === 0) return probabilities.map(() => Number.NaN);
  const places = probabilities.map((probability) => placeOf(count, probability));
  const positions = places.flatMap((place) => [Math.floor(place), Math.ceil(place)]).sort((a, b) => a - b);
  selectPositions(values, 0, count, positions);
  return places.map((place) => interpolate(values, 0, place));
}

/** `undefined` if the sample has misled, or too many values are alike. */
function quantileBySample(
  column: Column,
  loops: NumberLoops,
  sample: Bracket,
  probability: number,
): number | undefined {
  const { values, within: count } = sample;
  // Four standard deviations of the place in the sample.
  const margin = 4 * Math.sqrt(count * probability * (1 - probability)) + 8;
  const first = Math.floor(placeOf(count, probability) - margin);
  const last = Math.ceil(placeOf(count, probability) + margin);
  const low = first < 0 ? -Infinity : selectPlace(values, 0, count, 0, first);
  const high = last >= count ? Infinity : selectPlace(values, 0, count, 0, last);
  const bracket = bracketOf(column, loops, low, high, Math.ceil((4 * margin * column.length) / values.length));
  const { below, within } = bracket;
  const place = placeOf(column.length - bracket.missing, probability);
  if (within === 0 || place < below || Math.ceil(place) >= below + within) return undefined;
  if (low === high) return low;
  return within > bracket.values.length ? undefined : selectPlace(bracket.values, 0, within, -below, place);
}

function quantilesBySample(column: Column, loops: NumberLoops, probabilities: readonly number[]): number[] | undefined {
  const rows = sampleRows(column.length, Math.floor(column.length ** (2 / 3)));
  const sample = presentValues(gather(column, rows) as Column, loops);
  const results: number[] = [];
  for (const probability of probabilities) {
    const result = quantileBySample(column, loops, sample, probability);
    if (result === undefined) return undefined;
    results.push(result);
  }
  return results;
}

/**
 * For each probability from 0 to 1, that quantile of a number column, in which `NaN` is skipped as missing. Between two
 * values it is interpolated linearly, as by d3 and NumPy. Cost: O(n) for a few, and never more than a sort.
 * @throws TypeError for a column that is not of numbers; TypeError or RangeError for a probability outside 0 to 1;
 * RangeError for more than 2^31 - 1 rows.
 */
export function quantiles(column: Column<number>, probabilities: Iterable<number>): number[] {
  const loops = checkNumberColumn("quantiles", column);
  if (typeof probabilities === "string" || !isIterable(probabilities)) {
    throw new TypeError(refusal("quantiles", "probabilities", "an iterable of numbers, such as [0.5]", probabilities));
  }
  const checked = Array.from(probabilities, (value, at) =>
    checkProbability("quantiles", `probabilities[${at}]`, value),
  );
  if (column.length > MAX_GAP_LENGTH)
    throw limitError("quantiles", column.length, MAX_GAP_LENGTH, "a copy of the column");
  const isSampled = column.length >= MIN_SAMPLED_LENGTH && checked.length <= MAX_SAMPLED_QUANTILES;
  return (isSampled ? quantilesBySample(column, loops, checked) : undefined) ?? quantilesOfCopy(column, loops, checked);
}
