/**
 * A report on delays. It keeps the flights of March to May, finds each airport's mean delay by day, ranks the busy routes
 * by their mean and median delay, counts the flights that were an hour later than is usual on their route, and
 * summarises all the delays. Both sides start with the table already in their own form.
 */
import { loadPolars } from "../polars.js";
import { MINUTES_PER_DAY } from "./flights.js";

const [MARCH, JUNE] = [59 * MINUTES_PER_DAY, 151 * MINUTES_PER_DAY];
const BUSY_ROUTE_FLIGHTS = 500;
const RANKED_ROUTES = 10;

/** The two sides add in different orders, so their last digits may differ. */
const rounded = (numbers) => Array.from(numbers, (number) => Number(number.toPrecision(8)));

const sampleOf = (column) => rounded([column.length, column.get(0), column.get(5000), column.get(column.length - 1)]);

async function withTypedLists(flights) {
  const { Int16GapList, Int32GapList, Uint16GapList } = await import("typed-lists");
  const { bucket, calculate, gather, groupBy, quantiles, summarize, topIndexes, where } = await import(
    "typed-lists/columns"
  );
  const table = [
    Int32GapList.from(flights.minute),
    Uint16GapList.from(flights.origin),
    Uint16GapList.from(flights.destination),
    Int16GapList.from(flights.delay),
  ];
  return () => {
    const isSpring = where(table[0], ">=", MARCH).and(where(table[0], "<", JUNE));
    const [minute, origin, destination, delay] = table.map((column) => column.filterBy(isSpring));

    const day = bucket(minute, MINUTES_PER_DAY);
    const daily = groupBy(origin, day).sortedBy(origin, day).mean(delay);

    const routes = groupBy(origin, destination);
    const means = routes.mean(delay);
    const isBusy = where(routes.counts(), ">=", BUSY_ROUTE_FLIGHTS);
    const [busyMeans, busyMedians] = [means, routes.quantile(delay, 0.5)].map((column) => column.filterBy(isBusy));
    const worst = topIndexes(RANKED_ROUTES, { by: busyMeans, descending: true });

    const excess = calculate(delay, "-", gather(means, routes.ids()));
    const { mean, variance, max } = summarize(delay);
    return {
      daily: sampleOf(daily),
      worst: [busyMeans, busyMedians].map((column) => rounded(gather(column, worst))),
      overall: rounded([where(excess, ">", 60).count(true), mean, variance, max, ...quantiles(delay, [0.5])]),
    };
  };
}

async function withPolars(flights) {
  const polars = loadPolars();
  const names = ["minute", "origin", "destination", "delay"];
  const table = polars.DataFrame(names.map((name) => polars.Series(name, flights[name])));
  const [minute, delay] = [polars.col("minute"), polars.col("delay")];
  // A bare number is a double to Polars, which would then convert the whole column.
  const integer = (number) => polars.lit(number).cast(polars.Int32);
  return () => {
    const isSpring = minute.gtEq(integer(MARCH)).and(minute.lt(integer(JUNE)));
    const spring = table.lazy().filter(isSpring).collectSync();

    const daily = spring
      .lazy()
      .groupBy([polars.col("origin"), minute.div(integer(MINUTES_PER_DAY)).alias("day")])
      .agg(delay.mean())
      .sort(["origin", "day"])
      .collectSync();

    const worst = spring
      .lazy()
      .groupBy(["origin", "destination"])
      .agg(delay.count().alias("flights"), delay.mean().alias("mean"), delay.median().alias("median"))
      .filter(polars.col("flights").gtEq(BUSY_ROUTE_FLIGHTS))
      .sort("mean", true)
      .limit(RANKED_ROUTES)
      .collectSync();

    const excess = delay.sub(delay.mean().over("origin", "destination"));
    const figures = ["mean", "var", "max", "median"].map((name) => delay[name]().alias(name));
    const overall = spring
      .lazy()
      .select(excess.gt(60).sum(), ...figures)
      .collectSync();
    return {
      daily: sampleOf(daily.getColumn("delay")),
      worst: ["mean", "median"].map((name) => rounded(worst.getColumn(name))),
      overall: rounded(overall.row(0)),
    };
  };
}

export const sides = { "typed-lists": withTypedLists, Polars: withPolars };
