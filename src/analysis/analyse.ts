import { DEFAULT_SETUP, hardwareOf, type Setup, type SetupKey } from '../lcd/hardware';
import { RULES } from '../rules';
import { diagnose, type Diagnostic } from '../rules/diagnose';
import type { Precedent } from '../sources/firmware/forecast';
import type { Source } from '../sources/source';
import { quote } from '../text/format';
import { LIMITS, formatLimit } from '../text/limits';
import type { Problem } from '../text/problem';
import type { SourceFile, Span } from '../text/source';
import { misspelling } from '../text/suggest';
import { Bus } from '../trace/bus';
import { FirstScreenWatch } from '../trace/first-screen';
import { profileOf, type Profile } from '../trace/profile';
import type { Reading } from '../trace/reading';
import { SETTLE_NS, settledScreens, type Screen } from '../trace/screens';
import type { Trace } from '../trace/trace';
import { loadRom } from './load-rom';
import { readSource } from './read-source';
import type { AnalysisRequest, Environment } from './request';

export interface Analysis {
  readonly file: SourceFile;
  readonly source: Source;
  /** What the source chooses, whether or not an override won. */
  readonly chosenBySource: Partial<Setup>;
  readonly reading: Reading;
  /** The same source on the compared modules. */
  readonly comparisons: readonly Trace[];
  readonly screens: readonly Screen[];
  readonly profile: Profile;
  readonly diagnostics: readonly Diagnostic[];
}

/** The one way from a source to all that is shown of it. It rejects only when cancelled. */
export async function analyse(request: AnalysisRequest, environment: Environment): Promise<Analysis> {
  const { checkCancelled, files, onFirstScreen } = environment;
  const { defaults, overrides = {}, comparedModules = [], disabledRules = [] } = request;
  checkCancelled();
  const problems: Problem[] = [];
  const file = withinLimit(request.file, request.language === 'capture' ? 'fileBytes' : 'fileCharacters', problems);
  const source = await readSource({ ...request, file }, environment);

  const chosenBySource = source.choices.reduce<Partial<Setup>>(
    (chosen, choice) => ({ ...chosen, ...choice.setup }),
    {},
  );
  const setup = { ...DEFAULT_SETUP, ...defaults, ...chosenBySource, ...overrides };
  const placeOfChoice = (key: SetupKey): Span | undefined =>
    key in overrides ? undefined : source.choices.findLast((choice) => choice.key === key)?.span;
  const rom = await loadRom(setup.rom, placeOfChoice('rom') ?? { file, start: 0, end: 0 }, files, problems);
  const play = (module: Setup['module']): Reading => {
    const bus = new Bus(hardwareOf({ ...setup, module }, rom), checkCancelled, request.forNs);
    if (onFirstScreen && module === setup.module) bus.firstScreen = new FirstScreenWatch(onFirstScreen);
    return source.play(bus, checkCancelled);
  };

  const played = play(setup.module);
  const reading = { ...played, problems: [...problems, ...unknownRules(source), ...played.problems] };
  const disabled = new Set([...disabledRules, ...source.disabledRules.map(({ name }) => name)]);
  return {
    file,
    source,
    chosenBySource,
    reading,
    comparisons: comparedModules.filter((module) => module !== setup.module).map((module) => play(module).trace),
    screens: settledScreens(reading.trace, reading.ended),
    profile: profileOf(reading.trace),
    diagnostics: diagnose(reading, disabled, checkCancelled),
  };
}

/** What gives the analysis after an edit a head start. */
export function precedentOf({ source: { firmware, findings }, reading, screens }: Analysis): Precedent | undefined {
  if (!firmware || !findings || screens.length === 0) return undefined;
  const { hardware } = reading.trace;
  return { ...findings, entry: firmware.entry, hardware, firstScreenNs: screens[0].atNs + SETTLE_NS };
}

function withinLimit(file: SourceFile, limit: 'fileBytes' | 'fileCharacters', problems: Problem[]): SourceFile {
  if (file.text.length <= LIMITS[limit]) return file;
  const empty = { ...file, text: '' };
  const message = `This file is not read: it has over ${formatLimit(limit)} characters.`;
  problems.push({ kind: 'limit', span: { file: empty, start: 0, end: 0 }, message });
  return empty;
}

function unknownRules({ disabledRules }: Source): Problem[] {
  const names = RULES.map(({ name }) => name);
  return disabledRules
    .filter(({ name }) => !names.includes(name))
    .map(({ name, span }) => misspelling(span, `There is no rule ${quote(name)}.`, names).problem);
}
