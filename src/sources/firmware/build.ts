import { readTranslationUnit, type TranslationUnit } from '../../c/front-end';
import type { Unit } from '../../c/interpreter/linker';
import { standardDeclarations, standardMacros } from '../../c/library/declarations';
import { builtInFile, isBuiltIn, libraryUnit } from '../../c/library/unit';
import { lex } from '../../c/preprocessor/lexer';
import type { Include } from '../../c/preprocessor/preprocessor';
import type { Token } from '../../c/preprocessor/tokens';
import type { CParser } from '../../c/syntax/parser';
import { swallowingBracket } from '../../c/syntax/top-level';
import type { CancellationCheck } from '../../text/limits';
import { extensionOf, nameOf } from '../../text/paths';
import type { Problem } from '../../text/problem';
import { textOf, type Files, type SourceFile } from '../../text/source';
import { readAnnotations, type Annotations } from '../annotations';
import { defaultClock, givenClock } from './clock';
import type { Clues, Model, Target } from './model';
import { definesMacro, outlineOf } from './project/scan';
import { ProgramSources, STANDARD_HEADER, stemOf } from './project/sources';
import { isOfLibrary } from './project/tree';
import { isVendorFile, recogniseTarget } from './targets';
import { boardProblems } from './targets/arduino';

/** The natives that every model may use: a delay in nanoseconds, and one in cycles of the processor. */
const TIME_NATIVES = 'void __wait_ns(float); void __cycles(unsigned long);';

/** A program that has been read, and can be run any number of times. */
export interface Build {
  readonly entry: SourceFile;
  readonly parser: CParser;
  readonly target: Target;
  /** Those that the program uses. */
  readonly models: readonly Model[];
  readonly units: readonly (Unit & TranslationUnit)[];
  readonly libraries: readonly Unit[];
  readonly hertz: number;
  readonly isClockKnown: boolean;
  readonly annotations: Annotations;
  /** The includes that are neither found nor modelled. */
  readonly missingHeaders: readonly Include[];
  /** It stops the run, which would otherwise only miss the functions that follow it. */
  readonly unclosedBracket?: Token;
  readonly problems: readonly Problem[];
}

export interface BuildOptions {
  readonly files: Files;
  readonly parser: CParser;
  readonly checkCancelled: CancellationCheck;
  readonly board?: string;
}

export async function buildProgram(
  entry: SourceFile,
  { files, parser, checkCancelled, board }: BuildOptions,
): Promise<Build> {
  const scout = new ProgramSources(entry, files, isVendorFile);
  const tabs = await scout.tabs();
  const cluesIn = (texts: readonly SourceFile[]): Clues => {
    const text = texts.map((file) => file.text).join('\n');
    return {
      entryPath: entry.path,
      text,
      ownText: texts.flatMap((file) => (isOfLibrary(file.path, entry.path) ? [] : file.text)).join('\n'),
      includes: texts.flatMap((file) => outlineOf(file).includes.map(({ name }) => name.replaceAll('\\', '/'))),
      board: statedBoard(texts) ?? board,
    };
  };
  const scouted = await scout.withHeaders(tabs);
  const firstGuess = recogniseTarget(cluesIn(scouted));
  const namesakes = scouted.filter((file) => isNamesake(file, tabs, firstGuess)).map(({ path }) => stemOf(path));
  const isModelled = (name: string): boolean =>
    isVendorFile(name) ||
    (!namesakes.includes(stemOf(name)) &&
      firstGuess.models.some(({ headers }) => headers?.test(name.replace(/\.c(pp)?$/i, '.h')) && firstGuess.isArduino));
  const sources = new ProgramSources(entry, files, isModelled);
  const linked = await sources.linkedTo(tabs);
  const programFiles = await sources.withHeaders([...tabs, ...linked]);
  const clues = { ...cluesIn(programFiles), settings: await sources.settingsNear(programFiles) };
  const target = recogniseTarget(clues);

  const models = new Set(target.models.filter(({ headers }) => !headers));
  const libraries = await Promise.all(
    [standardDeclarations(target.dataModel) + TIME_NATIVES, ...[...models].flatMap(({ code }) => code ?? [])].map(
      (code) => libraryUnit(code, parser),
    ),
  );
  const known = {
    types: new Set(libraries.flatMap(({ vocabulary }) => [...vocabulary.types])),
    templates: new Set(libraries.flatMap(({ vocabulary }) => [...vocabulary.templates])),
  };
  const prelude = [
    standardMacros(target.dataModel),
    ...[...models].map(({ macros }) => macros ?? ''),
    testedNames(clues.text, [...models]),
    defaultClock(clues.text, target),
  ].map(builtInFile);

  const readUnit = async (unitSources: readonly SourceFile[]): Promise<Unit & TranslationUnit> => {
    const plainC = isPlainC(await sources.withHeaders(unitSources));
    const unit = await readTranslationUnit([...prelude, ...unitSources], {
      parser,
      checkCancelled,
      known: { ...known, plainC },
      translateTokens: (tokens) => target.translateTokens?.(tokens) ?? tokens,
      translateDirective: (tokens) => {
        const text = target.translateDirective?.(tokens);
        return text === undefined ? undefined : builtInFile(text);
      },
      async findHeader(include) {
        const local = await sources.findHeader(include);
        const model = target.models.find(
          ({ headers, replaces }) =>
            headers?.test(nameOf(include.name.replaceAll('\\', '/'))) && (!local || replaces?.test(local.text)),
        );
        if (!model) return local;
        if (!models.has(model) && model.code) libraries.push(await libraryUnit(model.code, parser));
        for (const type of libraries[libraries.length - 1].vocabulary.types) known.types.add(type);
        models.add(model);
        return builtInFile(model.macros ?? '');
      },
    });
    return { ...unit, sources: unitSources };
  };
  const units = [await readUnit(tabs)];
  for (const source of linked)
    if (!units.some((unit) => unit.files.includes(source))) units.push(await readUnit([source]));

  const annotations = readAnnotations(
    [...new Set(units.flatMap(({ comments }) => comments))].filter(({ file }) => !isBuiltIn(file)),
  );
  const problems = [
    ...annotations.problems,
    ...boardProblems(annotations),
    ...units.flatMap((unit) => unit.problems),
  ].filter(({ span }) => !isBuiltIn(span.file));
  const hertz = givenClock({ annotations, units, parser, target }, problems);
  return {
    entry,
    parser,
    target,
    models: [...models],
    units,
    libraries,
    hertz: hertz ?? target.hertz,
    isClockKnown: hertz !== undefined || target.hasFixedClock === true,
    annotations,
    problems,
    unclosedBracket: units.map(({ items }) => swallowingBracket(items)).find(Boolean),
    missingHeaders: units
      .flatMap(({ includes }) => includes)
      .filter(({ found, name }) => !found && !isVendorFile(name) && !STANDARD_HEADER.test(name)),
  };
}

/** A header with a modelled library's name, whose class has a method that the sketch calls and the model lacks. */
function isNamesake(header: SourceFile, tabs: readonly SourceFile[], { models }: Target): boolean {
  if (!models.some(({ headers }) => headers?.test(nameOf(header.path)))) return false;
  const { classes, used } = outlineOf(header);
  const text = tabs.map((tab) => tab.text).join('\n');
  const objects = [...text.matchAll(/\b(\w+)[ \t*]+(?=(\w+))/g)].flatMap(([, type, name]) =>
    classes.has(type) ? name : [],
  );
  return [...text.matchAll(/\b(\w+)(?:\.|->)(\w+)\s*\(/g)].some(
    ([, object, method]) =>
      objects.includes(object) && used.has(method) && !models.some(({ code }) => code?.includes(`${method}(`)),
  );
}

/** The board decides the macros, so its annotation is read before the program is preprocessed. */
function statedBoard(files: readonly SourceFile[]): string | undefined {
  const comments = files.filter(({ text }) => text.includes('lcd:')).flatMap((file) => lex(file).comments);
  const stated = readAnnotations(comments).firmware.findLast(({ keyword }) => keyword === 'board');
  return stated && textOf(stated.value);
}

/** Some projects have their `.c` files compiled as C++, which shows in the headers that these include. */
function isPlainC(files: readonly SourceFile[]): boolean {
  const hasClass = ({ text }: SourceFile): boolean =>
    /^\s*class\s+\w+\s*[{:]/m.test(text) && !text.includes('__cplusplus');
  return extensionOf(files[0].path) === '.c' && !files.some(hasClass);
}

/** Programs ask `#ifdef PORTA` to learn what the chip has, and its registers are no macros here. */
function testedNames(text: string, models: readonly Model[]): string {
  const tested = new Set([...text.matchAll(/\b(?:defined\s*\(?|ifn?def\s)\s*(\w+)/g)].map(([, name]) => name));

  return [...tested]
    .filter((name) => models.some((model) => model.predefined?.(name)) && !definesMacro(text, name))
    .map((name) => `#define ${name} ${name}\n`)
    .join('');
}
