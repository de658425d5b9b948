/**
 * Finds quantiles by selection, without sorting. For a few quantiles of a long column, a random sample gives two values
 * that almost surely bracket each one. One pass then copies only the values inside the brackets, and counts those below.
 * Copying the whole column instead takes over twice as long ("median and 99th percentile" in the benchmark).
 */

import { limitError, mustBeMessage } from "../../core/checks.js";
import { MAX_GAP_LENGTH } from "../../core/limits.js";
import { copyConverted } from "../../core/store/runs.js";
import { isIterable } from "../../core/values.js";
import { forEachBatch } from "../batches.js";
import { type Column, checkNumberColumn } from "../column.js";
import { gather } from "../gather.js";
import { sampleRows } from "../sample.js";
import { batchLoops } from "./batch-loops.js";
import { checkProbability, interpolate, placeOf, selectPlace, selectPositions } from "./selection.js";

/** The values of a column from `low` to `high`. */
class Bracket {
  /** As many of those values as there is room for. */
  readonly values: Float64Array;
  /** The number of values inside the bracket, below it, and in the whole column. */
  within = 0;
  below = 0;
  present = 0;

  constructor(
    readonly low: number,
    readonly high: number,
    room: number,
  ) {
    this.values = new Float64Array(room);
  }
}

function fillBrackets({ _store: store, length }: Column, brackets: readonly Bracket[]): void {
  batchLoops.lend(length, (loops) =>
    forEachBatch(0, length, (row, count) => {
      copyConverted(store, row, count, loops.values);
      for (const bracket of brackets) {
        const found = loops.select(count, bracket.low, bracket.high);
        if (bracket.within + found <= bracket.values.length) {
          bracket.values.set(loops.selected.subarray(0, found), bracket.within);
        }
        bracket.within += found;
        bracket.below += loops.figures[0];
        bracket.present += loops.figures[0] + loops.figures[1];
      }
    }),
  );
}

/** Copies all the values that are not `NaN`. */
function presentValues(column: Column): Bracket {
  const bracket = new Bracket(-Infinity, Infinity, column.length);
  fillBrackets(column, [bracket]);
  return bracket;
}

function quantilesOfCopy(column: Column, probabilities: readonly number[]): number[] {
  const { values, within: count } = presentValues(column);
  if (count === 0) return probabilities.map(() => Number.NaN);
  const places = probabilities.map((probability) => placeOf(count, probability));
  const positions = places.flatMap((place) => [Math.floor(place), Math.ceil(place)]).sort((a, b) => a - b);
  selectPositions(values, 0, count, positions);
  return places.map((place) => interpolate(values, 0, place));
}

/** Chooses a bracket that reaches four standard deviations to each side of the quantile's place in the sample. */
function bracketAround({ values, within: count }: Bracket, probability: number, length: number): Bracket {
  const margin = 4 * Math.sqrt(count * probability * (1 - probability)) + 8;
  const first = Math.floor(placeOf(count, probability) - margin);
  const last = Math.ceil(placeOf(count, probability) + margin);
  const low = first < 0 ? -Infinity : selectPlace(values, 0, count, 0, first);
  const high = last >= count ? Infinity : selectPlace(values, 0, count, 0, last);
  return new Bracket(low, high, Math.ceil((4 * margin * length) / values.length));
}

/** Returns `undefined` if the bracket has missed the quantile, or had no room for its values. */
function quantileInBracket(
  { low, high, values, within, below, present }: Bracket,
  probability: number,
): number | undefined {
  const place = placeOf(present, probability);
  if (within === 0 || place < below || Math.ceil(place) >= below + within) return undefined;
  if (low === high) return low;
  return within > values.length ? undefined : selectPlace(values, 0, within, -below, place);
}

function quantilesBySample(column: Column, probabilities: readonly number[]): number[] | undefined {
  const { length } = column;
  const sample = presentValues(gather(column, sampleRows(length, Math.floor(length ** (2 / 3)))) as Column);
  const brackets = probabilities.map((probability) => bracketAround(sample, probability, length));
  fillBrackets(column, brackets);
  const results = brackets.map((bracket, at) => quantileInBracket(bracket, probabilities[at]));
  return results.includes(undefined) ? undefined : (results as number[]);
}

/** Each bracket holds up to 4 / cbrt(length) of the values, and takes one more scan of each batch. */
function isWorthSampling(length: number, quantileCount: number): boolean {
  return quantileCount <= 12 && length >= (12 * (quantileCount + 1)) ** 3;
}

/**
 * Returns a quantile of a number column for each probability from 0 to 1. `NaN` is skipped as missing. A quantile between
 * two values is interpolated linearly, as in d3 and NumPy. Cost: O(n) for a few quantiles, and never more than a sort.
 * @throws TypeError for a column that is not of numbers; TypeError or RangeError for a probability outside 0 to 1;
 * RangeError for more than 2^31 - 1 rows.
 * @example
 * console.log(quantiles(Float64GapList.of(4, 1, 2, 3), [0.5, 1])); // [ 2.5, 4 ]
 */
export function quantiles(column: Column<number>, probabilities: Iterable<number>): number[] {
  checkNumberColumn("quantiles", "column", column);
  if (typeof probabilities === "string" || !isIterable(probabilities)) {
    throw new TypeError(
      mustBeMessage("quantiles", "probabilities", "an iterable of numbers, such as [0.5]", probabilities),
    );
  }
  const checked = Array.from(probabilities, (value, at) =>
    checkProbability("quantiles", `probabilities[${at}]`, value),
  );
  const { length } = column;
  if (length > MAX_GAP_LENGTH) throw limitError("quantiles", length, MAX_GAP_LENGTH, "a copy of the column");
  const sampled = isWorthSampling(length, checked.length) ? quantilesBySample(column, checked) : undefined;
  return sampled ?? quantilesOfCopy(column, checked);
}
