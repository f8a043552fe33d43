// The controller and its trace, how time and memory grow, and whether edits leak.
import { analyse, precedentOf } from '../../src/analysis/analyse.ts';
import { Queries } from '../../src/analysis/queries.ts';
import { DEFAULT_SETUP, hardwareOf } from '../../src/lcd/hardware.ts';
import { builtInRom } from '../../src/lcd/roms/catalogue.ts';
import { Bus, Enable } from '../../src/trace/bus.ts';
import { Flag } from '../../src/trace/logs.ts';
import { analyseText, environmentOf, sourceFile } from '../../test/support/analyse.ts';
import { filesOfExample } from '../../test/support/folders.ts';
import { bytesInUse, figure, median, millisecondsOf, percentile, repeat, row } from './measure.mjs';
import { sketchOf } from './sketch.mjs';

const TRANSFERS = 2_000_000;
const MOST_GROWTH = 12;

function record() {
  const bus = new Bus(hardwareOf(DEFAULT_SETUP, builtInRom('f00')), () => undefined);
  const site = bus.addSite({ span: { file: sourceFile('main.lcd', ''), start: 0, end: 0 } });
  bus.assumeInitialised([0x38, 0x0c, 0x06]);
  for (let index = 0; index < TRANSFERS; index++) {
    bus.advanceTo(bus.now + 50_000);
    if (index % 17 === 0) bus.strobe(Enable.First, 0, index % 2 ? 0xc0 : 0x80, site);
    else bus.strobe(Enable.First, Flag.Rs, 0x20 + (index % 95), site);
  }
  return bus.finish();
}

export async function* controller() {
  const perSecond = TRANSFERS / median(await repeat(2, 7, () => millisecondsOf(record))) / 1000;
  yield row('Controller and trace', '5 million transfers a second', figure(perSecond, 'million'), perSecond >= 5);

  const before = await bytesInUse();
  const trace = record();
  const bytesEach = ((await bytesInUse()) - before) / TRANSFERS;
  yield row('Memory of a transfer', 'under 40 bytes', figure(bytesEach, 'bytes'), bytesEach < 40);

  // Each moment counts with its best of three, so that the machine's own pauses do not pass for slow seeks.
  const seeks = await repeat(100, 2000, async (index) => {
    const timeNs = ((index * 0.618034) % 1) * trace.endNs;
    return Math.min(...(await repeat(0, 3, () => millisecondsOf(() => trace.frameAt(timeNs)))));
  });
  const slowest = percentile(seeks, 1);
  yield row('Slowest seek', 'under 2 ms', figure(slowest, 'ms'), slowest < 2);
}

/** `run` takes a scale and the number of the edit. */
async function growthOf(what, run) {
  let edits = 0;
  const analysed = async (scale) => new Queries(await run(scale, edits++));
  // Many are kept, since compiled code and the caches come and go by as much as a small result holds.
  const bytesAt = async (scale) => {
    const before = await bytesInUse();
    const kept = await repeat(0, 20, () => analysed(scale));
    return ((await bytesInUse()) - before) / kept.length;
  };
  const costAt = async (scale) => {
    const milliseconds = median(await repeat(3, 9, () => millisecondsOf(() => analysed(scale))));
    return { milliseconds, bytes: median(await repeat(0, 3, () => bytesAt(scale))) };
  };
  const [large, small] = [await costAt(10), await costAt(1)];
  const [time, memory] = [large.milliseconds / small.milliseconds, large.bytes / small.bytes];
  const measured = `${figure(time)} times the time, ${figure(memory)} times the memory`;
  return row(what, `at most ${MOST_GROWTH} times the time and memory`, measured, Math.max(time, memory) <= MOST_GROWTH);
}

export async function* growth() {
  yield growthOf('Ten times the source', (scale, edit) =>
    analyseText('menu.ino', sketchOf(300 * scale, `Edit ${edit}`)),
  );
  const files = filesOfExample('avr-stopwatch');
  yield growthOf('Ten times the simulated time', (scale, edit) =>
    analyseText('main.c', files['main.c'].replace('Stopwatch"', `Edit ${edit}"`), { files, forNs: scale * 30e9 }),
  );
}

export async function* leaks() {
  let edits = 0;
  let last;
  const edit = async () => {
    const text = sketchOf(300, `Edit ${edits}`).replaceAll('shownPage', `shownPage${edits++}`);
    const request = { file: sourceFile('menu.ino', text), language: 'c', forNs: 1e9 };
    const precedent = last && precedentOf(last.analysis);
    last = new Queries(await analyse(request, { ...environmentOf({ 'menu.ino': text }), precedent }));
  };
  // The caches have bounds, which these first edits reach.
  await repeat(0, 1000, edit);
  const before = await bytesInUse();
  await repeat(0, 1000, edit);
  const megabytes = ((await bytesInUse()) - before) / 1e6;
  yield row('Memory kept after a thousand edits', 'none (under 1 MB)', `${megabytes.toFixed(2)} MB`, megabytes < 1);
}
