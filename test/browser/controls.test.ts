import assert from 'node:assert/strict';
import path from 'node:path';
import { sketch } from '../analysis/programs';
import { eventually, soon } from '../support/eventually';
import { DOTS, canvasOf, choose, colourOfDot, expectDots, expectRows, openTab } from '../support/panel';
import { useWorkbench, workbench } from '../support/shared-workbench';

describe("The panel's controls", () => {
  useWorkbench();

  it('darken the resting dots with the contrast, and dim the glass with the backlight', async () => {
    const panel = await workbench.previewOf('glass.lcd', 'init\nprint "H"\n');
    const restingGreen = async () => (await colourOfDot(panel, 1, 0)).green;
    const usual = await restingGreen();
    await panel.getByLabel('Clock, supply').click();
    await panel.getByLabel('Contrast').fill('1');
    await eventually(async () => (await restingGreen()) < usual - 30);
    await panel.getByLabel('Contrast').fill('0.5');
    await eventually(async () => (await restingGreen()) === usual);
    await panel.getByText('Backlight').click();
    await eventually(async () => (await restingGreen()) < usual - 30);
  });

  it('keep the keyboard where it was after a picker, and after a link that changes', async () => {
    const source = `${sketch('lcd.print("Run");')}const char lcd_text[] = "Array";\n`;
    const panel = await workbench.previewOf('focus/focus.ino', source);
    const { keyboard } = workbench.page;
    await workbench.focusInPreview(panel.getByLabel('Compare modules'));
    await keyboard.press('Enter');
    await workbench.input.waitFor();
    await keyboard.press('Escape');
    await panel.locator('[aria-label="Compare modules"]:focus').waitFor();

    await panel.getByText('Play the arrays').press('Enter');
    await expectRows(panel, ['Array']);
    await keyboard.press('Enter');
    await expectRows(panel, ['Run']);
  });

  it('let slow glass pass through shades in playback', async () => {
    const panel = await workbench.previewOf('slow-glass.lcd', 'init\nprint "H"\nwait 1000s\n');
    await panel.getByLabel('Clock, supply').click();
    await panel.getByText('Slow glass').click();
    await panel.getByLabel('Time', { exact: true }).press('Home');
    await panel.getByText('Nothing has been sent yet').waitFor();
    await canvasOf(panel).evaluate((canvas) => {
      const pictures = (globalThis.pictures = new Set());
      setInterval(() => pictures.add(canvas.toDataURL()), 5);
    });
    await panel.getByLabel('Play', { exact: true }).click();
    // With no shades there would be three at most: the blocks of power-on, the blank and the letter.
    await panel.waitForFunction(() => globalThis.pictures.size > 3);
    await expectDots(panel, 0, 0, DOTS.H);
  });

  it('leave the same picture after an edit as when it is painted whole', async () => {
    const panel = await workbench.previewOf('repainted.lcd', 'init\nprint "#HIT"\n');
    await workbench.goTo(2, 8);
    await workbench.page.keyboard.press('Delete');
    await expectRows(panel, ['HIT']);
    const picture = () => canvasOf(panel).evaluate((it) => it.toDataURL());
    const edited = await picture();
    await choose(panel, 'Look', 'Blue');
    await eventually(async () => (await picture()) !== edited);
    await choose(panel, 'Look', 'Yellow-green');
    await eventually(async () => (await picture()) === edited);
  });

  it('take an EPROM image from a dialog, and follow it when it changes', async () => {
    workbench.write('picked/font.bin', Buffer.alloc(4096, 0x11));
    const panel = await workbench.previewOf('picked/eprom.lcd', 'init\ndata 0x48\n');
    await openTab(panel, 'Memory');
    await choose(panel, 'ROM', 'EPROM image…');
    await eventually(async () => (await workbench.input.inputValue()).endsWith('/picked/'));
    await workbench.answer('EPROM Image', path.join(workbench.folder, 'picked/font.bin'));
    await expectDots(panel, 0, 0, Array(8).fill(0x11));
    await panel.getByText('ROM font.bin').first().waitFor();
    const chart = () => panel.locator('lcd-rom-chart').evaluate((it) => it.chart.image[0x480]);
    await eventually(async () => (await chart()) === 0x11);

    workbench.write('picked/font.bin', Buffer.alloc(4096, 0x04));
    await expectDots(panel, 0, 0, Array(8).fill(0x04));
    await eventually(async () => (await chart()) === 0x04);
  });

  it('zoom the timeline with the wheel', async () => {
    const panel = await workbench.previewOf('wheel.lcd', 'init\nwait 900ms\n');
    const chart = panel.getByLabel('Busy and idle time over');
    const spanMs = async () => Number(/([\d.]+) ms/.exec(await chart.getAttribute('aria-label'))[1]);
    const whole = await spanMs();
    await chart.hover();
    await workbench.page.mouse.wheel(0, -300);
    await eventually(async () => (await spanMs()) < whole / 2);
    await panel.getByLabel('Show the whole run').click();
    await soon(async () => assert.equal(await spanMs(), whole));
  });
});
