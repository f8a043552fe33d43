import { LIMITS } from '../../text/limits';
import { remembered } from '../../text/remembered';
import { countWhile } from '../../text/search';
import type { SourceFile, Span } from '../../text/source';
import type { Token } from './tokens';

export interface Lexed {
  readonly tokens: readonly Token[];
  readonly comments: readonly Span[];
  readonly unclosedComment?: Span;
}

const SPLICE = /\\[ \t]*(?:\r\n?|\n)/g;

interface Lexeme {
  readonly kind: Token['kind'] | 'space' | 'comment';
  readonly pattern: RegExp;
}

/** The first that fits holds. Each is tested alone, since a match with groups costs more memory than its token. */
const LEXEMES: readonly Lexeme[] = [
  { kind: 'space', pattern: /[\s\x1a]+/y }, // eslint-disable-line no-control-regex -- DOS editors end a file with Ctrl+Z.
  { kind: 'name', pattern: /[A-Za-z_$\u00c0-\u1fff][\w$\u00c0-\u1fff]*(?![\w$\u00c0-\u1fff"'])/y },
  {
    kind: 'punctuator',
    pattern:
      /(?!\/[/*]|\.\d)(?:\.\.\.|<<=|>>=|->|\+\+|--|<<|>>|&&|\|\||##|::|[-+*/%&|^<>=!]=|[-+*/%&|^<>=!~?:;,.(){}[\]#@])/y,
  },
  { kind: 'number', pattern: /\.?\d(?:[eEpP][+-]|[\w.]|'\w)*/y },
  { kind: 'comment', pattern: /\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)/y },
  { kind: 'string', pattern: /(?:u8|[uUL])?(?:R"([^\s()\\]{0,16})\([^]*?\)\1"|"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*")/y },
  { kind: 'character', pattern: /(?:u8|[uUL])?'[^'\\\r\n]*(?:\\.[^'\\\r\n]*)*'/y },
  // One that touches a quote, and is not its prefix.
  { kind: 'name', pattern: /[A-Za-z_$\u00c0-\u1fff][\w$\u00c0-\u1fff]*/y },
  { kind: 'invalid', pattern: /"[^\r\n]*|[^]/y },
];

/** Between the angle brackets of an include, `//` is part of the path. */
const LEXEMES_AFTER_INCLUDE: readonly Lexeme[] = [{ kind: 'string', pattern: /<[^>\r\n]*>/y }, ...LEXEMES];

/** Past a limit, which the preprocessor reports, no more is read. */
export const lex = remembered(scan);

/** The `lastIndex` of its pattern is left at its end. */
function lexemeAt(text: string, offset: number, lexemes: readonly Lexeme[]): Lexeme {
  for (let index = 0; ; index++) {
    lexemes[index].pattern.lastIndex = offset;
    if (lexemes[index].pattern.test(text)) return lexemes[index];
  }
}

function scan(file: SourceFile): Lexed {
  const { text, originalOffset } = removeSplices(file.text.length > LIMITS.fileCharacters ? '' : file.text);
  const tokens: Token[] = [];
  const comments: Span[] = [];
  let unclosedComment: Span | undefined;
  let opensLine = true;
  let spaceBefore = false;
  for (let offset = 0; offset < text.length && tokens.length <= LIMITS.tokens;) {
    const isAfterInclude = !opensLine && tokens.at(-1)?.text === 'include' && tokens.at(-2)?.text === '#';
    const { kind, pattern } = lexemeAt(text, offset, isAfterInclude ? LEXEMES_AFTER_INCLUDE : LEXEMES);
    const written = text.slice(offset, pattern.lastIndex);
    const start = originalOffset(offset);
    offset += written.length;
    const end = originalOffset(offset - 1) + 1;
    if (kind === 'space' || kind === 'comment') {
      spaceBefore = true;
      if (kind === 'space') opensLine ||= written !== ' ' && /[\r\n]/.test(written);
      else comments.push({ file, start, end });
      if (written.startsWith('/*') && !written.slice(2).endsWith('*/'))
        unclosedComment = { file, start, end: start + 2 };
      continue;
    }
    tokens.push({
      kind,
      text: written,
      file,
      start,
      end,
      opensLine,
      spaceBefore,
      spelling: undefined,
      hidden: undefined,
      packing: undefined,
    });
    opensLine = spaceBefore = false;
  }
  return { tokens, comments, unclosedComment };
}

/** Joins the lines that end in a backslash, and keeps the way back to the text as written. */
function removeSplices(original: string): { text: string; originalOffset: (offset: number) => number } {
  const offsets: number[] = [];
  const removedBefore = [0];
  const text = original.replace(SPLICE, (splice: string, offset: number) => {
    const removed = removedBefore[offsets.length];
    offsets.push(offset - removed);
    removedBefore.push(removed + splice.length);
    return '';
  });
  if (offsets.length === 0) return { text, originalOffset: (offset) => offset };
  return {
    text,
    originalOffset: (offset) => offset + removedBefore[countWhile(offsets.length, (index) => offsets[index] <= offset)],
  };
}

/** The tokens of text that we make up, all placed at `span`. */
export function synthesize(text: string, span: Span): Token[] {
  const { file, start, end } = span;
  return scan({ ...file, text }).tokens.map((token) => ({ ...token, file, start, end, opensLine: false }));
}
