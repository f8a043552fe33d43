export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}

export const median = (values) => percentile(values, 0.5);

export async function millisecondsOf(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The results of `count` runs, after `warmUps` that are not counted. */
export async function repeat(warmUps, count, run) {
  const results = [];
  for (let index = 0; index < warmUps + count; index++) results.push(await run(index));
  return results.slice(warmUps);
}

/** What is in use once the garbage is gone, typed arrays included. */
export async function bytesInUse() {
  for (let round = 0; round < 3; round++) {
    globalThis.gc();
    await new Promise(setImmediate);
  }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

export const figure = (value, unit = '') =>
  `${Number(value.toPrecision(3)).toLocaleString('en-US')}${unit && ` ${unit}`}`;

/** A row of the table. One with no target is there for comparison. */
export function row(what, target, measured, isMet) {
  return { what, target, measured, isMet };
}
