import { Halt } from '../../c/interpreter/runtime/machine';
import { isBuiltIn } from '../../c/library/unit';
import { GEOMETRY_NAMES, SECOND_LINE, type GeometryName } from '../../lcd/geometries';
import { DEFAULT_SETUP, hardwareOf } from '../../lcd/hardware';
import { INSTRUCTIONS } from '../../lcd/instructions';
import { builtInRom } from '../../lcd/roms/catalogue';
import { SPACE } from '../../lcd/state';
import type { Span } from '../../text/source';
import { Bus } from '../../trace/bus';
import type { Trace } from '../../trace/trace';
import type { Connection } from '../wiring/harness';
import { Board, type ModuleSize, type RunOptions } from './board';
import type { Build } from './build';
import { macroValues } from './macro-values';
import { runProgram } from './run';

const SIZE_MACRO = String.raw`^(C?LCD\d*|HD44780)_(DISP(LAY)?_)?(N(UM|UMBER|B|O)?_?(OF_)?)?`;
const COLUMNS = new RegExp(`${SIZE_MACRO}(COLS|COLUMNS|WIDTH|LENGTH|CHARS)$`, 'i');
const ROWS = new RegExp(`${SIZE_MACRO}(ROWS|LINES|HEIGHT)$`, 'i');
/** How many changes of pins, or bytes on I2C, are watched for text beyond a 16x2. */
const MOST_ACTIVITY = 4000;

interface LargerModule {
  readonly name: GeometryName;
  /** The source names it, or has the addresses of its rows. Many a driver does so for a module that it is not given. */
  readonly signs: readonly (readonly RegExp[])[];
  /** Text that is put from `from` to just below `to` in a line of DDRAM is meant for it. */
  readonly from: number;
  readonly to: number;
  /** In place of `to`, where the source has the signs of no other module. */
  readonly toIfAlone?: number;
}

const LARGER_MODULES: readonly LargerModule[] = [
  {
    name: '16x4',
    signs: [[/16\s*[x*]\s*4\b/i], [/0x10\s*,\s*0x50\b/i], [/0x90\b/i, /0xD0\b/i]],
    from: 16,
    to: 17,
    toIfAlone: 32,
  },
  {
    name: '20x4',
    signs: [[/20\s*[x*]\s*4|4\s*[x*]\s*20|[a-z_]2004/i], [/0x14\b/i, /0x54\b/i], [/0x94\b/i, /0xD4\b/i]],
    from: 20,
    to: 40,
  },
  { name: '20x2', signs: [[/20\s*[x*]\s*2\b|\b2\s*[x*]\s*20|col(umn)?s\s*=?\s*20\b/i]], from: 16, to: 20 },
];

/** The size that a driver's settings give, as `LCD_COLUMNS` and `LCD_ROWS` do. */
export function declaredModule(build: Build): ModuleSize | undefined {
  const [columns, rows] = [COLUMNS, ROWS].map((pattern) => macroValues(build, (name) => pattern.test(name)).at(0));
  const name = rows && rows.value > 1 && GEOMETRY_NAMES.find((it) => it === `${columns?.value}x${rows.value}`);
  return name ? { name, span: rows.span } : undefined;
}

/** A module larger than a 16x2, if the source shows signs of one and a trial run puts text where only that shows it. */
export function suggestedModule(options: RunOptions, connection: Connection): ModuleSize | undefined {
  const files = new Set(options.build.units.flatMap((unit) => [...unit.sources, ...unit.files]));
  const text = [...files].flatMap((file) => (isBuiltIn(file) ? [] : file.text)).join('\n');
  const candidates = LARGER_MODULES.filter(({ signs }) => signs.some((all) => all.every((sign) => sign.test(text))));
  const places = candidates.length > 0 ? placesOfText(trialTrace(options, connection)) : [];
  for (const { name, from, to, toIfAlone = to } of candidates) {
    const end = candidates.length === 1 ? toIfAlone : to;
    const place = places.find(({ address }) => address % SECOND_LINE >= from && address % SECOND_LINE < end);
    if (place) return { name, span: place.span };
  }
  return undefined;
}

function trialTrace(options: RunOptions, placement: Connection): Trace {
  const bus = new Bus(hardwareOf(DEFAULT_SETUP, builtInRom('f00')), options.checkCancelled);
  let activity = 0;
  const look = (): void => {
    if (++activity > MOST_ACTIVITY) throw new Halt('exit');
  };
  bus.startAfterReset();
  runProgram(new Board({ ...options, module: { bus, placement }, probe: { readsLow: false, look } }));
  return bus.finish();
}

/** The addresses that are set for a text. Text that creeps along, or that a shift brings into view, says nothing of the size. */
function placesOfText(trace: Trace): { address: number; span: Span }[] {
  const places: { address: number; span: Span }[] = [];
  let [last, isFresh, shifts] = [0, false, false];
  const [final] = trace.replay(({ instruction, byte, index, state }) => {
    shifts ||= state.shift !== 0;
    if (instruction === INSTRUCTIONS.ddram) {
      isFresh = (byte & 0x7f) !== last + 1;
      last = byte & 0x7f;
    } else if (instruction !== INSTRUCTIONS.write) isFresh &&= instruction === INSTRUCTIONS.status;
    else if (isFresh && byte !== SPACE) {
      places.push({ address: last, span: trace.siteOf(index).span });
      isFresh = false;
    }
  });
  return shifts || final.shift !== 0 ? [] : places;
}
