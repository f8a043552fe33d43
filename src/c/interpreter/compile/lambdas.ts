import { splitAtCommas } from '../../preprocessor/tokens';
import type { SyntaxNode } from '../../syntax/node';
import { alignUp } from '../runtime/memory';
import type { Callable, Definition } from '../semantics/callable';
import { isDeduced } from '../semantics/declarations';
import { applyDeclarator } from '../semantics/declarators';
import { newRecord } from '../semantics/records';
import { AUTO, decay, pointerTo, type Field, type FunctionType, type RecordLayout } from '../semantics/types';
import { unsupported, type Context } from './context';
import { compileExpression } from './expressions';
import { invokerOf } from './functions';
import { fromValue } from './initialisers';
import { fieldOf } from './members';
import { temporary } from './objects';
import { pointee, type Value } from './values';

/** The name of the hidden parameter of a lambda's body, so that `this` can be one of its captures. */
export const CLOSURE = 'closure()';

interface Capture {
  readonly name: string;
  readonly value: Value;
  readonly byReference: boolean;
}

export function compileLambda(context: Context, node: SyntaxNode): Value {
  const { types, scope, program } = context;
  const { span } = node;
  const declarator = node.optional('declarator');
  const declared = declarator ? applyDeclarator(context, AUTO, declarator) : undefined;
  const type: FunctionType =
    declared?.type.kind === 'function'
      ? declared.type
      : { kind: 'function', returns: AUTO, parameters: [], variadic: false };
  if (type.parameters.some(isDeduced))
    throw unsupported(node, 'a lambda with a parameter of type auto is not supported.');

  const captures = capturesOf(context, node);
  const record = newRecord('lambda', scope);
  let size = 0;
  const fields = captures.map(({ name, value, byReference }): Field => {
    const held = byReference
      ? ({ kind: 'reference', target: value.type, bindsTemporaries: false } as const)
      : value.type.kind === 'array'
        ? value.type
        : decay(value.type);
    const offset = alignUp(size, types.alignmentOf(held));
    size = offset + types.sizeOf(held);
    return { name, type: held, offset };
  });
  const layout: RecordLayout = {
    size: Math.max(1, alignUp(size, types.model.alignment)),
    alignment: types.model.alignment,
    fields,
    bases: [],
    isPolymorphic: false,
  };
  Object.assign(record, { layOut: () => layout });

  const definition: Definition = { node, scope, parameterNames: declared?.parameters?.map(({ name }) => name) ?? [] };
  const declareMore = (inner: Context): void => {
    const closure = inner.scope.declared(CLOSURE);
    if (closure?.kind !== 'value') return;
    for (const field of fields) {
      inner.scope.declare(field.name, {
        kind: 'value',
        isLocal: true,
        use: (user, at) =>
          fieldOf(user, pointee(user, record, { ...closure.use(user, at), type: pointerTo(record) }), record, field),
      });
    }
  };
  const plain: Callable = { name: 'lambda', span, type, defaults: [], scope, definition };
  record.scope
    .overloads('operator()')
    .functions.push({ ...plain, owner: record, definition: { ...definition, declareMore } });
  // Its body is compiled now, while the names around it still mean what they mean here.
  const method = record.scope.overloads('operator()').functions[0];
  invokerOf(program, method);
  plain.type = method.type;

  const builds = fields.map((field, index) => fromValue(context, field.type, captures[index].value, span));
  if (captures.length === 0) record.plainFunction = plain;
  return temporary(context, record, (address) =>
    builds.forEach((build, index) => build(address + fields[index].offset)),
  );
}

function capturesOf(context: Context, node: SyntaxNode): Capture[] {
  const { scope, program } = context;
  const captures = new Map<string, Capture>();
  const localNamed = (name: string): Value | undefined => {
    const meaning = scope.lookUp(name);
    return meaning?.kind === 'value' && meaning.isLocal ? meaning.use(context, node.span) : undefined;
  };
  const written = splitAtCommas(node.get('captures').tokens.slice(1, -1)).filter((tokens) => tokens.length > 0);
  const fallback = written.find((tokens) => tokens.length === 1 && tokens[0].kind === 'punctuator')?.[0].text;
  for (const tokens of written) {
    const byReference = tokens[0].text === '&';
    const [name, equals, ...rest] = tokens.slice(Number(byReference));
    const value =
      equals && rest.length > 0
        ? compileExpression(context, program.reparseAsExpression(context, rest))
        : name && localNamed(name.text);
    if (value) captures.set(name.text, { name: name.text, value, byReference });
  }
  const used = fallback
    ? ['this', ...node.get('body').tokens.flatMap(({ kind, text }) => (kind === 'name' ? text : []))]
    : [];
  for (const name of used) {
    const value = captures.has(name) ? undefined : localNamed(name);
    if (value) captures.set(name, { name, value, byReference: fallback === '&' && name !== 'this' });
  }
  return [...captures.values()];
}
