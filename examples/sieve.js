// The sieve of Eratosthenes over 10^8 flags, at one bit each.
import { BooleanGapList, repeat } from "typed-lists";

const LIMIT = 100_000_000;

const isPrime = new BooleanGapList(repeat(true, LIMIT)).fill(false, 0, 2);
for (const prime of isPrime.indexesOf(true)) {
  if (prime * prime >= LIMIT) break;
  for (let multiple = prime * prime; multiple < LIMIT; multiple += prime) isPrime.setQuick(multiple, false);
}

const isFirstTwin = isPrime.slice(0, -2).and(isPrime.slice(2));
console.log(`${isPrime.count(true)} primes below ${LIMIT}, in ${isPrime.capacity / 8} bytes`);
console.log(`${isPrime.rank(1_000_000)} are below a million, and the millionth is ${isPrime.select(999_999)}`);
console.log(`${isFirstTwin.count(true)} pairs of twins`);
