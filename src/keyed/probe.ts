/** Numbers are mostly spread evenly, so a search interpolates. After this many tries it halves instead. */
const MAX_GUESSES = 10;

/**
 * The next position to look at in `low` to `high`, where the sought value is `share` of the way between the values on
 * either side. The ends come first: they give those values, and new rows often belong there.
 */
export function nextProbe(low: number, high: number, tries: number, share: number): number {
  if (tries < 2) return tries === 0 ? high - 1 : low;
  const isGuessed = tries < MAX_GUESSES && share >= 0 && share <= 1;
  return isGuessed ? Math.min(low + Math.floor(share * (high - low)), high - 1) : (low + high) >>> 1;
}
