import { depthChange, endOfAngles, type Token } from '../preprocessor/tokens';
import { isDeclarationKeyword } from './keywords';

/** One declaration or function definition. Each is parsed alone, so that a mistake in one spares the rest. */
export interface TopLevelItem {
  readonly tokens: readonly Token[];
  /** The names of the enclosing namespaces, outermost first. */
  readonly namespaces: readonly string[];
  /** It stands in a namespace with no name. */
  readonly isFileLocal: boolean;
  /** The index of the brace that opens a function's body. */
  readonly bodyStart?: number;
}

export function splitTopLevel(tokens: readonly Token[]): TopLevelItem[] {
  const items: TopLevelItem[] = [];
  const textAt = (index: number): string | undefined => tokens.at(index)?.text;
  /** One entry for each open `namespace` or `extern "C"` block. */
  const blocks: Pick<TopLevelItem, 'namespaces' | 'isFileLocal'>[] = [];
  for (let index = 0; index < tokens.length;) {
    const { namespaces, isFileLocal } = blocks.at(-1) ?? { namespaces: [], isFileLocal: false };
    const isInline = textAt(index) === 'inline' && textAt(index + 1) === 'namespace';
    const brace = isInline || textAt(index) === 'namespace' ? endOfNames(tokens, index + 1) : -1;
    if (textAt(index) === 'extern' && tokens.at(index + 1)?.kind === 'string') {
      index += 2;
      if (textAt(index) !== '{') continue;
      blocks.push({ namespaces, isFileLocal });
      index++;
    } else if (brace >= 0 && textAt(brace) === '{') {
      // The members of an inline namespace are those of the one around it.
      const names = isInline
        ? []
        : tokens.slice(index + 1, brace).flatMap((token) => (token.kind === 'name' ? token.text : []));
      blocks.push({
        namespaces: [...namespaces, ...names].slice(0, 32),
        isFileLocal: isFileLocal || brace === index + 1,
      });
      index = brace + 1;
    } else if (textAt(index) === ';' || (textAt(index) === '}' && blocks.pop())) {
      index++;
    } else {
      const { end, bodyStart } = findEnd(tokens, index);
      items.push({ tokens: tokens.slice(index, end), namespaces, isFileLocal, bodyStart });
      index = end;
    }
  }
  return items;
}

/** A bracket that is never closed, where that has taken the declarations after it into the last item. */
export function swallowingBracket(items: readonly TopLevelItem[]): Token | undefined {
  const tokens = items.at(-1)?.tokens ?? [];
  const open: Token[] = [];
  let blamed: Token | undefined;
  for (const [index, token] of tokens.entries()) {
    const isAtMargin = token.opensLine && /[\r\n]/.test(token.file.text.charAt(token.start - 1));
    if (isAtMargin && opensDeclaration(tokens, index)) blamed ??= open.at(-1);
    if (depthChange(token) > 0) open.push(token);
    else if (depthChange(token) < 0 && open.pop() === blamed) blamed = undefined;
  }
  return blamed;
}

function endOfNames(tokens: readonly Token[], start: number): number {
  let index = start;
  while (index < tokens.length && (tokens[index].kind === 'name' || tokens[index].text === '::')) index++;
  return index;
}

function findEnd(tokens: readonly Token[], start: number): { end: number; bodyStart?: number } {
  let depth = 0;
  let hasParameters = false;
  let inMemberList = false;
  let inInitialiser = false;
  let inLambda = false;
  let bodyStart: number | undefined;
  // Brackets among a template's parameters are not those of a function.
  const headEnd = tokens[start].text === 'template' ? endOfAngles(tokens, start + 1) : start;
  for (let index = start; index < tokens.length; index++) {
    const token = tokens[index];
    const { text } = token;
    if (inInitialiser && !inLambda) {
      if (text === ';') return { end: index + 1 };
      if (token.opensLine && opensDeclaration(tokens, index)) return { end: index };
      inLambda = text === ']' && /^[({]$/.test(tokens.at(index + 1)?.text ?? '');
    }
    if (depth === 0) {
      if (text === ';' || text === '}') return { end: index + 1 };
      if (text === '=' && tokens[start].text !== 'template' && tokens.at(index - 1)?.text !== 'operator')
        inInitialiser = true;
      if (text === '(' && (index >= headEnd || headEnd === tokens.length)) hasParameters = true;
      if (text === ':' && hasParameters) inMemberList = true;
      if (text === ',' && !inMemberList && tokens[start].text !== 'template') hasParameters = false;
      if (text === '{' && hasParameters && !inInitialiser) bodyStart = index - start;
    }
    depth = Math.max(0, depth + depthChange(token));
    // A comma or another brace follows the braces in a constructor's list of initialisers.
    if (depth === 0 && text === '}' && bodyStart !== undefined && !/^[,{]$/.test(tokens.at(index + 1)?.text ?? '')) {
      return { end: index + 1, bodyStart };
    }
  }
  return { end: tokens.length, bodyStart };
}

/** Two names in a row cannot be part of an initialiser, so its end has not been typed yet. */
function opensDeclaration(tokens: readonly Token[], index: number): boolean {
  const [first, second] = [tokens[index], tokens.at(index + 1)];
  if (first.kind !== 'name' || !second || second.opensLine || /^(new|sizeof|not)$/.test(first.text)) return false;
  return (
    (second.kind === 'name' && !/^(and|or|xor)$/.test(second.text)) ||
    (isDeclarationKeyword(first.text) && second.text === '*')
  );
}
