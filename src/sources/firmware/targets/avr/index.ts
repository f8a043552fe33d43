import { AVR_MODEL } from '../../../../c/data-model';
import type { Board } from '../../board';
import { eepromCells } from '../../eeprom';
import { constantsIn, type Family, type Model, type Target } from '../../model';
import { PROGRAM_MEMORY } from '../program-memory';
import { clockSetting, includesAny } from '../clues';
import { RAW_PORT, chipOf } from './chip-of';
import { forCodeVision, isCodeVision } from './codevision';
import { installAnalog, installEeprom, installPorts, installSerial, installTwi } from './peripherals';
import { installPinInterrupts } from './pin-interrupts';
import { PORT_STRUCTURES, usesPortStructures } from './port-structures';
import { STATUS, type AvrChip } from './registers';
import { installTimers } from './timers';

const MACROS = `
  #define __AVR__ 1
  #define __AVR 1
  #define __GNUC__ 7
  #define __GNUC_MINOR__ 3
  #define _BV(bit) (1 << (bit))
  #define bit_is_set(register, bit) ((register) & _BV(bit))
  #define bit_is_clear(register, bit) (!bit_is_set(register, bit))
  #define loop_until_bit_is_set(register, bit) do {} while (bit_is_clear(register, bit))
  #define loop_until_bit_is_clear(register, bit) do {} while (bit_is_set(register, bit))
  #define _SFR_MEM8(address) (*(volatile uint8_t *)(address))
  #define _SFR_IO8(address) _SFR_MEM8((address) + 0x20)
  #define _SFR_MEM_ADDR(register) ((uint16_t)&(register))
  #define _SFR_BYTE(register) (register)
  #define _MMIO_BYTE _SFR_MEM8
  #define ISR(vector, ...) void vector(void)
  #define SIGNAL ISR
  #define EMPTY_INTERRUPT(vector) ISR(vector) {}
  #define ATOMIC_BLOCK(kind) for (uint8_t __status = SREG, __once = (cli(), 1); __once; SREG = __status, __once = 0)
  #define EEMEM
  #define FDEV_SETUP_STREAM(put, get, flags) {put, get, 0}
  #define fdev_setup_stream(stream, writer, reader, flags) ((stream)->put = (writer))
  #define _NOP() __cycles(1)
  #define __builtin_avr_delay_cycles __cycles
  #define TW_STATUS (TWSR & 0xF8)
`;

const CODE = `
  void sei(); void cli(); void sleep();
  void sleep_mode() { sleep(); } void sleep_cpu() { sleep(); }
  void _delay_ms(float ms) { __wait_ns(ms * 1e6); } void _delay_us(float us) { __wait_ns(us * 1e3); }
  void _delay_loop_1(uint8_t count) { __cycles(3UL * (count ? count : 256)); } void _delay_loop_2(uint16_t count) { __cycles(4 * (count ? count : 65536UL)); }
  void delay_ms(unsigned ms) { _delay_ms(ms); } void delay_us(unsigned us) { _delay_us(us); }
  FILE *fdevopen(int (*put)(char, FILE *), int (*get)(FILE *)) { FILE *stream = new FILE{put, get}; if (!stdout) stdout = stream; return stream; }
  uint8_t *__eeprom(const void *address, bool isRead);
  void eeprom_read_block(void *to, const void *from, size_t count) { while (count--) ((uint8_t *)to)[count] = *__eeprom((char *)from + count, true); }
  void eeprom_write_block(const void *from, void *to, size_t count) { while (count--) *__eeprom((char *)to + count, false) = ((uint8_t *)from)[count]; }
  void eeprom_update_block(const void *from, void *to, size_t count) { eeprom_write_block(from, to, count); }
  ${Object.entries({ byte: 'uint8_t', word: 'uint16_t', dword: 'uint32_t', float: 'float' })
    .map(
      ([
        name,
        type,
      ]) => `${type} eeprom_read_${name}(const void *from) { ${type} value; eeprom_read_block(&value, from, sizeof value); return value; }
      ${['write', 'update'].map((verb) => `void eeprom_${verb}_${name}(void *to, ${type} value) { eeprom_write_block(&value, to, sizeof value); }`).join(' ')}`,
    )
    .join('\n')}
  bool eeprom_is_ready() { return true; }`;

const TWI_CONSTANTS = constantsIn(
  'TW_START=8 TW_REP_START=16 TW_MT_SLA_ACK=24 TW_MT_SLA_NACK=32 TW_MT_DATA_ACK=40 TW_MT_DATA_NACK=48 TW_MT_ARB_LOST=56 TW_MR_SLA_ACK=64 TW_MR_SLA_NACK=72 TW_MR_DATA_ACK=80 TW_MR_DATA_NACK=88 TW_STATUS_MASK=248 TW_READ=1 TW_WRITE=0',
);

/** avr-libc on one kind of chip. */
function withLibrary(chip: Model): Model {
  return {
    ...chip,
    macros: MACROS + (chip.macros ?? ''),
    code: CODE + (chip.code ?? ''),
    install(board) {
      const { registers, machine } = board;
      const eeprom = eepromCells(board);
      chip.install?.(board);
      return {
        sei: () => void registers.write(STATUS, 1, registers.held(STATUS) | 0x80),
        cli: () => void registers.write(STATUS, 1, registers.held(STATUS) & 0x7f),
        sleep: () => board.sleep(),
        // A variable in EEMEM is an ordinary one here, and holds its own value.
        __eeprom: (address, isRead) => (machine.memory.isRam(address, 1) ? address : eeprom(address, isRead !== 0)),
      };
    },
  };
}

/** avr-libc and the registers of an ATmega. */
export function avrModel(chip: AvrChip, nameOfPin = (port: string, bit: number): string => `P${port}${bit}`): Model {
  const install = (board: Board): void => {
    board.registers.addRange(0x20, 0x200, 1);
    installPorts(board, chip, nameOfPin);
    installPinInterrupts(board, chip, nameOfPin);
    board.registers.hold(STATUS, board.target.isArduino ? 0x80 : 0);
    for (const add of [installTimers, installTwi, installAnalog, installSerial, installEeprom]) add(board, chip);
  };
  return withLibrary({ predefined: (name) => chip.predefined(name) ?? TWI_CONSTANTS(name), install });
}

const TARGET_NAMES = { classic: 'AVR (ATmega8, 16, 32)', largeClassic: 'AVR (ATmega64, 128)', modern: 'AVR' };
const BUILT_CLOCK = /^[^#\n]*(?:f_?cpu|CPUClock)\s*[:?]?=\s*(\d+)/im;

export const AVR: Family = {
  vendorFiles:
    /^avr\/|^(util|compat)\/(delay\w*|twi|atomic|setbaud|crc16|parity|deprecated|ina90)\.h$|^(io|pgmspace|mega\d+\w*|tiny\d+\w*|iom\d+\w*)\.h$/i,
  chipHeaders: /^avr\/|^(mega|tiny)\d+\w*\.h$/i,
  recognise(clues) {
    if (
      !includesAny(clues, AVR.vendorFiles) &&
      !/\bDDR[A-D]\b/.test(clues.text) &&
      !new RegExp(RAW_PORT).test(clues.text)
    )
      return undefined;
    const { chip, macro } = chipOf(clues);
    const builtHertz = clockSetting(clues, BUILT_CLOCK);
    const target: Target = {
      name: TARGET_NAMES[chip.generation],
      dataModel: AVR_MODEL,
      models: [
        usesPortStructures(clues) ? withLibrary(PORT_STRUCTURES) : avrModel(chip),
        PROGRAM_MEMORY,
        { macros: `#define ${macro} 1` },
      ],
      hertz: builtHertz ?? (chip.generation === 'classic' ? 8e6 : 16e6),
      configuredHertz: builtHertz,
      slowestHertz: 1e6,
      clockMacros: ['F_CPU'],
      clocksPerCycle: 1,
      wordBytes: 1,
      printsFloats: false,
      delayCalls: { milliseconds: '_delay_ms(#)', microseconds: '_delay_us(#)' },
    };
    return isCodeVision(clues) ? forCodeVision(target) : target;
  },
};
