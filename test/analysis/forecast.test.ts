import assert from 'node:assert/strict';
import { analyse, precedentOf } from '../../src/analysis/analyse';
import { summarise } from '../../src/analysis/summary';
import { analyseText, environmentOf, rowsOf, sourceFile } from '../support/analyse';
import { DRIVER, DRIVER_HEADER, mainPrinting, sketch } from './programs';

const PROGRAM = { 'main.c': mainPrinting('Old'), 'lcd.c': DRIVER, 'lcd.h': DRIVER_HEADER };
const SKETCH = { 'main.ino': sketch('lcd.print("Old"); lcd.print(analogRead(A0));', 'delay(100);') };

/** Analyses `name` as the preview does after an edit, and afresh. */
async function edit(name, files, change, options = {}) {
  const precedent = precedentOf(await analyseText(name, files[name], { ...options, files }));
  const edited = Object.fromEntries(Object.entries(files).map(([path, text]) => [path, change(text)]));
  const forecasts = [];
  const analysis = await analyse(
    { ...options, file: sourceFile(name, edited[name]), language: 'c' },
    { ...environmentOf(edited), precedent, onForecast: ({ text }) => void forecasts.push(text[0].trim()) },
  );
  return { forecasts, analysis, fresh: await analyseText(name, edited[name], { ...options, files: edited }) };
}

const renamed = (text) => text.replace('Old', 'New');

describe('the forecast of a first screen', () => {
  it('is of the edited sketch, with its inputs', async () => {
    const { forecasts } = await edit('main.ino', SKETCH, renamed, { inputs: { A0: '7' } });
    assert.deepEqual(forecasts, ['New7']);
  });

  it('follows an edited annotation of an input', async () => {
    const { forecasts } = await edit('main.ino', SKETCH, (text) => `// lcd: input A0 = 9\n${text}`);
    assert.deepEqual(forecasts, ['Old9']);
  });

  for (const name of Object.keys(PROGRAM))
    it(`is of the whole program when ${name} is previewed`, async () => {
      assert.deepEqual((await edit(name, PROGRAM, renamed)).forecasts, ['New']);
    });

  it('is not made where the edited program stops before a screen', async () => {
    const { forecasts } = await edit('main.ino', SKETCH, (text) => text.replace('"Old");', '"Old"'));
    assert.deepEqual(forecasts, []);
  });

  it('is not made of a script', async () => {
    assert.equal(precedentOf(await analyseText('main.lcd', 'init\nprint "Old"')), undefined);
  });

  const MOVES = {
    text: ['main.c', PROGRAM, renamed, 'New'],
    pins: ['main.c', PROGRAM, (text) => text.replace(/(PORT|DDR)B/g, '$1C'), 'Old'],
    clock: ['main.c', PROGRAM, (text) => text.replace('8000000UL', '1000000UL'), 'Old'],
    module: ['main.ino', SKETCH, (text) => text.replace('16, 2', '20, 4').replace('A0)', 'A0) * 0'), 'Old0'],
  };
  for (const [what, [name, files, change, row]] of Object.entries(MOVES))
    it(`leaves no mark on the result of an edit to the ${what}`, async () => {
      const { analysis, fresh } = await edit(name, files, change);
      assert.equal(rowsOf(analysis)[0], row);
      assert.deepEqual(summarise(analysis), summarise(fresh));
    });
});
