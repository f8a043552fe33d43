import { ProblemError, type Problem } from '../../text/problem';
import { remembered } from '../../text/remembered';
import { overlaps, type Span } from '../../text/source';
import { synthesize } from '../preprocessor/lexer';
import { spanOfTokens, type Token } from '../preprocessor/tokens';
import type { Vocabulary } from '../syntax/ambiguities';
import type { SyntaxNode } from '../syntax/node';
import type { CParser, Parsed } from '../syntax/parser';
import type { TopLevelItem } from '../syntax/top-level';
import { unsupported } from './compile/context';
import { declaredNames } from './semantics/declared-names';

// Both outlive a run: the library's items serve every analysis, and a program may be run more than once.
export const namesOf = remembered(({ tokens }: TopLevelItem): readonly string[] => declaredNames(tokens));
const parseOnce = remembered(({ tokens }: TopLevelItem, parser: CParser, vocabulary: Vocabulary) =>
  parser.parse(tokens, vocabulary),
);

/** Parses items on first need, and keeps their syntax errors until the code that holds one is reached. */
export class ItemParser {
  private readonly errors: Problem[] = [];

  constructor(private readonly parser: CParser) {}

  parse(item: TopLevelItem, vocabulary: Vocabulary): Parsed {
    const parsed = parseOnce(item, this.parser, vocabulary);
    this.errors.push(...parsed.errors);
    return parsed;
  }

  /** Throws the first syntax error in `node`, unless it lies in one of the parts that are looked at later. */
  refuseIfBroken(node: SyntaxNode, ...later: readonly (SyntaxNode | undefined)[]): void {
    const error =
      this.errors.length > 0
        ? this.errorsIn(node.span).find(({ span }) => !later.some((part) => part && holds(part.span, span)))
        : undefined;
    if (error) throw stopAt(error);
  }

  /** An error in a block that lies in none of its statements, with the index of the statement that it comes before. */
  errorBetween(
    block: SyntaxNode,
    statements: readonly SyntaxNode[],
  ): { index: number; error: ProblemError } | undefined {
    const error =
      this.errors.length > 0
        ? this.errorsIn(block.span).find(({ span }) => !statements.some((it) => holds(it.span, span)))
        : undefined;
    return (
      error && { index: statements.filter(({ span }) => span.start < error.span.start).length, error: stopAt(error) }
    );
  }

  parseExpression(tokens: readonly Token[], vocabulary: Vocabulary): SyntaxNode {
    return this.parser.parseExpression(tokens, vocabulary);
  }

  /** `tokens` include the brackets. */
  parseOperands(tokens: readonly Token[], vocabulary: Vocabulary): SyntaxNode {
    return this.parseExpression([...synthesize('call', spanOfTokens(tokens)), ...tokens], vocabulary)
      .child(0)
      .get('arguments');
  }

  private errorsIn(span: Span): Problem[] {
    return this.errors.filter((error) => holds(span, error.span));
  }
}

function holds(outer: Span, inner: Span): boolean {
  return outer.file === inner.file && overlaps(outer, inner);
}

export function stopAt({ kind, span, message }: Problem): ProblemError {
  return kind === 'syntax'
    ? unsupported(
        span,
        message.replace(/^[A-Z]/, (letter) => letter.toLowerCase()),
      )
    : new ProblemError(kind, span, message);
}
