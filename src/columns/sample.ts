/** Draws one random row from each of `count` equal parts of a column, so that no order of rows biases the sample. */
export function sampleRows(length: number, count: number): Float64Array {
  const rows = new Float64Array(count);
  const part = Math.floor(length / count);
  for (let at = 0; at < count; at++) rows[at] = Math.floor((at * length) / count) + Math.floor(Math.random() * part);
  return rows;
}
