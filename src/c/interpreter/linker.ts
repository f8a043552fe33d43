import { ProblemError, problemOf } from '../../text/problem';
import type { SourceFile } from '../../text/source';
import type { TranslationUnit } from '../front-end';
import type { TopLevelItem } from '../syntax/top-level';
import { unsupported } from './compile/context';
import { lateInvokerOf } from './compile/functions';
import { namesOf, stopAt } from './items';
import { Linkage, mayBelongTo, pathsOf } from './linkage';
import type { Program } from './program';
import type { Invoke } from './semantics/callable';
import { declareNode } from './semantics/declarations';
import { isMemberSpecialisation, specialiseMember } from './semantics/function-templates';
import { Scope, type Meaning } from './semantics/scope';
import { bindParameters } from './semantics/templates';
import type { TemplateValue } from './semantics/types';

export interface Unit extends Pick<TranslationUnit, 'items' | 'vocabulary'> {
  /** The files that are compiled, as against included. What is `static` in them is theirs alone. */
  readonly sources: readonly SourceFile[];
}

interface PlacedItem {
  readonly item: TopLevelItem;
  readonly unit: Unit;
  readonly scope: Scope;
}

/** Puts the items of every file into scopes by their names, unread. So a function needs no prototype, as in a sketch. */
export class Linker {
  private readonly units = new Map<Scope['dialect'], Unit>();
  private readonly fileScopes: Scope[] = [];
  private readonly outsideMembers = new Map<string, PlacedItem[]>();
  private readonly toConstruct: { readonly scope: Scope; readonly item: TopLevelItem }[] = [];
  private readonly namespaces: Scope[] = [];

  constructor(
    private readonly program: Program,
    units: readonly Unit[],
    libraries: readonly Unit[],
  ) {
    const { library, globals } = program;
    const seen = new Set<string>();
    for (const unit of libraries)
      this.link(unit, new Scope(library, { isUsers: false, plainC: false }), library, new Set());
    for (const unit of units)
      this.link(unit, new Scope(globals, { isUsers: true, plainC: unit.vocabulary.plainC }), globals, seen);
    for (const namespace of this.namespaces) this.postponeOutsideMembers(namespace);
  }

  /** Builds the global objects, in order. One that cannot be built stops the run only where it is used. */
  constructGlobals(): void {
    for (const { scope, item } of this.toConstruct) {
      for (const name of namesOf(item)) {
        try {
          const meaning = isQualified(name) ? memberNamed(scope, name) : scope.lookUp(name);
          if (meaning?.kind === 'value' && !meaning.isExtern)
            meaning.use(this.program.contextIn(scope), item.tokens[0]);
        } catch (error) {
          if (problemOf(error).kind === 'limit') throw error;
        }
      }
    }
  }

  /** A function that the user's code defines, ready to be called. */
  find(name: string): Invoke | undefined {
    for (const scope of this.fileScopes) {
      const meaning = scope.own(name) ?? this.program.globals.own(name);
      if (meaning?.kind === 'value') meaning.use(this.program.contextIn(scope), this.program.machine.at);
      const callable =
        meaning?.kind === 'functions' ? meaning.functions.find(({ definition }) => definition) : undefined;
      if (callable) return lateInvokerOf(this.program, callable);
    }
    return undefined;
  }

  /** Attaches the members that are defined outside a class or namespace, as `Menu::draw` is. */
  postponeOutsideMembers(owner: Scope): void {
    const candidates = this.outsideMembers.get(owner.name);
    if (!candidates) return;
    const enclosing = owner
      .chain()
      .filter(({ name }) => name)
      .reverse();
    const path = enclosing.map(({ name }) => `${name}::`).join('');
    const fitting = candidates.filter(
      ({ scope, item }) => scope.dialect.isUsers === owner.dialect.isUsers && mayBelongTo(item, owner.name, path),
    );
    // `using namespace` lets a definition leave names out. One that has them all goes first.
    const isExact = ({ item }: PlacedItem): number => Number(pathsOf(item, owner.name).join('') === path);
    for (const placed of fitting.sort((a, b) => isExact(b) - isExact(a))) {
      const names = namesOf(placed.item).flatMap((name) =>
        name.startsWith(`${owner.name}::`) ? name.slice(owner.name.length + 2) : [],
      );
      // Its body sees the members first, then those of what encloses the owner, and then the file that it stands in.
      const scope = enclosing.reduce((parent, it) => Scope.viewOf(it, parent), placed.scope);
      this.postpone({ ...placed, scope }, owner, names, owner.record?.template?.values);
    }
  }

  vocabularyOf({ dialect }: Scope): Unit['vocabulary'] {
    return (this.units.get(dialect) ?? [...this.units.values()][0]).vocabulary;
  }

  private link(unit: Unit, fileScope: Scope, shared: Scope, seen: Set<string>): void {
    this.units.set(fileScope.dialect, unit);
    if (fileScope.dialect.isUsers) this.fileScopes.push(fileScope);
    const linkage = new Linkage(fileScope.dialect.plainC);
    for (const item of unit.items) {
      const { tokens } = item;
      const [first] = tokens;
      const isOwn = unit.sources.includes(first.file);
      const names = namesOf(item);
      const isHidden = fileScope.dialect.isUsers && linkage.isFileLocal(item, isOwn);
      // A header that several files include is read once, so that its classes are the same in all of them.
      if (!isOwn && first.text !== 'using') {
        const origin = `${first.file.path} ${first.start} ${tokens.length} ${names.join()}`;
        if (seen.has(origin)) continue;
        seen.add(origin);
      }
      let [scope, home] = [fileScope, isHidden ? fileScope : shared];
      for (const [depth, name] of item.namespaces.entries()) {
        const parent = depth === 0 ? shared : home;
        const known = parent.declared(name);
        home = known?.kind === 'namespace' ? known.scope : new Scope(parent, fileScope.dialect, name);
        if (known?.kind !== 'namespace') this.namespaces.push(home);
        parent.declare(name, { kind: 'namespace', scope: home });
        scope = Scope.viewOf(home, scope);
      }
      const placed = { item, unit, scope };
      if (first.text === 'using' && tokens.at(1)?.text === 'namespace')
        this.declare(placed, item.namespaces.length > 0 ? home : fileScope, []);
      const hasMembers = names.some(isQualified);
      if (hasMembers) this.noteOutsideMembers(placed, names.filter(isQualified));
      this.postpone(placed, home, hasMembers ? names.filter((name) => !isQualified(name)) : names);
      if (fileScope.dialect.isUsers && !fileScope.dialect.plainC && mayConstruct(item))
        this.toConstruct.push({ scope, item });
    }
  }

  private noteOutsideMembers(placed: PlacedItem, names: readonly string[]): void {
    for (const owner of new Set(names.map((name) => name.slice(0, name.indexOf('::')))))
      this.outsideMembers.set(owner, [...(this.outsideMembers.get(owner) ?? []), placed]);
  }

  private postpone(placed: PlacedItem, home: Scope, names: readonly string[], values?: readonly TemplateValue[]): void {
    if (names.length > 0) home.postpone(names, () => this.declare(placed, home, names, values && [...values]));
  }

  private declare(
    { item, unit, scope }: PlacedItem,
    home: Scope,
    names: readonly string[],
    values?: TemplateValue[],
  ): void {
    const { root, errors } = this.program.items.parse(item, unit.vocabulary);
    let failure = errors.length > 0 ? stopAt(errors[0]) : undefined;
    try {
      for (const node of root.children) {
        if (values && home.record && isMemberSpecialisation(node)) {
          specialiseMember(this.program.contextIn(scope, home), node.child(-1), home.record);
          continue;
        }
        const bound =
          values && node.type === 'template_declaration'
            ? bindParameters(this.program.contextIn(scope), node, scope, values)
            : undefined;
        declareNode(this.program.contextIn(bound ?? scope, home), bound ? node.child(-1) : node);
      }
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      failure ??= error.problem.kind === 'syntax' ? unsupported(error.problem.span, error.message) : error;
    }
    // A name whose declaration is broken must not pass for one from a missing library.
    for (const name of failure ? names : []) {
      if (home.declared(name) ?? this.program.library.own(name)) continue;
      home.declare(name, {
        kind: 'value',
        use() {
          throw failure as Error;
        },
      });
    }
  }
}

/** A long list of numbers, such as a bitmap or a sound, which is not worth reading unless it is used. */
function isTable({ tokens }: TopLevelItem): boolean {
  return tokens.length > 500 && tokens.slice(20).every(({ kind }) => kind === 'number' || kind === 'punctuator');
}

function isQualified(name: string): boolean {
  return name.includes('::');
}

function memberNamed(scope: Scope, qualified: string): Meaning | undefined {
  const [owner, name] = qualified.split('::');
  const meaning = scope.lookUp(owner);
  if (meaning?.kind === 'namespace') return meaning.scope.own(name);
  return meaning?.kind === 'type' && meaning.type.kind === 'record' ? meaning.type.scope.own(name) : undefined;
}

function mayConstruct(item: TopLevelItem): boolean {
  const declaresOnly = /^(typedef|using|template|extern|enum)$/.test(item.tokens[0].text);
  return item.bodyStart === undefined && !declaresOnly && !isTable(item);
}
