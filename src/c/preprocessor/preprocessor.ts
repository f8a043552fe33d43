import { quote } from '../../text/format';
import { LIMITS, formatLimit, type CancellationCheck } from '../../text/limits';
import { ProblemError, problemOf, type Problem } from '../../text/problem';
import { remembered } from '../../text/remembered';
import type { SourceFile, Span } from '../../text/source';
import { lex } from './lexer';
import { MacroExpander, parseMacro, type Macro } from './macros';
import { copyToken, matchingBracket, spanOfTokens, type Token } from './tokens';

export interface Include {
  readonly name: string;
  readonly angled: boolean;
  readonly span: Span;
}

export interface PreprocessorHost {
  findHeader(include: Include): Promise<SourceFile | undefined>;
  /** Evaluates the tokens of an `#if`, once macros and `defined` are resolved. */
  isTrue(tokens: readonly Token[]): boolean;
  /** May turn a `#pragma` or an unknown directive into source. `tokens` start with its name. */
  translateDirective?(tokens: readonly Token[]): SourceFile | undefined;
  readonly checkCancelled: CancellationCheck;
}

export interface Preprocessed {
  readonly tokens: readonly Token[];
  /** Those in the groups that were not skipped, in the order in which they were met. */
  readonly comments: readonly Span[];
  readonly files: readonly SourceFile[];
  readonly includes: readonly (Include & { readonly found: boolean })[];
  /** The names that an `#if` took as 0. */
  readonly undefinedInConditions: readonly Token[];
  /** As they stand at the end. */
  readonly macros: ReadonlyMap<string, Macro>;
  readonly problems: readonly Problem[];
}

interface Conditional {
  readonly directive: Token;
  active: boolean;
  /** No later branch may be taken. */
  settled: boolean;
}

const HEADER_NAME = /^(?:"([^"]+)"|<([^>\r\n]+)>)/;

/** By their directives. The built-in headers define hundreds, for every source file at every edit. */
const macrosParsedIn: (file: SourceFile) => Map<Token, Macro> = remembered(() => new Map());

/** Runs the files one after the other, as one translation unit. It never rejects on account of their text. */
export async function preprocess(files: readonly SourceFile[], host: PreprocessorHost): Promise<Preprocessed> {
  return new Preprocessor(host).run(files);
}

class Preprocessor {
  private readonly problems: Problem[] = [];
  private readonly expander: MacroExpander;
  private readonly tokens: Token[] = [];
  private readonly comments: Span[] = [];
  private readonly files = new Set<SourceFile>();
  private readonly includes: Preprocessed['includes'][number][] = [];
  private readonly undefinedInConditions: Token[] = [];
  private readonly once = new Set<string>();
  /** Not yet expanded. Conditionals do not flush it, since they may stand among a macro's arguments. */
  private pending: Token[] = [];
  private tokensRead = 0;
  /** The stack of `#pragma pack`. The last is in force. */
  private readonly packings: (number | undefined)[] = [undefined];

  constructor(private readonly host: PreprocessorHost) {
    this.expander = new MacroExpander(this.problems, host.checkCancelled);
  }

  async run(files: readonly SourceFile[]): Promise<Preprocessed> {
    try {
      for (const file of files) await this.process(file, 0);
    } catch (error) {
      this.problems.push(problemOf(error));
    }
    const { tokens, comments, includes, undefinedInConditions, problems } = this;
    return {
      tokens,
      comments,
      includes,
      undefinedInConditions,
      problems,
      files: [...this.files],
      macros: this.expander.macros,
    };
  }

  private async process(file: SourceFile, depth: number): Promise<void> {
    this.host.checkCancelled();
    const start = { file, start: 0, end: 0 };
    if (file.text.length > LIMITS.fileCharacters) {
      throw new ProblemError('limit', start, `A file can have ${formatLimit('fileCharacters')} characters at most.`);
    }
    const { tokens, comments, unclosedComment } = lex(file);
    if (tokens.length > LIMITS.tokens) throw this.tooManyTokens(tokens[LIMITS.tokens]);
    if ((this.tokensRead += tokens.length) > LIMITS.macroWork) throw this.tooManyTokens(start);
    const conditionals: Conditional[] = [];
    const isActive = (): boolean => conditionals.at(-1)?.active ?? true;
    let nextComment = this.files.has(file) ? comments.length : 0;
    const takeComments = (before: number): void => {
      for (; nextComment < comments.length && comments[nextComment].start < before; nextComment++) {
        if (isActive()) this.comments.push(comments[nextComment]);
      }
    };
    this.files.add(file);
    for (let index = 0; index < tokens.length;) {
      const token = tokens[index++];
      if (token.text !== '#' || !token.opensLine) {
        if (isActive()) this.pending.push(token);
        continue;
      }
      const first = index;
      while (index < tokens.length && !tokens[index].opensLine) index++;
      takeComments(token.start);
      try {
        if (index === first) continue;
        if (tokens[first].text.toLowerCase() === 'define') {
          if (isActive()) this.define(tokens, first, index);
          continue;
        }
        const line = tokens.slice(first, index);
        if (/^(if|el|endif$)/.test(line[0].text)) await this.conditional(line, conditionals);
        else if (isActive()) await this.directive(line, depth);
      } catch (error) {
        if (problemOf(error).kind === 'limit') throw error;
        this.problems.push(problemOf(error));
      }
    }
    takeComments(Infinity);
    this.flush();
    if (unclosedComment)
      this.problems.push({ kind: 'syntax', span: unclosedComment, message: 'This comment is never closed.' });
    for (const { directive } of conditionals)
      this.problems.push({ kind: 'syntax', span: directive, message: `This #${directive.text} has no #endif.` });
  }

  private async conditional([directive, ...rest]: readonly Token[], conditionals: Conditional[]): Promise<void> {
    const { text } = directive;
    if (text.startsWith('if'))
      conditionals.push({ directive, active: false, settled: !(conditionals.at(-1)?.active ?? true) });
    const current = text === 'endif' ? conditionals.pop() : conditionals.at(-1);
    if (!current) throw new ProblemError('syntax', directive, `This #${text} has no #if.`);
    current.active = false;
    if (text === 'endif' || current.settled) return;
    if (text !== 'else' && rest.length === 0)
      throw new ProblemError('syntax', directive, `#${text} needs a condition.`);
    if (text === 'else') current.active = true;
    else if (text.endsWith('def')) current.active = this.isDefined(rest[0]) !== text.endsWith('ndef');
    else current.active = this.host.isTrue(await this.resolveCondition(directive, rest));
    current.settled = current.active;
  }

  private isDefined({ text }: Token): boolean {
    return this.expander.macros.has(text) || /^__(has_include|LINE__|FILE__|COUNTER__)$/.test(text);
  }

  private async resolveCondition(directive: Token, tokens: readonly Token[]): Promise<Token[]> {
    const expanded = await this.resolveOperators(this.expander.expand(await this.resolveOperators(tokens)));
    if (expanded.length === 0) throw new ProblemError('syntax', directive, `#${directive.text} needs a condition.`);
    const result: Token[] = [];
    for (let index = 0; index < expanded.length; index++) {
      const token = expanded[index];
      const isUnknown = token.kind === 'name' && !/^(true|false|and|or|not)$/.test(token.text);
      result.push(isUnknown ? copyToken(token, { kind: 'number', text: '0' }) : token);
      if (isUnknown) this.undefinedInConditions.push(token);
      // A test such as __GNUC_PREREQ(4, 1), from a header that is not there.
      if (isUnknown && expanded.at(index + 1)?.text === '(')
        index = Math.max(index, matchingBracket(expanded, index + 1));
    }
    return result;
  }

  private async resolveOperators(tokens: readonly Token[]): Promise<Token[]> {
    const result: Token[] = [];
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index];
      if (token.text !== 'defined' && token.text !== '__has_include') {
        result.push(token);
        continue;
      }
      const bracketed = tokens.at(index + 1)?.text === '(';
      const end = bracketed ? matchingBracket(tokens, index + 1) : index + 1;
      const operand = bracketed ? tokens.slice(index + 2, Math.max(end, 0)) : tokens.slice(end, end + 1);
      if (operand.length === 0) throw new ProblemError('syntax', token, `${quote(token.text)} needs a name.`);
      const holds =
        token.text === 'defined'
          ? this.isDefined(operand[0])
          : await this.host.findHeader(this.includeOf(token, operand));
      result.push(copyToken(token, { kind: 'number', text: holds ? '1' : '0' }));
      index = end;
    }
    return result;
  }

  private define(tokens: readonly Token[], first: number, end: number): void {
    this.flush();
    const parsed = macrosParsedIn(tokens[first].file);
    const macro = parsed.get(tokens[first]) ?? parseMacro(tokens[first], tokens.slice(first + 1, end));
    parsed.set(tokens[first], macro);
    this.expander.macros.set(macro.name.text, macro);
  }

  private async directive(line: readonly Token[], depth: number): Promise<void> {
    const [directive, ...rest] = line;
    const name = directive.text.toLowerCase();
    if (name === 'undef') {
      this.flush();
      this.expander.macros.delete(rest.at(0)?.text ?? '');
    } else if (name === 'include' || name === 'import') {
      this.flush();
      await this.include(this.includeOf(directive, rest), depth);
    } else if (name === 'pragma' && rest.at(0)?.text === 'once') {
      this.once.add(directive.file.path);
    } else if (name === 'pragma' && rest.at(0)?.text === 'pack') {
      this.flush();
      this.setPacking(this.expander.expand(rest));
    } else {
      // #error is passed over too: it mostly asks for a macro that only the real build defines.
      const translation = this.host.translateDirective?.(line);
      if (!translation) return;
      this.flush();
      await this.process(translation, depth + 1);
    }
  }

  private setPacking(operands: readonly Token[]): void {
    const { packings } = this;
    const has = (word: string): boolean => operands.some(({ text }) => text === word);
    const bytes = Number(operands.find(({ kind }) => kind === 'number')?.text) || undefined;
    if (has('push')) packings.push(bytes ?? packings.at(-1));
    else if (!has('pop')) packings[packings.length - 1] = bytes;
    else if (packings.length > 1) packings.pop();
  }

  private includeOf(directive: Token, written: readonly Token[]): Include {
    const tokens = written.at(0)?.kind === 'name' ? this.expander.expand(written) : written;
    const text = tokens.map((token, index) => (index > 0 && token.spaceBefore ? ' ' : '') + token.text).join('');
    const match = HEADER_NAME.exec(text.replaceAll('//', '/'));
    if (!match) throw new ProblemError('syntax', directive, '#include needs a name in quotes or angle brackets.');
    return { name: (match.at(1) ?? match[2]).trim(), angled: text.startsWith('<'), span: spanOfTokens(written) };
  }

  private async include(include: Include, depth: number): Promise<void> {
    if (depth >= LIMITS.includeDepth) {
      throw new ProblemError(
        'limit',
        include.span,
        `Includes can nest ${LIMITS.includeDepth} deep at most. Does a header include itself?`,
      );
    }
    if (this.includes.length >= LIMITS.includes)
      throw new ProblemError('limit', include.span, `There can be ${formatLimit('includes')} includes at most.`);
    const header = await this.host.findHeader(include);
    this.includes.push({ ...include, found: header !== undefined });
    if (header && !this.once.has(header.path)) await this.process(header, depth + 1);
  }

  private flush(): void {
    const { pending } = this;
    if (pending.length === 0) return;
    this.pending = [];
    const start = this.tokens.length;
    this.expander.expand(pending, this.tokens);
    const packing = this.packings.at(-1);
    for (let index = start; packing && index < this.tokens.length; index++)
      if (this.tokens[index].text === '{') this.tokens[index] = copyToken(this.tokens[index], { packing });
    if (this.tokens.length > LIMITS.tokens) throw this.tooManyTokens(this.tokens.splice(LIMITS.tokens)[0]);
  }

  private tooManyTokens(span: Span): ProblemError {
    return new ProblemError('limit', span, `Reading stops here: the source has over ${formatLimit('tokens')} tokens.`);
  }
}
