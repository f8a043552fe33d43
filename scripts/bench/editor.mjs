// The installed .vsix in a real VS Code: from a key to the dots, and what the extension costs the host's thread.
import { setTimeout as delay } from 'node:timers/promises';
import { canvasOf, expectRows } from '../../test/support/panel.ts';
import { Workbench } from '../../test/support/workbench.ts';
import { figure, median, percentile, repeat, row } from './measure.mjs';
import { PROBE } from './probe.mjs';
import { sketchOf } from './sketch.mjs';

const WINDOWS = 5;
const WARM_UP_KEYS = 20;
const KEYS = 100;
const SAMPLED_KEYS = 40;
/** From the dots of one key to the next key: a brisk typist. */
const PAUSE_MS = 120;
const FRAME_MS = 1000 / 60;
const HOST_TARGET_MS = 30;
const TITLE = 'Key ';

const SOURCES = [
  {
    what: 'a script',
    name: 'typed.lcd',
    text: `init\nprint "${TITLE}"\nat row 1\nprint "21.5°C   48% rH"\n`,
    targetMs: 50,
  },
  { what: 'a 300-line sketch', name: 'typed/typed.ino', text: sketchOf(300, TITLE), targetMs: 100 },
];

const CONTROL = { name: 'typed.txt', text: `${TITLE}.` };

/** Runs in the workbench's page. An event's stamp is from before it waited for the page's thread. */
function noteKeys() {
  addEventListener('keydown', ({ timeStamp }) => (globalThis.keyAt = performance.timeOrigin + timeStamp), true);
}

/** Runs in the webview. A message posted from an animation frame arrives once that frame has been rendered. */
function awaitNextPaint(canvas) {
  const before = canvas.toDataURL();
  globalThis.painted = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      observer.disconnect();
      requestAnimationFrame(() => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => {
          const at = performance.timeOrigin + performance.now();
          resolve({ at, label: canvas.ariaLabel, isChanged: canvas.toDataURL() !== before });
        };
        port2.postMessage(undefined);
      });
    });
    // The label and the dots change in the same task.
    observer.observe(canvas, { attributeFilter: ['aria-label'] });
  });
}

/**
 * Types over the title's last character, so that each key gives a text that differs from the last 25. The browser is asked
 * nothing between the key and the dots, since it would answer on the thread that is being timed.
 */
async function timeKey(page, canvas, index) {
  const letter = String.fromCharCode(0x61 + (index % 26));
  if (index > 0) await page.keyboard.press('Shift+ArrowLeft');
  await canvas.evaluate(awaitNextPaint);
  const painting = canvas.evaluate(() => globalThis.painted);
  // A fixed pause would put every key at the same point of a frame.
  await delay(PAUSE_MS + (((index * 0.618034) % 1) - 0.5) * FRAME_MS);
  const [painted] = await Promise.all([painting, page.keyboard.down(letter)]);
  await page.keyboard.up(letter);
  if (!painted.isChanged || !painted.label.includes(`${TITLE}${letter}.`))
    throw new Error(`The key "${letter}" gave "${painted.label}"`);
  return painted.at - (await page.evaluate(() => globalThis.keyAt));
}

function spreadOf(times) {
  const slowMs = percentile(times, 0.95);
  return { slowMs, spread: `${figure(slowMs, 'ms')} (median ${figure(median(times), 'ms')})` };
}

async function openEcho(workbench) {
  await workbench.probe('echo');
  return (await workbench.webview('echo-page')).locator('canvas');
}

async function openPreview(workbench) {
  const panel = await workbench.openPreview();
  await expectRows(panel, [TITLE.trim()]);
  return canvasOf(panel);
}

async function type(workbench, source) {
  const { name, text } = source;
  await workbench.show(name, text);
  const canvas = await (await (source === CONTROL ? openEcho : openPreview)(workbench)).elementHandle();
  const lines = text.slice(0, text.indexOf(TITLE) + TITLE.length).split('\n');
  await workbench.goTo(lines.length, lines.at(-1).length + 1);
  let keys = 0;
  const pressKey = () => timeKey(workbench.page, canvas, keys++);

  await workbench.probe('watch');
  const times = await repeat(WARM_UP_KEYS, KEYS, pressKey);
  const blockMs = await workbench.probe('longestDelay');
  // Sampling slows the host, so it has keys of its own.
  let ownBlockMs;
  if (source !== CONTROL) {
    await workbench.probe('sample');
    await repeat(0, SAMPLED_KEYS, pressKey);
    ownBlockMs = await workbench.probe('longestStretch');
  }
  await workbench.closeAll();
  return { ...spreadOf(times), blockMs, ownBlockMs };
}

/** Moves the slider to and fro over a million transfers, of which the halves show different letters. */
async function scrub(workbench) {
  const half = (letter) => `repeat 500000 {\n  print "${letter}"\n}\n`;
  const panel = await workbench.previewOf('million.lcd', `init\n${half('H')}${half('T')}`);
  const times = await repeat(WARM_UP_KEYS, KEYS, async (index) => {
    await canvasOf(panel).evaluate(awaitNextPaint);
    return panel.getByLabel('Time', { exact: true }).evaluate(
      async (slider, value) => {
        const start = performance.timeOrigin + performance.now();
        slider.value = value;
        slider.dispatchEvent(new Event('input'));
        return (await globalThis.painted).at - start;
      },
      100 + (index % 2) * 500 + index * 3,
    );
  });
  await workbench.closeAll();
  return spreadOf(times);
}

/** VS Code's own figure, for loading the bundle and calling `activate`. Each window has a new extension host. */
async function timeActivation(workbench) {
  await workbench.openWindowWithProbe(PROBE);
  const { page } = workbench;
  await page.getByRole('treeitem', { name: 'hello.lcd' }).waitFor();
  // VS Code's own extensions start meanwhile.
  await delay(2000);
  await workbench.show('hello.lcd');
  await page.locator('[id$="lcdPreview.total"]').waitFor();
  await workbench.command('Developer: Show Running Extensions');
  const entry = page.locator('.runtime-extensions-editor .monaco-list-row', { hasText: 'LCD Preview' });
  const milliseconds = Number(/(\d+)ms/.exec(await entry.locator('.activation-time').innerText())[1]);
  await workbench.closeAll();
  return milliseconds;
}

export async function* editor() {
  const workbench = await Workbench.start({ settings: { 'files.autoSave': 'off' } });
  const hostRow = (what, ms) => row(what, `under ${HOST_TARGET_MS} ms`, figure(ms, 'ms'), ms < HOST_TARGET_MS);
  try {
    const activationMs = median(await repeat(0, WINDOWS, () => timeActivation(workbench)));
    await workbench.page.evaluate(noteKeys);
    const control = await type(workbench, CONTROL);
    const keyRow = (what, targetMs, { slowMs, spread }) =>
      row(
        `Key press to changed dots, 95th percentile: ${what}`,
        targetMs && `under ${targetMs} ms`,
        spread,
        slowMs < targetMs,
      );
    const runs = [];
    for (const source of SOURCES) {
      runs.push(await type(workbench, source));
      yield keyRow(source.what, source.targetMs, runs.at(-1));
    }
    yield keyRow('the control', undefined, control);
    yield row(
      'Slider to changed dots, 95th percentile: a million transfers',
      undefined,
      (await scrub(workbench)).spread,
    );
    yield hostRow('Activation', activationMs);
    const longest = (key) => Math.max(...runs.map((run) => run[key]));
    yield hostRow("Longest block of the extension host's thread: by our code", longest('ownBlockMs'));
    yield hostRow("Longest block of the extension host's thread: by any cause", longest('blockMs'));
    yield row("Longest block of the extension host's thread: the control", undefined, figure(control.blockMs, 'ms'));
  } finally {
    await workbench.stop();
  }
}
