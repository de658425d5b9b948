/** Whole jobs on a table, against native Polars, which may use every core. */
import { Float64GapList, Int32GapList, Uint8GapList, Uint32GapList } from "typed-lists";
import { gather, groupBy, quantiles, sortedIndexes, summarize, topIndexes, where } from "typed-lists/columns";
import { digest, randomArray } from "../inputs.js";
import { loadPolars } from "../polars.js";

const rounded = (numbers) => Array.from(numbers, (number) => Number(number.toPrecision(8)));

/** `jobs` gives both sides, each of which returns a few numbers that stand for its result. */
const tableRow = (name, jobs, { groups = 1000, ...options } = {}) => ({
  name,
  section: "Whole jobs",
  peer: "Polars",
  ...options,
  contenders(length) {
    const polars = loadPolars();
    const raw = {
      order: randomArray(Uint32Array, length, (_, row) => row),
      customer: randomArray(Int32Array, length, (random) => 7919 * Math.floor(random() * groups), 3),
      quantity: randomArray(Uint8Array, length, (random) => random() * 50),
      total: randomArray(Float64Array, length, (random) => random() * 1000, 2),
    };
    const lists = {
      order: new Uint32GapList(raw.order),
      customer: new Int32GapList(raw.customer),
      quantity: new Uint8GapList(raw.quantity),
      total: new Float64GapList(raw.total),
    };
    const frame = polars.DataFrame(Object.entries(raw).map(([name, array]) => polars.Series(name, array)));
    return jobs(lists, frame, polars.col).map((run) => ({ run, result: rounded }));
  },
});

const sampleOf = (column) => [column.length, column.get(0), column.get(777), column.get(column.length - 1)];

const filterAndOrder = ({ order, quantity, total }, frame, col) => [
  () => {
    const isWanted = where(quantity, ">", 10).and(where(total, "<=", 600));
    const totals = total.filterBy(isWanted);
    const rows = sortedIndexes(totals);
    return [gather(order.filterBy(isWanted), rows), gather(totals, rows)].flatMap(sampleOf);
  },
  () => {
    const isWanted = col("quantity").gt(10).and(col("total").ltEq(600));
    const found = frame.lazy().filter(isWanted).select("order", "total").sort("total").collectSync();
    return [found.getColumn("order"), found.getColumn("total")].flatMap(sampleOf);
  },
];

const topRows = ({ order, total }, frame) => [
  () => [digest(gather(order, topIndexes(10, { by: total, descending: true })))],
  () => [digest(frame.lazy().select("order", "total").sort("total", true).limit(10).collectSync().getColumn("order"))],
];

const summary = ({ total }, frame, col) => [
  () => {
    const { min, max, mean, variance } = summarize(total);
    return [min, max, mean, variance];
  },
  () => frame.select(...["min", "max", "mean", "var"].map((name) => col("total")[name]().alias(name))).row(0),
];

const medianAndTail = ({ total }, frame) => [
  () => quantiles(total, [0.5, 0.99]).map(Math.round),
  () => [0.5, 0.99].map((probability) => Math.round(frame.getColumn("total").quantile(probability))),
];

const byCustomer =
  (name, reduce) =>
  ({ customer, total }, frame, col) => [
    () => [reduce(groupBy(customer), total).sum()],
    () => [frame.groupBy("customer").agg(col("total")[name]()).getColumn("total").sum()],
  ];

const means = byCustomer("mean", (groups, total) => groups.mean(total));
const medians = byCustomer("median", (groups, total) => groups.quantile(total, 0.5));

export const tableRows = [
  tableRow("filter and order a table", filterAndOrder, { isCharted: true }),
  tableRow("the ten highest rows", topRows, { isCharted: true }),
  tableRow("min, max, mean and variance", summary, { isCharted: true }),
  tableRow("median and 99th percentile", medianAndTail, { isCharted: true }),
  tableRow("means of 1,000 groups", means, { isCharted: true }),
  tableRow("means of 100,000 groups", means, { groups: 1e5, isListed: true }),
  tableRow("medians of 1,000 groups", medians, { isCharted: true }),
  tableRow("medians of 100,000 groups", medians, { groups: 1e5, isListed: true }),
];
