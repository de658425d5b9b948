// Reads three columns of a CSV file, multiplies two of them, and sums the products up by the third.
// Usage: node examples/numeric-pipeline.js [FILE [CATEGORY FACTOR FACTOR]]
import { fileURLToPath } from "node:url";
import { Float64GapList, Uint8GapList, Uint32GapList } from "typed-lists";
import { gather, groupBy, quantiles, sortedIndexes, summarize, topIndexes, where } from "typed-lists/columns";
import { readCsv } from "./read-csv.js";

const BINS = 5;
const SHOWN_GROUPS = 10;

const show = (number) => String(Number(number.toPrecision(6)));

function warnOfLookalikes(labels) {
  const seen = new Map();
  for (const label of labels) {
    const folded = label.normalize("NFKC").toLowerCase().replace(/\.$/, "");
    if (seen.has(folded))
      console.error(`Warning: "${seen.get(folded)}" and "${label}" are counted apart, as they are spelled differently`);
    seen.set(folded, label);
  }
}

/** A text column is kept as codes, and a missing number as NaN. */
async function readColumns(path, [categoryName, ...factorNames]) {
  const codes = new Map();
  const category = new Uint32GapList();
  const factors = [new Float64GapList(), new Float64GapList()];
  await readCsv(path, [categoryName], factorNames, (text, first, second) => {
    if (!codes.has(text)) codes.set(text, codes.size);
    category.push(codes.get(text));
    factors[0].push(first);
    factors[1].push(second);
  });
  warnOfLookalikes(codes.keys());
  return { labels: Array.from(codes.keys(), (text) => text || "(none)"), category, factors };
}

function printGroups(labels, category, amount) {
  const groups = groupBy(category);
  const [codes, counts] = [gather(category, groups.firstRows()), groups.counts()];
  const [sums, medians] = [groups.sum(amount), groups.quantile(amount, 0.5)];
  for (const group of topIndexes(SHOWN_GROUPS, { by: sums, descending: true })) {
    const figures = `sum ${show(sums.get(group))}, median ${show(medians.get(group))}`;
    console.log(`  ${labels[codes.get(group)]}: ${counts.get(group)} rows, ${figures}`);
  }
}

/** A histogram is a grouping by the number of each value's bin. */
function printHistogram(amount, { min, max }) {
  const width = (max - min) / BINS || 1;
  const bin = Uint8GapList.from(amount, (value) => Math.min(Math.floor((value - min) / width), BINS - 1));
  const groups = groupBy(bin);
  const [bins, counts] = [gather(bin, groups.firstRows()), groups.counts()];
  for (const group of sortedIndexes(bins))
    console.log(`  from ${show(min + width * bins.get(group))}: ${counts.get(group)}`);
}

async function report(path, names) {
  const { labels, category: allCategories, factors } = await readColumns(path, names);
  const product = Float64GapList.from(factors[0], (value, row) => value * factors[1].get(row));
  const isKept = where(product, ">", 0);
  const [category, amount] = [allCategories.filterBy(isKept), product.filterBy(isKept)];
  const missing = summarize(product).missing;
  console.log(`${names[1]} x ${names[2]}: ${product.length} rows, ${missing} missing, ${amount.length} above 0`);
  if (amount.isEmpty()) return;

  const summary = summarize(amount);
  const [median, high] = quantiles(amount, [0.5, 0.9]).map(show);
  console.log(`mean ${show(summary.mean)}, median ${median}, nine in ten up to ${high}`);
  console.log(`by ${names[0]}:`);
  printGroups(labels, category, amount);
  console.log("histogram:");
  printHistogram(amount, summary);
  console.log("highest:");
  for (const row of topIndexes(3, { by: amount, descending: true })) {
    console.log(`  row ${isKept.select(row) + 1}, ${labels[category.get(row)]}: ${show(amount.get(row))}`);
  }
}

const [path = fileURLToPath(new URL("sales.csv", import.meta.url)), ...names] = process.argv.slice(2);
try {
  if (names.length > 0 && names.length !== 3)
    throw new Error("name three columns: one of categories, and two of numbers");
  await report(path, names.length > 0 ? names : ["region", "price", "quantity"]);
} catch (error) {
  console.error(`Cannot report on ${path}: ${error.message}`);
  process.exitCode = 1;
}
