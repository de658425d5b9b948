// Reads three columns of a CSV file, multiplies two of them, and aggregates the products by the third.
// Usage: node examples/numeric-pipeline.js [FILE [CATEGORY FACTOR FACTOR]]
import { fileURLToPath } from "node:url";
import { Float64GapList, Uint32GapList } from "typed-lists";
import { bucket, calculate, gather, groupBy, quantiles, summarize, topIndexes, where } from "typed-lists/columns";
import { readCsv } from "./read-csv.js";

const SHOWN_GROUPS = 10;

const show = (number) => String(Number(number.toPrecision(6)));

/** Turns text into codes. Labels that differ only in case, character width or a final full stop share a code. */
function encodeLabels(texts) {
  const labels = [];
  const [byText, byFolded] = [new Map(), new Map()];
  for (const text of new Set(texts)) {
    const folded = text.normalize("NFKC").toLowerCase().replace(/\.$/, "");
    if (byFolded.has(folded)) console.error(`Warning: "${text}" is counted as "${labels[byFolded.get(folded)]}"`);
    else byFolded.set(folded, labels.push(text || "(none)") - 1);
    byText.set(text, byFolded.get(folded));
  }
  return { labels, codes: Uint32GapList.from(texts, (text) => byText.get(text)) };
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

/** A histogram is a grouping by bucket. */
function printHistogram(amount, { min, max }) {
  const width = 10 ** Math.round(Math.log10((max - min) / 5 || 1));
  const start = bucket(amount, width);
  const groups = groupBy(start).sortedBy(start);
  const counts = groups.counts();
  for (const [group, row] of groups.firstRows().entries())
    console.log(`  from ${show(start.get(row))}: ${counts.get(group)}`);
}

async function report(path, names) {
  const [texts, ...factors] = await readCsv(path, names.slice(0, 1), names.slice(1));
  const { labels, codes } = encodeLabels(texts);
  const product = calculate(Float64GapList.from(factors[0]), "*", Float64GapList.from(factors[1]));
  const isKept = where(product, ">", 0);
  const [category, amount] = [codes.filterBy(isKept), product.filterBy(isKept)];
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
