/** Repeatable numbers in [0, 1): a counter, scrambled by multiplying and shifting. */
export function seededRandom(seed) {
  let counter = Math.imul(seed, 0x2c1b3c6d);
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    let bits = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    const high = (bits ^ (bits >>> 16)) >>> 0;
    return (high + (Math.imul(high, 0x27d4eb2f) >>> 11) / 2 ** 21) / 2 ** 32;
  };
}

/** Repeatable integers from 0 up to, but not including, a bound. */
export function seededIntegers(seed) {
  const random = seededRandom(seed);
  return (bound) => Math.floor(random() * bound);
}
