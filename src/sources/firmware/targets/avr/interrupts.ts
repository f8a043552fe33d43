import type { Invoke } from '../../../../c/interpreter/semantics/callable';
import { SECOND } from '../../../../text/durations';
import type { Board } from '../../board';
import { STATUS, type AvrChip } from './registers';

/** To enter a handler, save the registers, restore them and return. */
const INTERRUPT_CYCLES = 40;

/** What other parts, old versions of avr-libc and CodeVision call a vector. */
const OTHER_NAMES: readonly (readonly [RegExp, string])[] = [
  [/^INT(\d)$/, 'SIG_INTERRUPT$1 EXT_INT$1_vect'],
  [/^PCINT(\d)$/, 'SIG_PIN_CHANGE$1 PC_INT$1_vect'],
  [/^TIMER(\d)_OVF$/, 'SIG_OVERFLOW$1'],
  [/^TIMER(\d)_COMP([AB]?)$/, 'SIG_OUTPUT_COMPARE$1$2'],
  [/^USART_RX$/, 'USART_RXC_vect USART0_RX_vect SIG_UART_RECV SIG_USART_RECV'],
  [/^USART_UDRE$/, 'USART0_UDRE_vect USART_DRE_vect SIG_UART_DATA SIG_USART_DATA'],
  [/^ADC$/, 'SIG_ADC'],
  [/^TWI$/, 'SIG_2WIRE_SERIAL'],
];

/** Finds, once it is first asked for, the program's handler of the first of these vectors that has one. */
export function handlerFinder(board: Board, chip: AvrChip | undefined, ...vectors: string[]): () => Invoke | null {
  let handler: Invoke | null | undefined;
  const find = (vector: string): Invoke | undefined => {
    const others = OTHER_NAMES.flatMap(([name, it]) => (name.test(vector) ? vector.replace(name, it).split(' ') : []));
    const named = [`${vector}_vect`, ...others].map((name) => board.program.linker.find(name)).find(Boolean);
    return named ?? (chip && numberedHandler(board, chip, vector));
  };
  return () => (handler === undefined ? (handler = vectors.map(find).find(Boolean) ?? null) : handler);
}

/** A program without avr-libc's headers names a handler by its number, which depends on the part. */
function numberedHandler({ program, inputs, machine }: Board, chip: AvrChip, vector: string): Invoke | undefined {
  const number = new RegExp(String.raw`\b${vector}=(\d+)`).exec(chip.part.vectors)?.[1];
  const handler = number === undefined ? undefined : program.linker.find(`__vector_${number}`);
  if (handler && chip.isAssumed) {
    const name = `ATmega${chip.number}`;
    const explanation = `The interrupt vectors are taken to have the numbers of an ${name}. A comment that names the chip sets another.`;
    inputs.assume('vectors', name, explanation, machine.at);
  }
  return handler;
}

export interface Interrupt {
  readonly handler: () => Invoke | null;
  /** When the peripheral asks for it. */
  dueAt(): number;
  /** What the chip does as it enters the handler. */
  take(): void;
}

export function addInterrupts(board: Board, ...interrupts: Interrupt[]): void {
  const { registers, machine } = board;
  machine.addEventSource({
    nextAt: () =>
      registers.held(STATUS) & 0x80 ? interrupts.reduce((next, it) => Math.min(next, it.dueAt()), Infinity) : Infinity,
    fire() {
      for (const interrupt of interrupts) {
        if (interrupt.dueAt() > machine.now) continue;
        const status = registers.held(STATUS);
        interrupt.take();
        machine.now += Math.round((INTERRUPT_CYCLES * SECOND) / board.hertz);
        interrupt.handler()?.([]);
        // A `cli()` in a handler lasts only until it returns.
        registers.hold(STATUS, status);
      }
    },
  });
}
