/**
 * The seeds for a model-based test: fixed ones by default. SEED=n repeats one run. SOAK_SECONDS=n draws fresh seeds for
 * n seconds in each test.
 */
export function* seeds(count) {
  const { SEED, SOAK_SECONDS } = process.env;
  if (SEED) yield Number(SEED);
  else if (SOAK_SECONDS) {
    for (const end = Date.now() + 1000 * SOAK_SECONDS; Date.now() < end; ) yield Math.floor(Math.random() * 2 ** 31);
  } else for (let seed = 1; seed <= count; seed++) yield seed;
}
