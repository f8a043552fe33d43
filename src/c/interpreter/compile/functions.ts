import { LIMITS } from '../../../text/limits';
import type { Span } from '../../../text/source';
import type { Program } from '../program';
import type { Routine } from '../runtime/machine';
import { GAP, alignUp, type Scalar } from '../runtime/memory';
import { CONSTRUCTOR, type Callable, type Definition, type Invoke } from '../semantics/callable';
import { isDeduced } from '../semantics/declarations';
import { Scope } from '../semantics/scope';
import { VOID, pointerTo, sameParameters, type Type } from '../semantics/types';
import { Frame, type Context } from './context';
import { CLOSURE } from './lambdas';
import { compileMemberInitialisers } from './member-initialisers';
import { Signal, compileBlock } from './statements';
import { zeroOf, type Code } from './values';
import { variableAt } from './variables';

/** The name of the local that holds the address of a function's variable arguments. */
const VARIADIC = '__variadic';

/** Compiles a function when it is first needed, so that code which is never reached cannot stop a run. */
export function invokerOf(program: Program, callable: Callable): Invoke {
  if (callable.invoke) return callable.invoke;
  const { definition } = callable;
  if (!definition) return (callable.invoke = standInFor(program, callable));
  // A function may call itself, and its result type may be wanted before it has been compiled.
  callable.invoke = lateInvokerOf(program, callable);
  try {
    return (callable.invoke = compileFunction(program, callable, definition));
  } catch (error) {
    callable.invoke = undefined;
    throw error;
  }
}

export function lateInvokerOf(program: Program, callable: Callable): Invoke {
  return (operands) => invokerOf(program, callable)(operands);
}

/** For a function that is only declared: a native, the library's function of that name, or an assumption. */
function standInFor(program: Program, callable: Callable): Invoke {
  const { name, owner, scope, type } = callable;
  const native = scope.dialect.isUsers ? undefined : program.nativeFor(callable);
  if (native) return native;
  const supplied = scope.dialect.isUsers && !owner ? program.library.own(name) : undefined;
  const candidates = supplied?.kind === 'functions' ? supplied.functions : [];
  const model =
    candidates.find((it) => sameParameters(it.type, type)) ??
    candidates.find((it) => it.type.parameters.length === type.parameters.length);
  return model ? invokerOf(program, model) : program.unknowns.standIn(callable);
}

function compileFunction(program: Program, callable: Callable, definition: Definition): Invoke {
  const { machine, types } = program;
  const { node, parameterNames } = definition;
  const scope = new Scope(definition.scope);
  const frame = new Frame(types, callable);
  const context: Context = { program, machine, types, scope, frame };
  const body = node?.optional('body');
  if (node) program.items.refuseIfBroken(node, body);

  const slots: { offset: number; store: (address: number, value: Scalar) => void; isWide: boolean }[] = [];
  const addSlot = (name: string | undefined, declared: Type): number => {
    const type: Type =
      declared.kind === 'record' ? { kind: 'reference', target: declared, bindsTemporaries: true } : declared;
    const offset = frame.allocate(type);
    slots.push({ offset, store: machine.memory.storer(types.scalarLayout(type)), isWide: zeroOf(type) === 0n });
    if (name) scope.declare(name, variableAt(type, { kind: 'frame', offset }, true));
    return offset;
  };
  frame.resultOffset = addSlot(undefined, pointerTo(VOID));
  const self = callable.owner && addSlot(definition.declareMore ? CLOSURE : 'this', pointerTo(callable.owner));
  definition.declareMore?.(context);
  callable.type.parameters.forEach((type, index) => addSlot(parameterNames[index], type));
  if (callable.type.variadic) addSlot(VARIADIC, pointerTo(types.char));

  const prologue =
    callable.name === CONSTRUCTOR && callable.owner
      ? compileMemberInitialisers(context, callable.owner, definition)
      : undefined;
  const loadSelf = machine.memory.loader(types.pointerLayout);
  const block = body && compileBlock(context, body.children, body).run;
  if (isDeduced(callable.type.returns)) callable.type = { ...callable.type, returns: VOID };
  const operandSlots = callable.type.returns.kind === 'record' ? slots : slots.slice(1);
  const zero = zeroOf(callable.type.returns);
  const routine: Routine = {
    name: displayName(callable),
    isUsers: scope.dialect.isUsers,
    parameterCount: parameterNames.length,
    body,
  };

  return inFrame(context, routine, (operands) => {
    for (let index = 0; index < operandSlots.length; index++) {
      const { offset, store, isWide } = operandSlots[index];
      const operand = operands[index] ?? 0;
      // A call through a pointer, or with no prototype, may pass another width.
      store(
        machine.frame + offset,
        isWide === (typeof operand === 'bigint')
          ? operand
          : isWide
            ? BigInt(Math.trunc(Number(operand)))
            : Number(operand),
      );
    }
    prologue?.(loadSelf(machine.frame + (self ?? 0)) as number);
    const signal = block?.();
    if (signal === Signal.Goto) throw machine.stop('unsupported', 'this function has no such label.');
    return signal === Signal.Return ? machine.result : zero;
  });
}

function displayName({ name, owner }: Callable): string {
  return owner ? `${owner.name}::${name === CONSTRUCTOR ? owner.name : name}` : name;
}

/** Gives `run` a stack frame, and a place on the call stack. */
function inFrame({ machine, frame, types }: Context, routine: Routine, run: Invoke): Invoke {
  const { valid, bytes } = machine.memory;
  const size = alignUp(frame.size, types.model.alignment);
  const { gaps } = frame;
  return (operands) => {
    const { frame: outer, stackTop, at, depth } = machine;
    if (depth >= LIMITS.callDepth || stackTop + size > bytes.length)
      throw machine.stop('limit', `the stack overflows, ${depth} calls deep. Does a function call itself without end?`);
    if (--machine.fuel < 0 || machine.now >= machine.dueAt) machine.poll();
    machine.frame = stackTop;
    machine.stackTop = stackTop + size;
    machine.routines[depth] = routine;
    machine.callers[depth] = at;
    machine.depth = depth + 1;
    // Locals that are never set start at zero, so that a run does not depend on what ran before.
    if (size > 24) bytes.fill(0, stackTop, stackTop + size);
    else for (let offset = 0; offset < size; offset++) bytes[stackTop + offset] = 0;
    for (const gap of gaps) valid.fill(0, stackTop + gap, stackTop + gap + GAP);
    const result = run(operands);
    for (const gap of gaps) valid.fill(1, stackTop + gap, stackTop + gap + GAP);
    machine.frame = outer;
    machine.stackTop = stackTop;
    machine.depth = depth;
    machine.at = at;
    return result;
  };
}

/** Runs code that was compiled outside any function, such as a global's initialiser. */
export function runAlone(context: Context, code: Code, at?: Span, keepsTemporaries = false): Scalar {
  const { machine, frame, scope } = context;
  const saved = { at: machine.at, frame: machine.frame, stackTop: machine.stackTop, depth: machine.depth };
  const mark = machine.cleanups.length;
  machine.at = at ?? machine.at;
  try {
    if (!keepsTemporaries) {
      const routine = { name: 'start-up', isUsers: scope.dialect.isUsers, parameterCount: 0 };
      return inFrame(context, routine, () => {
        const result = code();
        machine.unwindTo(mark);
        return result;
      })([]);
    }
    machine.frame = machine.allocate(frame.size + 1);
    return code();
  } finally {
    machine.cleanups.length = mark;
    Object.assign(machine, saved);
  }
}
