import { remembered } from '../../../text/remembered';
import { hasLcdNames } from '../../lcd-names';
import { isLikelyClock } from '../clock';
import type { Clues } from '../model';

/** The program's text without its comments, which often speak of other chips and of code that is gone. */
export const codeOf: (clues: Clues) => string = remembered(({ text }) =>
  text.replace(/("(?:\\.|[^"\\\n])*")|\/\/.*|\/\*[^]*?\*\//g, '$1 '),
);

export function includesAny({ includes }: Clues, headers: RegExp): boolean {
  return includes.some((name) => headers.test(name));
}

/** The first group of a pattern, from the nearest of the project's settings files that has it. */
export function settingIn({ settings = [] }: Clues, pattern: RegExp): string | undefined {
  return settings.map(({ text }) => pattern.exec(text)?.[1]).find(Boolean);
}

/** A clock in hertz from the project's settings. */
export function clockSetting(clues: Clues, pattern: RegExp): number | undefined {
  const hertz = Number(settingIn(clues, pattern));
  return isLikelyClock(hertz) ? hertz : undefined;
}

/** The `-D` options of the build that have to do with the LCD, as `#define`s. Where there are several, the first counts. */
export function macrosOfBuild({ settings = [] }: Clues): string {
  const text = settings.map((file) => file.text.replace(/[#;].*|^else\b[^]*?^endif\b/gm, '')).join('\n');
  const valueOf = (variable: string): string | undefined =>
    new RegExp(String.raw`^${variable}\s*[:?]?=[ \t]*(\S+)`, 'm').exec(text)?.[1];
  const macros = new Map<string, string>();
  for (const match of text.matchAll(/(?<=[\s=])-D ?(\w+)(?:=(\S+))?/g)) {
    const value = (match.at(2) ?? '1').replace(/\$\((\w+)\)/g, (whole, name: string) => valueOf(name) ?? whole);
    if (hasLcdNames(match[1]) && !macros.has(match[1]) && /^\w+$/.test(value)) macros.set(match[1], value);
  }
  return [...macros].map(([name, value]) => `#define ${name} ${value}\n`).join('');
}
