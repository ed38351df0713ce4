/** Three significant digits, or the whole number with commas. */
export const figure = (value) => (value >= 100 ? Math.round(value).toLocaleString('en') : value.toPrecision(value < 1 ? 2 : 3));

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * Calls each of `subjects` once a round, so that a change in the machine's load meets them all, and gives each one's results under its name.
 * Every other round goes backwards, so that none always follows the same neighbour.
 */
export async function interleave(rounds, subjects) {
  const entries = Object.entries(subjects);
  const results = Object.fromEntries(entries.map(([name]) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, measure] of round % 2 === 0 ? entries : entries.toReversed()) results[name].push(await measure(round));
  }
  return results;
}

/** Round by round, the first over the second. `key` picks a figure where results are objects. */
export function ratios(first, second, key) {
  return first.map((result, round) => (key ? result[key] / second[round][key] : result / second[round]));
}

export const medianOf = (results, key) => median(results.map((result) => result[key]));

/** For a row of the table: two subjects' ratios of time, and their medians. Without `key`, results are milliseconds. */
export function times(ours, theirs, key) {
  const shown = (results) => `${figure(key ? medianOf(results, key) : median(results))} ms`;
  return { ratios: ratios(ours, theirs, key), figures: `${shown(ours)}; ${shown(theirs)}` };
}

/** The milliseconds of this process's CPU time that `action` takes. */
export async function cpuTime(action) {
  const start = process.cpuUsage();
  await action();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}
