import { quote } from '../../../text/format';
import type { SyntaxNode } from '../../syntax/node';
import { constantNumber } from '../compile/constants';
import { unsupported, type Context } from '../compile/context';
import { alignUp } from '../runtime/memory';
import { declareNode, isFunctionDeclarator } from './declarations';
import { applyDeclarator, baseTypeOf, hasWord, simpleName } from './declarators';
import { declaredNames } from './declared-names';
import { Scope } from './scope';
import { declareTag, resolveType, tagged } from './type-names';
import { isEmpty, isNumber, layoutOf, type Field, type RecordLayout, type RecordType, type Type } from './types';

export function newRecord(name: string, parent: Scope, isUnion = false, template?: RecordType['template']): RecordType {
  const scope = new Scope(parent, parent.dialect, name);
  return (scope.record = { kind: 'record', name, isUnion, scope, template });
}

export function resolveRecord(context: Context, node: SyntaxNode): Type {
  const { program, scope } = context;
  const nameNode = node.optional('name');
  const known =
    program.definedTypes.get(node, scope) ??
    (nameNode && !node.optional('body') ? tagged(context, nameNode) : undefined);
  if (known) return known;
  const name = nameNode ? simpleName(nameNode) : '';
  // A structure that is only ever mentioned belongs to a header that is missing.
  if (!node.optional('body')) return { kind: 'opaque', name };
  const record = newRecord(name, scope, node.type === 'union_specifier');
  program.definedTypes.set(node, scope, record);
  if (name) declareTag(context, name, record);
  defineRecord(context, record, node);
  return record;
}

export function defineRecord(outer: Context, record: RecordType, node: SyntaxNode): void {
  const context: Context = { ...outer, scope: record.scope, home: undefined };
  const members = node.get('body').children;
  // In C the types defined inside a structure belong to the scope around it.
  if (outer.scope.dialect.plainC) {
    for (const type of members.flatMap((member) => member.optional('type') ?? [])) {
      if (type.optional('body')) outer.program.definedTypes.set(type, record.scope, resolveType(outer, type));
    }
  }
  let layout: RecordLayout | undefined;
  let failure: Error | undefined;
  const layOut = (): RecordLayout => {
    if (failure) throw failure;
    if (layout) return layout;
    const builder = new LayoutBuilder(context, record, node.get('body').token.packing ?? Infinity);
    // Its own members may look names up in it while it is being laid out.
    layout = builder;
    try {
      outer.program.items.refuseIfBroken(node);
      builder.build(node, members);
    } catch (error) {
      throw (failure = error as Error);
    }
    return layout;
  };
  Object.assign(record, { layOut });
}

function innermost(type: Type): Type {
  return type.kind === 'array' ? innermost(type.element) : type;
}

function virtualBasesOf(record: RecordType): RecordType[] {
  return layoutOf(record).bases.flatMap(({ type, isVirtual }) => (isVirtual ? type : virtualBasesOf(type)));
}

class LayoutBuilder implements RecordLayout {
  size = 0;
  alignment = 1;
  readonly fields: Field[] = [];
  readonly bases: RecordLayout['bases'][number][] = [];
  isPolymorphic = false;
  /** The first free bit. */
  private end = 0;

  constructor(
    private readonly context: Context,
    private readonly record: RecordType,
    private readonly packing: number,
  ) {}

  build(node: SyntaxNode, members: readonly SyntaxNode[]): void {
    const { context, record } = this;
    const { program } = context;
    const { scope } = record;
    if (record.template) scope.declare(record.name, { kind: 'type', type: record });
    this.addBases(
      node.ofType('base_class_clause'),
      members.some((member) => hasWord(member, 'virtual')),
    );

    const data = members.filter(
      (member) =>
        member.type === 'field_declaration' &&
        !hasWord(member, 'static') &&
        member.every('declarator').every((it) => !isFunctionDeclarator(it)),
    );
    for (const member of members) {
      const declaresOnlyFields = data.includes(member) && !member.optional('type')?.optional('body');
      if (declaresOnlyFields || member.type === 'access_specifier') continue;
      const names =
        member.type === 'using_declaration' ? [simpleName(member.child(0))] : declaredNames(member.tokens, record.name);
      if (member.type === 'friend_declaration') declareNode({ ...context, home: program.globals }, member);
      else if (data.includes(member)) scope.postpone(names, () => void baseTypeOf(context, member));
      else if (member.type === 'using_declaration' && names[0] === member.child(0).optional('scope')?.token.text)
        record.inheritsConstructorsOf = names[0];
      else scope.postpone(names, () => declareNode(context, member));
    }
    program.linker.postponeOutsideMembers(scope);
    for (const member of data) this.addFields(member);
    this.size = Math.max(1, alignUp(this.size, this.alignment));
  }

  private addBases(clause: SyntaxNode | undefined, hasVirtuals: boolean): void {
    const { context, record } = this;
    const written = clause?.children.filter((it) => it.type !== 'access_specifier') ?? [];
    const bases = written.flatMap((node) => {
      const type = resolveType(context, node);
      if (type === record) throw unsupported(node, `${quote(record.name)} derives from itself.`);
      const at = clause?.tokens.indexOf(node.token) ?? 0;
      const isVirtual = clause?.tokens.slice(Math.max(0, at - 2), at).some(({ text }) => text === 'virtual');
      return type.kind === 'record' ? { type, isVirtual } : [];
    });
    record.hasMissingBase = written.length > bases.length;
    this.isPolymorphic = hasVirtuals || bases.some(({ type }) => layoutOf(type).isPolymorphic);
    if (this.isPolymorphic && !(bases.length > 0 && layoutOf(bases[0].type).isPolymorphic))
      this.reserve(context.types.size);
    for (const base of bases) this.bases.push({ ...base, offset: isEmpty(base.type) ? 0 : this.reserve(base.type) });
    const shared = virtualBasesOf(record);
    if (clause && new Set(shared).size < shared.length)
      throw unsupported(clause, 'a virtual base that is inherited twice is not supported.');
  }

  private addFields(member: SyntaxNode): void {
    const { context } = this;
    const base = baseTypeOf(context, member);
    const parts = member.children.filter(
      (child) => child.role === 'declarator' || child.role === 'default_value' || child.type === 'bitfield_clause',
    );
    if (parts.length === 0 && base.kind === 'record' && !base.name) this.addField('', base);
    parts.forEach((part, index) => {
      const isUnnamed = part.type === 'bitfield_clause' && (index === 0 || parts[index - 1].role !== 'declarator');
      if (part.role !== 'declarator' && !isUnnamed) return;
      const { name = '', type } = applyDeclarator(
        context,
        base,
        isUnnamed ? undefined : part,
        hasWord(member, 'const'),
      );
      const next = isUnnamed ? part : parts.at(index + 1);
      if (innermost(type) === this.record) throw unsupported(part, `${quote(this.record.name)} contains itself.`);
      if (next?.type !== 'bitfield_clause')
        return this.addField(name, type, next?.role === 'default_value' ? next : undefined);
      const width = constantNumber(context, next.child(0));
      if (!Number.isInteger(width) || width < 0 || width > 64) throw unsupported(next, 'a bit-field has 0 to 64 bits.');
      this.addBitField(name, type, width);
    });
  }

  private addField(name: string, type: Type, initialiser?: SyntaxNode): void {
    const field = { name, type, offset: this.reserve(type), initialiser };
    this.fields.push(field);
    this.declareField(field);
  }

  private declareField(field: Field): void {
    const { record } = this;
    if (field.name) return record.scope.declare(field.name, { kind: 'field', record, field });
    for (const inner of field.type.kind === 'record' ? layoutOf(field.type).fields : [])
      this.declareField({ ...inner, offset: field.offset + inner.offset });
  }

  /** As GCC does it: from the lowest bit up, and not across a unit of the declared type unless nothing is aligned. */
  private addBitField(name: string, type: Type, width: number): void {
    const { types } = this.context;
    const alignment = Math.min(types.alignmentOf(type), this.packing);
    const unit = types.sizeOf(type) * 8;
    let start = this.record.isUnion ? 0 : this.end;
    const isAligned = types.model.alignment > 1 && this.packing === Infinity;
    const crosses = isAligned && Math.floor(start / unit) !== Math.floor((start + width - 1) / unit);
    if (width === 0 || crosses) start = alignUp(start, types.alignmentOf(type) * 8);
    this.end = start + width;
    this.size = Math.max(this.size, Math.ceil(this.end / 8));
    if (!name) return;
    this.alignment = Math.max(this.alignment, alignment);
    const signed = isNumber(type) && type.signed && !type.isNeverNegative;
    const field = { name, type, offset: start >> 3, bits: { shift: start & 7, width, signed } };
    this.fields.push(field);
    this.declareField(field);
  }

  private reserve(type: Type): number {
    const { types } = this.context;
    const alignment = Math.min(types.alignmentOf(type), this.packing);
    const offset = this.record.isUnion ? 0 : alignUp(this.size, alignment);
    this.alignment = Math.max(this.alignment, alignment);
    this.size = Math.max(this.size, offset + types.sizeOf(type));
    this.end = this.size * 8;
    return offset;
  }
}
