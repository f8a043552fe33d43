// From an edit to the screen, against building with avr-gcc and simulating in avr8js.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { analyse, precedentOf } from '../../src/analysis/analyse.ts';
import { Queries } from '../../src/analysis/queries.ts';
import { environmentOf, sourceFile } from '../../test/support/analyse.ts';
import { compileForAvr, simulateAvr } from '../../test/support/avr.ts';
import { filesOfExample } from '../../test/support/folders.ts';
import { figure, median, millisecondsOf, repeat, row } from './measure.mjs';

const WANTED_RATIO = 20;
const example = filesOfExample('avr-stopwatch');
let edits = 0;
let precedent;

/** Each edit changes what is shown, and adds a name that the parser has never seen. */
function edited() {
  const title = `Watch ${++edits}`;
  const main = example['main.c'].replace('Stopwatch"', `${title}"`).replaceAll('tenths', `tenths${edits}`);
  return { title, files: { ...example, 'main.c': main } };
}

/** As the preview does it: the first screen is forecast from where the last run found the module. */
async function runOurs() {
  const { title, files } = edited();
  const start = performance.now();
  let firstMs;
  const onFirstScreen = ({ text }) => {
    firstMs ??= performance.now() - start;
    assert.equal(text[0].trim(), title);
  };
  const request = { file: sourceFile('main.c', files['main.c']), language: 'c' };
  const analysis = await analyse(request, {
    ...environmentOf(files),
    precedent,
    onForecast: onFirstScreen,
    onFirstScreen,
  });
  const { summary } = new Queries(analysis);
  const fullMs = performance.now() - start;
  assert.equal(summary.endNs, 10e9);
  precedent = precedentOf(analysis);
  return { firstMs, fullMs };
}

async function runTheirs(forNs) {
  const folder = mkdtempSync(path.join(tmpdir(), 'lcd-bench-'));
  for (const [name, text] of Object.entries(edited().files)) writeFileSync(path.join(folder, name), text);
  const sources = ['main.c', 'lcd.c'].map((name) => path.join(folder, name));
  const milliseconds = await millisecondsOf(() => simulateAvr(compileForAvr(sources), forNs));
  rmSync(folder, { recursive: true });
  return milliseconds;
}

export async function* againstBaseline() {
  const runs = await repeat(60, 41, runOurs);
  const compare = async (what, key, forNs, count) => {
    const ourMs = median(runs.map((run) => run[key]));
    const theirMs = median(await repeat(1, count, () => runTheirs(forNs)));
    const measured = `${figure(theirMs / ourMs)} times: ${figure(ourMs, 'ms')} against ${figure(theirMs, 'ms')}`;
    return row(what, `${WANTED_RATIO} times faster than the baseline`, measured, theirMs / ourMs >= WANTED_RATIO);
  };
  yield compare('Edit to first settled screen', 'firstMs', precedent.firstScreenNs, 9);
  yield compare('Edit to a full 10 s of firmware time', 'fullMs', 10e9, 3);
}
