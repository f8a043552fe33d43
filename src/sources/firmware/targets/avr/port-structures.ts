import type { Board } from '../../board';
import { constantsIn, type Clues, type Model } from '../../model';
import { definesMacro } from '../../project/scan';
import { codeOf } from '../clues';
import { Port } from '../ports';
import { addInterrupts, handlerFinder } from './interrupts';
import { STATUS } from './registers';

const PORTS = [...'ABCDEFG'];
// The chips have these elsewhere, where our RAM lies.
const [PORT_BASE, PORT_SIZE, VIRTUAL_BASE, TWI_BASE] = [0x100, 0x20, 0x60, 0x80];
const TWI = {
  control: TWI_BASE,
  command: TWI_BASE + 1,
  status: TWI_BASE + 2,
  address: TWI_BASE + 3,
  data: TWI_BASE + 4,
};
const [READ_DONE, WRITE_DONE, BUS_IDLE, BUS_OWNED] = [0x80, 0x40, 1, 2];
const CONSTANTS = constantsIn(
  `TWI_RIF_bm=${READ_DONE} TWI_WIF_bm=${WRITE_DONE} TWI_RIEN_bm=128 TWI_WIEN_bm=64 TWI_RIEN_bp=7 TWI_WIEN_bp=6 TWI_RXACK_bm=16 TWI_ARBLOST_bm=8 TWI_BUSERR_bm=4
  TWI_BUSSTATE_gm=3 TWI_BUSSTATE_IDLE_gc=${BUS_IDLE} TWI_BUSSTATE_OWNER_gc=${BUS_OWNED} TWI_BUSSTATE_BUSY_gc=3 TWI_MCMD_RECVTRANS_gc=2 TWI_MCMD_STOP_gc=3 PORT_PULLUPEN_bm=8 PORT_PULLUPEN_bp=3`,
);

function installPort(board: Board, letter: string, index: number): void {
  const { registers } = board;
  const port = new Port(board, `P${letter}`, 8);
  const [base, virtual] = [PORT_BASE + PORT_SIZE * index, VIRTUAL_BASE + 4 * index];
  port.map({ direction: base, output: base + 4, set: base + 5, clear: base + 6, toggle: base + 7, input: base + 8 }, 1);
  port.map({ direction: virtual, output: virtual + 1, input: virtual + 2 }, 1);
  const direct = (outputs: number): void => void registers.write(base, 1, outputs);
  registers.define(base + 1, 1, { read: () => 0, write: (bits) => direct(registers.held(base) | bits) });
  registers.define(base + 2, 1, { read: () => 0, write: (bits) => direct(registers.held(base) & ~bits) });
  for (let bit = 0; bit < 8; bit++)
    registers.define(base + 16 + bit, 1, { write: (value) => port.pullUp(value & 8 ? -1 : 0, 1 << bit) });
}

function installTwi(board: Board): void {
  const { registers, machine, i2c } = board;
  let status = BUS_IDLE;
  let isNew = false;
  const finish = (next: number): void => {
    status = next;
    isNew = next !== BUS_IDLE;
    machine.reschedule();
  };
  const send = (byte: number, reads: boolean): void => {
    i2c.send(byte);
    finish(BUS_OWNED | (reads ? READ_DONE : WRITE_DONE));
  };
  registers.define(TWI.status, 1, { read: () => status });
  registers.define(TWI.address, 1, { write: (byte) => (i2c.start(), send(byte, (byte & 1) === 1)) });
  registers.define(TWI.data, 1, { read: () => i2c.receive(), write: (byte) => send(byte, false) });
  registers.define(TWI.command, 1, {
    read: (_, held) => held & ~3,
    write: (value) => ((value & 3) === 3 ? (i2c.stop(), finish(BUS_IDLE)) : (value & 3) === 2 && finish(status)),
  });
  addInterrupts(board, {
    handler: handlerFinder(board, undefined, 'TWI0_TWIM'),
    dueAt: () => (isNew && registers.held(TWI.control) & status & ~3 ? 0 : Infinity),
    take: () => (isNew = false),
  });
}

export function usesPortStructures(clues: Clues): boolean {
  const code = codeOf(clues);
  // Drivers for the older parts often have a PORTA_DIR of their own.
  const names = code.match(/\bV?PORT[A-G][._](DIR|OUT)(SET|CLR|TGL)?\b|\bTWI0\.M/g) ?? [];
  return [...new Set(names)].some((name) => name.includes('.') || !definesMacro(code, name));
}

/** The megaAVR 0, tinyAVR 0 to 2, AVR Dx and XMEGA, whose registers are members of structures, as in `PORTA.OUTSET`. */
export const PORT_STRUCTURES: Model = {
  macros: `
    #define TWI0 (*(TWI_t *)${TWI_BASE})
    ${PORTS.map((letter, index) => `#define PORT${letter} (*(PORT_t *)${PORT_BASE + PORT_SIZE * index})\n#define VPORT${letter} (*(VPORT_t *)${VIRTUAL_BASE + 4 * index})`).join('\n')}
    ${PORTS.flatMap((letter) => ['DIR', 'DIRSET', 'DIRCLR', 'OUT', 'OUTSET', 'OUTCLR', 'OUTTGL', 'IN'].map((name) => `#define PORT${letter}_${name} PORT${letter}.${name}`)).join('\n')}`,
  code: `
    typedef uint8_t register8_t;
    struct PORT_t { uint8_t DIR, DIRSET, DIRCLR, DIRTGL, OUT, OUTSET, OUTCLR, OUTTGL, IN, INTFLAGS, PORTCTRL, PINCONFIG, PINCTRLUPD, PINCTRLSET, PINCTRLCLR, reserved,
      PIN0CTRL, PIN1CTRL, PIN2CTRL, PIN3CTRL, PIN4CTRL, PIN5CTRL, PIN6CTRL, PIN7CTRL, unused[8]; };
    struct VPORT_t { uint8_t DIR, OUT, IN, INTFLAGS; };
    struct TWI_t : Unmodelled { uint8_t MCTRLA, MCTRLB, MSTATUS, MADDR, MDATA; };`,
  setUpNames: /_(b[mp]|g[cmp])$|^(_PROTECTED_WRITE|ccp_write_io)$/,
  predefined(name) {
    const [, bit, kind] = /^PIN([0-7])_b([mp])$/.exec(name) ?? [];
    if (bit) return { kind: 'constant', value: kind === 'm' ? 1 << Number(bit) : Number(bit) };
    return name === 'SREG' ? { kind: 'register', address: STATUS, bits: 8 } : CONSTANTS(name);
  },
  install(board) {
    board.registers.addRange(0x20, 0x200, 1);
    board.registers.define(STATUS, 1, { write: () => board.machine.reschedule() });
    PORTS.forEach((letter, index) => installPort(board, letter, index));
    installTwi(board);
  },
};
