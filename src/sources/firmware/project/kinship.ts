import type { SourceFile } from '../../../text/source';
import { outlineOf, type Outline } from './scan';

const HANDLER = /^(ISR|SIGNAL|__vector_\d+|\w+_(IRQ)?Handler)$/;

/** Nothing calls an interrupt handler, so its file belongs to the program if the two share a variable. */
export function servesInterrupts(file: SourceFile, program: readonly Outline[]): boolean {
  const { functions, externs, defined } = outlineOf(file);
  return (
    [...functions].some((name) => HANDLER.test(name)) &&
    program.some(
      (part) =>
        [...externs].some((name) => part.defined.has(name)) || [...part.externs].some((name) => defined.has(name)),
    )
  );
}

/** Two versions of one driver, such as a 4-bit and an 8-bit one, cannot both be in a program. */
export function isAlternative(file: SourceFile, other: SourceFile): boolean {
  const functions = [...outlineOf(file).functions].filter((name) => !HANDLER.test(name));
  const shared = functions.filter((name) => outlineOf(other).functions.has(name));
  const withoutExtension = ({ path }: SourceFile): string => path.replace(/\.\w+$/, '');
  return (
    (shared.length > 1 && 2 * shared.length > functions.length) || withoutExtension(file) === withoutExtension(other)
  );
}

/** Of a file and its alternatives among `others`, the first that has most of the functions that the program calls. */
export function bestVersionOf(
  file: SourceFile,
  others: readonly SourceFile[],
  program: readonly Outline[],
): SourceFile {
  const count = (it: SourceFile): number =>
    [...outlineOf(it).functions].filter((name) => program.some(({ called }) => called.has(name))).length;
  return others
    .filter((it) => it !== file && isAlternative(it, file))
    .reduce((best, it) => (count(it) > count(best) ? it : best), file);
}

/** A library often has several classes in one header, and a source file for each. */
export function completesClass(file: SourceFile, program: readonly Outline[]): boolean {
  return [...outlineOf(file).owners].some(
    (name) => program.some(({ classes }) => classes.has(name)) && !program.some(({ owners }) => owners.has(name)),
  );
}
