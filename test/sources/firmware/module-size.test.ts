import assert from 'node:assert/strict';
import { analyseText, faultsOf } from '../../support/analyse';
import { DRIVERS } from '../../support/boards';
import { GREETING, assumedIn } from '../../support/drivers';

const ROWS = 'const char rows[] = {0x80, 0xC0, 0x94, 0xD4};';

describe("the size of the module, under a program's own driver", () => {
  const cases: [what: string, above: string, main: string, module: string, isAssumed: boolean, rules?: string[]][] = [
    ['is that of its settings', '#define LCD_COLUMNS 20\n#define LCD_NUM_ROWS (2 * 2)', '', '20x4', false],
    ['is not that of a graphic display', '#define LCD_WIDTH 128\n#define LCD_HEIGHT 64', '', '16x2', false],
    ['is 20x4 if it writes to a third row', ROWS, 'put(0, rows[2] + 3); lcd_text("a");', '20x4', true],
    ['is 16x4 for the rows of one', '// A 16x4 module', 'put(0, 0x90); lcd_text("a");', '16x4', true],
    ['is 16x4 for text within a row of one', '// A 16x4 module', 'put(0, 0x93); lcd_text("a");', '16x4', true],
    ['is 20x2 for a column of one', 'int columns = 20;', 'put(0, 0xD3); lcd_text("a");', '20x2', true],
    ['stays 16x2 if it only has the addresses', ROWS, 'put(0, rows[1]); lcd_text("a");', '16x2', false],
    ['stays 16x2 if the text is shifted into view', ROWS, 'put(0, 0x94); lcd_text("a"); put(0, 0x18);', '16x2', false],
    ['stays 16x2 with no other sign', '', 'put(0, 0x95); lcd_text("a");', '16x2', false, ['offscreen-text']],
    [
      'stays 16x2 for text that walks off the edge',
      ROWS,
      'for (int at = 0xC0; at < 0xD8; at++) { put(0, at); lcd_text("a"); }',
      '16x2',
      false,
      ['offscreen-text'],
    ],
    ['is that of an annotation', `// lcd: module 40x2\n${ROWS}`, 'put(0, rows[2]); lcd_text("a");', '40x2', false],
  ];
  for (const [what, above, main, module, isAssumed, rules = []] of cases) {
    it(what, async () => {
      const run = await analyseText('main.c', `${above}\n${DRIVERS.avr} int main() { ${GREETING} ${main} }`);
      assert.deepEqual(
        [
          run.reading.trace.hardware.setup.module,
          assumedIn(run).includes('module'),
          faultsOf(run).map((it) => it.split(':')[1]),
        ],
        [module, isAssumed, rules],
      );
    });
  }
});
