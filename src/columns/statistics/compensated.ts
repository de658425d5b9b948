/** Compensated arithmetic. A sum is kept with the total of its rounding errors, which about doubles its precision. */

/** Returns exactly what rounding cuts off `a + b`. This is Knuth's two-sum. */
export function roundingError(a: number, b: number): number {
  const sum = a + b;
  const added = sum - a;
  return a - (sum - added) + (b - added);
}

/** Rounds a compensated sum to one double. The error of an infinite sum is `NaN`, and is left out. */
export function roundedSum(sum: number, error: number): number {
  return Number.isFinite(error) ? sum + error : sum;
}

/** Returns the upper 26 bits of a double's significand. The product of two such halves is exact. */
function upperHalf(value: number): number {
  const spread = (2 ** 27 + 1) * value;
  return spread - (spread - value);
}

/** Divides a compensated sum by a count without rounding the sum first, so the mean of equal values is that value. */
export function meanOf(sum: number, error: number, count: number): number {
  const quotient = sum / count;
  if (!Number.isFinite(quotient)) return quotient;
  // Dekker's method finds what rounding cuts off `quotient * count`.
  const product = quotient * count;
  const a = upperHalf(quotient);
  const b = upperHalf(count);
  const productError = a * b - product + a * (count - b) + (quotient - a) * b + (quotient - a) * (count - b);
  return quotient + (sum - product - productError + error) / count;
}

/** Returns the sum of squares about the mean, given the sums of the deviations from a value near it and of their squares. */
export function squaresAboutMean(deviations: number, squares: number, count: number): number {
  return Math.max(squares - deviations * (deviations / count), 0);
}

/**
 * If a figure overflows, it is computed again from the values times this power of two, and scaled back. Even the squares
 * of the largest doubles then add up without overflow.
 */
export const SAFE_SCALE = 2 ** -540;

export function scaleValues(values: Float64Array, count: number, scale: number): void {
  if (scale !== 1) for (let row = 0; row < count; row++) values[row] *= scale;
}
