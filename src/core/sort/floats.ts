import { IS_LITTLE_ENDIAN, reinterpret } from "../raw.js";

/**
 * Finishes sorting floats that were sorted by their bits as signed integers. That order has the negative values first
 * but reversed, together with any `NaN` whose sign bit is set. This function finds that prefix by binary search,
 * reverses it, and moves its `NaN`s to the end.
 */
export function fixFloatOrder(values: Float32Array<ArrayBuffer> | Float64Array<ArrayBuffer>): void {
  const width = values.BYTES_PER_ELEMENT;
  const words = reinterpret(Int32Array, values);
  const high = width === 8 && IS_LITTLE_ENDIAN ? 1 : 0;
  let negatives = 0;
  for (let above = values.length; negatives < above; ) {
    const middle = (negatives + above) >>> 1;
    if (words[(middle * width) / 4 + high] < 0) negatives = middle + 1;
    else above = middle;
  }
  values.subarray(0, negatives).reverse();
  let nans = 0;
  while (Number.isNaN(values[nans])) nans++;
  if (nans > 0) values.copyWithin(0, nans).fill(Number.NaN, -nans);
}
