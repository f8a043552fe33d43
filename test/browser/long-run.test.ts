import assert from 'node:assert/strict';
import { sketch } from '../analysis/programs';
import { expectRows } from '../support/panel';
import { useWorkbench, workbench } from '../support/shared-workbench';

/** After its first screen, it gives the interpreter a second or so of work. */
const SLOW = sketch(
  'lcd.print("First"); delay(500); char text[20]; for (long i = 0; i < 400000; i++) sprintf(text, "%ld", i); lcd.print(" done");',
);
const LINE = SLOW.split('\n').findIndex((line) => line.includes('"First"'));
const AFTER_FIRST = [LINE + 1, SLOW.split('\n')[LINE].indexOf('First') + 6];

/** Notes each picture from now on, since one that is soon replaced cannot be waited for. */
function record(panel) {
  return panel.locator('lcd-preview').evaluate(({ shadowRoot: page }) => {
    const pictures = (globalThis.pictures = []);
    const observer = new MutationObserver(() => {
      const displays = page.querySelector('lcd-displays').shadowRoot;
      const module = displays.querySelector('lcd-module');
      for (const root of [page, displays, module?.shadowRoot].filter(Boolean))
        observer.observe(root, { subtree: true, childList: true, attributes: true });
      const text = module?.frame.text[0].trim();
      const picture = displays.querySelector('.running') ? `${text} (running)` : text;
      if (text && pictures.at(-1) !== picture) pictures.push(picture);
    });
    observer.observe(page.host, { attributes: true });
    page.host.toggleAttribute('data-recorded');
  });
}

/** The pictures that came before this one. */
async function recordedBefore(panel, last) {
  await panel.waitForFunction((last) => globalThis.pictures.at(-1) === last, last);
  return panel.evaluate(() => globalThis.pictures.slice(0, -1));
}

describe('A long run', () => {
  useWorkbench();

  it("shows its first screen in place of another file's, and again after an edit, until the user scrubs", async () => {
    await workbench.show('short.lcd', 'init\nprint "Short"\n');
    const panel = await workbench.openPreview();
    await workbench.goTo(1);
    await record(panel);
    await workbench.show('slow/slow.ino', SLOW);
    assert.equal((await recordedBefore(panel, 'First')).at(-1), 'First (running)');

    await workbench.goTo(...AFTER_FIRST);
    await workbench.page.keyboard.type('!');
    assert.equal((await recordedBefore(panel, 'First!')).at(-1), 'First! (running)');

    await panel.getByLabel('Time', { exact: true }).press('End');
    await workbench.goTo(...AFTER_FIRST);
    await recordedBefore(panel, 'First! done');
    await workbench.page.keyboard.type('?');
    assert.equal((await recordedBefore(panel, 'First?! done')).at(-1), 'First! done');
  });

  it('keeps the screen of the last good key when a burst of typing ends in a broken line', async () => {
    const panel = await workbench.previewOf('burst/burst.ino', sketch('lcd.print("A");', 'delay(100);'));
    await expectRows(panel, ['A']);
    await workbench.goTo(5, 15);
    await record(panel);
    await workbench.page.keyboard.type('BCD', { delay: 30 });
    await panel.waitForFunction(() => globalThis.pictures.at(-1)?.startsWith('ABCD'));
    await workbench.page.keyboard.type('"');
    await panel.getByText('Stale:').waitFor();
    await expectRows(panel, ['ABCD']);
    await workbench.page.keyboard.press('Backspace');
    await workbench.page.keyboard.type('EF', { delay: 30 });
    await expectRows(panel, ['ABCDEF']);
    assert.equal(await panel.getByText('Stale:').count(), 0);
  });
});
