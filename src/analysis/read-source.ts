import { isCutOff } from '../c/front-end';
import { CParser } from '../c/syntax/parser';
import { readArrays } from '../sources/arrays';
import { readConstantData } from '../sources/arrays/reader';
import { readCapture } from '../sources/capture';
import { readFirmware } from '../sources/firmware';
import { buildProgram, type Build } from '../sources/firmware/build';
import { forecastFirstScreen } from '../sources/firmware/forecast';
import { filesAround, findPrograms } from '../sources/firmware/project/programs';
import { hasLcdNames, usesLcdLibrary } from '../sources/lcd-names';
import { readScript } from '../sources/script';
import type { Source } from '../sources/source';
import type { SourceFile } from '../text/source';
import { reusing } from './recent-files';
import type { AnalysisRequest, Environment } from './request';

/** Decides how a file is to be read, and reads it. */
export async function readSource(request: AnalysisRequest, environment: Environment): Promise<Source> {
  const { file, language, selection, readAs } = request;
  const { checkCancelled, precedent, onForecast } = environment;
  if (language === 'script') return readScript(file, selection);
  if (language === 'capture') return readCapture(file, checkCancelled);
  const parser = await CParser.load(environment.loadWasm);
  const files = filesAround(file, reusing(environment.files));
  const buildOf = (entry: SourceFile): Promise<Build> =>
    buildProgram(entry, { files, parser, checkCancelled, board: request.board });
  const entryBefore = precedent && (await files.readText(precedent.entry));
  const early = entryBefore && (await buildOf(entryBefore));
  const forecast = early && forecastFirstScreen(early, precedent, { ...request, checkCancelled });
  if (forecast) await onForecast?.(forecast);

  const data = await readConstantData(file, files, parser, checkCancelled);
  const arrays = readArrays(file, data, selection, request.drawnOn);
  const programs = selection || isCutOff(data.unit) ? [] : await findPrograms(file, files);
  const entry = programs.find(({ path }) => path === request.program) ?? programs.at(0);
  if (!entry) return arrays;
  if (readAs === 'arrays') return { ...arrays, canRunAsFirmware: true };

  const build = early?.entry.path === entry.path ? early : await buildOf(entry);
  const { drivesLcd, wasStopped, ...firmware } = readFirmware(build, { ...request, checkCancelled });
  const isAboutLcd = build.units.some((unit) => unit.sources.some(({ text }) => hasLcdNames(text)));
  // A program in which no LCD is found is still shown as one if it has no arrays to show instead, so that the reason is seen.
  const isFirmware =
    readAs === 'firmware' ||
    drivesLcd ||
    usesLcdLibrary(entry.text) ||
    (isAboutLcd && (wasStopped || !arrays.concernsLcd));
  if (!isFirmware) return { ...arrays, canRunAsFirmware: true };
  return {
    ...firmware,
    syntax: arrays.syntax,
    concernsLcd: drivesLcd || arrays.concernsLcd,
    canRunAsFirmware: true,
    firmware: { target: build.target.name, entry: entry.path, programs: programs.map(({ path }) => path) },
  };
}
