import { lex } from '../../../c/preprocessor/lexer';
import { matchingBracket } from '../../../c/preprocessor/tokens';
import { STATEMENT_KEYWORDS, isDeclarationKeyword } from '../../../c/syntax/keywords';
import { remembered } from '../../../text/remembered';
import type { SourceFile } from '../../../text/source';

/** What a file defines and uses, told from its tokens with no preprocessing. It is enough to find a program's files. */
export interface Outline {
  readonly includes: readonly { readonly name: string; readonly angled: boolean }[];
  /** Functions with a body, classes whose methods have one, and variables. */
  readonly defined: ReadonlySet<string>;
  readonly functions: ReadonlySet<string>;
  /** The functions that it has a prototype of, outside any class. */
  readonly prototypes: ReadonlySet<string>;
  /** The classes that it gives a body, and those whose members it defines outside one. */
  readonly classes: ReadonlySet<string>;
  readonly owners: ReadonlySet<string>;
  /** The variables that it declares `extern`. */
  readonly externs: ReadonlySet<string>;
  readonly used: ReadonlySet<string>;
  readonly called: ReadonlySet<string>;
}

export const outlineOf = remembered(scan);

export function hasMain(file: SourceFile): boolean {
  return file.text.includes('main') && outlineOf(file).functions.has('main');
}

export function hasEntryPoint(file: SourceFile): boolean {
  if (!/main|setup/i.test(file.text)) return false;
  const { functions } = outlineOf(file);
  return functions.has('main') || functions.has('app_main') || functions.has('setup');
}

export function definesMacro(text: string, name: string): boolean {
  return new RegExp(`#\\s*define\\s+${name}\\b`).test(text);
}

function scan(file: SourceFile): Outline {
  const { tokens } = lex(file);
  const outline = {
    includes: [] as Outline['includes'][number][],
    defined: new Set<string>(),
    functions: new Set<string>(),
    prototypes: new Set<string>(),
    classes: new Set<string>(),
    owners: new Set<string>(),
    externs: new Set<string>(),
    used: new Set<string>(),
    called: new Set<string>(),
  };
  let depth = 0;
  let inDirective = false;
  let isExtern = false;
  for (const [index, token] of tokens.entries()) {
    const { text, kind } = token;
    if (token.opensLine) inDirective = text === '#';
    if (inDirective && text.toLowerCase() === 'include') {
      const match = /^\s*(?:"([^"\n]+)"|<([^>\n]+)>)/.exec(file.text.slice(token.end, token.end + 300));
      if (match) outline.includes.push({ name: (match.at(1) ?? match[2]).trim(), angled: !match[1] });
    }
    if (!inDirective && (text === '{' || text === '}')) {
      const isTransparent =
        text === '{' && index > 1 && (tokens[index - 1].kind === 'string' || tokens[index - 2].text === 'namespace');
      depth = Math.max(0, depth + (text === '}' ? -1 : Number(!isTransparent)));
    }
    if (/^(extern|[;{(])$/.test(text)) isExtern = text === 'extern';
    if (kind !== 'name' || isDeclarationKeyword(text) || STATEMENT_KEYWORDS.has(text)) continue;
    const next = tokens.at(index + 1)?.text;
    const after = next === '(' && !inDirective ? tokens.at(matchingBracket(tokens, index + 1) + 1)?.text : undefined;
    // The branches of an #if can leave braces uneven, so a function with a type before it counts at any depth.
    const hasBody =
      /^(\{|interrupt|__interrupt|const)$/.test(after ?? '') &&
      (depth === 0 || (index > 0 && isDeclarationKeyword(tokens[index - 1].text)));
    if (hasBody && !(index > 0 && tokens[index - 1].text === '::')) outline.functions.add(text);
    if (
      hasBody ||
      (depth === 0 &&
        !inDirective &&
        !isExtern &&
        (next === '::' ||
          /^[=;[,]$/.test(next ?? '') ||
          (next === '(' && after === ';' && /^(number|string)$/.test(tokens.at(index + 2)?.kind ?? ''))))
    )
      outline.defined.add(text);
    if (after === ';' && depth === 0) outline.prototypes.add(text);
    if (hasBody && index > 1 && tokens[index - 1].text === '::') outline.owners.add(tokens[index - 2].text);
    if ((next === '{' || next === ':') && index > 0 && tokens[index - 1].text === 'class') outline.classes.add(text);
    if (isExtern && /^[;[,]$/.test(next ?? '')) outline.externs.add(text);
    outline.used.add(text);
    if (next === '(' && (depth > 0 || inDirective)) outline.called.add(text);
  }
  return outline;
}
