import assert from 'node:assert/strict';
import { eventually, soon } from '../support/eventually';
import { DOTS, canvasOf, expectDots, expectRows, openTab } from '../support/panel';
import { useWorkbench, workbench } from '../support/shared-workbench';

const THREE_SCREENS = 'init\nprint "H"\nwait 400ms\nprint "I"\nwait 400ms\nprint "T"\nwait 400ms\n';

describe('The transport and the tabs', () => {
  useWorkbench();
  let files = 0;

  const preview = (content) => workbench.previewOf(`transport${++files}.lcd`, content);
  const expectCaret = (line) => eventually(async () => (await workbench.caretLine()) === line);

  it('scrubs, steps and plays, and keeps its moment through an edit', async () => {
    const panel = await preview(THREE_SCREENS);
    await expectRows(panel, ['HIT']);
    assert.match(await panel.locator('output').innerText(), /^(.+) \/ \1$/);
    const slider = panel.getByLabel('Time', { exact: true });
    const box = await slider.boundingBox();
    const { mouse } = workbench.page;
    await mouse.move(box.x + box.width - 5, box.y + box.height / 2);
    await mouse.down();
    await mouse.move(box.x, box.y + box.height / 2, { steps: 5 });
    await panel.getByText('Nothing has been sent yet').waitFor();
    assert.equal((await slider.boundingBox()).y, box.y);
    await mouse.move(box.x + box.width / 2, box.y + box.height / 2, { steps: 5 });
    await mouse.up();
    await expectRows(panel, ['HI']);

    await workbench.goTo(2, 8);
    await workbench.page.keyboard.type('T');
    await expectRows(panel, ['THI']);
    await panel.getByLabel('Previous screen').click();
    await expectRows(panel, ['TH']);
    await panel.getByLabel('Next transfer').click();
    await expectRows(panel, ['THI']);
    await panel.getByLabel('Play', { exact: true }).click();
    await expectRows(panel, ['THIT']);
  });

  it('follows the caret, and goes from a cell to the line that wrote it', async () => {
    const panel = await preview(THREE_SCREENS);
    await canvasOf(panel).focus();
    await workbench.page.keyboard.press('ArrowRight');
    await workbench.page.keyboard.press('ArrowRight');
    await panel.getByText('Row 0, column 1: address 0x01, code 0x49').waitFor();
    const cell = await panel.locator('lcd-module .cell').boundingBox();
    await workbench.page.mouse.click(cell.x + cell.width / 2, cell.y + cell.height / 2);
    await expectCaret(4);

    await panel.getByLabel('Follow the caret').click();
    await expectRows(panel, ['HI']);
    await workbench.goTo(2);
    await expectRows(panel, ['H']);
  });

  it('lists the transfers, and shows the one selected with its waveform and source', async () => {
    const panel = await preview(
      'init\ntiming manual\nwait 1ms\ndata 0x48\ndata 0x49\nwait 1ms\ndata 0x54\nread status\n',
    );
    const rows = panel.getByRole('listbox', { name: 'Transfers' }).getByRole('option');
    const detail = panel.locator('lcd-transfer-detail');
    await detail.getByText('Does not make the chip busy').waitFor();
    await rows.filter({ hasText: '0x49' }).filter({ hasText: 'lost' }).click();
    await detail.getByText('Lost: the chip was busy').waitFor();
    await detail.getByLabel('RS 1, R/W 0, data 01001001').waitFor();
    await expectRows(panel, ['H']);
    await workbench.page.keyboard.press('ArrowDown');
    await expectRows(panel, ['HT']);

    const wave = await detail.locator('svg').evaluate((it) => it.getBoundingClientRect().bottom - innerHeight);
    assert.ok(wave <= 0, 'The waveform is cut off.');
    await detail.getByRole('button').click();
    await expectCaret(7);
    await panel.getByLabel('Busy and idle time over').waitFor();
    const whole = await panel.getByLabel('Busy and idle time over').getAttribute('aria-label');
    await panel.getByLabel('Zoom in').click();
    await panel.getByLabel(whole).waitFor({ state: 'detached' });
  });

  it('scrubs through a million transfers, drawing only the rows in sight', async () => {
    const half = (letter) => `repeat 500000 {\n  print "${letter}"\n}\n`;
    const panel = await preview(`init\n${half('H')}${half('T')}`);
    const selected = panel.locator('lcd-transfer-list [aria-selected=true]');
    for (const [thousandths, dots] of [
      [250, DOTS.H],
      [750, DOTS.T],
      [400, DOTS.H],
    ]) {
      await panel.getByLabel('Time', { exact: true }).fill(String(thousandths));
      await expectDots(panel, 0, 0, dots);
      await eventually(
        async () => Math.abs((await selected.getAttribute('aria-posinset')) - thousandths * 1000) < 2000,
      );
    }
    assert.ok((await selected.getAttribute('aria-setsize')) > 1_000_000);
    assert.ok((await panel.locator('lcd-transfer-list [role=option]').count()) < 50);
  });

  it('sorts the profile, and links it to the source', async () => {
    const panel = await preview('init\nprint "H"\nrepeat 9 {\n  home\n}\n');
    await openTab(panel, 'Profile');
    const table = panel.locator('lcd-cost-table').first();
    await table.getByRole('button', { name: 'Busy' }).click();
    await table.locator('[aria-sort=descending]').waitFor();
    await table.locator('tbody button').first().click();
    await expectCaret(4);
  });

  it('has one stop for the Tab key in the rows of the profile, which the arrow keys move', async () => {
    const panel = await preview('init\nprint "H"\nhome\n');
    await openTab(panel, 'Profile');
    const table = panel.locator('lcd-cost-table').first();
    await table.locator('thead button').last().focus();
    for (const key of ['Tab', 'End', 'ArrowUp', 'Shift+Tab', 'Tab', 'Enter']) await workbench.page.keyboard.press(key);
    await expectCaret(2);
    assert.equal(await table.locator('tbody [tabindex="0"]').count(), 1);
  });

  it('shows the memories, inserts a character of the ROM, and opens a glyph', async () => {
    const panel = await preview('init\nglyph dot {\n  ..#..\n}\nprint "HI"\n');
    await openTab(panel, 'Memory');
    assert.equal(await panel.locator('.ddram .counter').getAttribute('title'), 'Address 0x02');
    assert.equal(await panel.locator('.ddram .visible').count(), 32);
    await panel.getByText('D = 1: display on').waitFor();
    await workbench.goTo(5, 10);
    await panel.getByLabel('0x54 T').click();
    await soon(() => assert.match(workbench.read(`transport${files}.lcd`), /print "HIT"/));
    await panel.getByLabel('Edit glyph 0').click();
    await (await workbench.webview('lcd-dot-grid')).getByLabel('Row 0, column 2, on').waitFor();
  });
});
