import { ARM_MODEL } from '../../../c/data-model';
import { constantsIn, type Family, type Model } from '../model';
import { ALARMS } from './alarms';
import { codeOf, includesAny } from './clues';
import { SDK_BASICS } from './common';
import { CORTEX_M, SYSTICK } from './cortex-m';
import { Port } from './ports';
import { TIMER_POINTERS, TIVA_TIMERS } from './tiva-timers';

const PORTS = [...'ABCDEFGHJKLMNPQ'];
/** The first ports can also be reached over the older APB. */
const APB_BASES = [
  0x40004000, 0x40005000, 0x40006000, 0x40007000, 0x40024000, 0x40025000, 0x40026000, 0x40027000, 0x4003d000,
];
const ahbBase = (index: number): number => 0x40058000 + 0x1000 * index;
/** By the name that the headers give it, as `E` or `E_AHB`. */
const PORT_BASES: Readonly<Record<string, number>> = Object.fromEntries(
  PORTS.flatMap((letter, index) => [
    [letter, APB_BASES.at(index) ?? ahbBase(index)],
    [`${letter}_AHB`, ahbBase(index)],
  ]),
);
const OFFSETS: Readonly<Record<string, number>> = { DATA: 0x3fc, DIR: 0x400, PUR: 0x510 };
const SYSTICK_NAMES: Readonly<Record<string, number | undefined>> = {
  NVIC_ST_CTRL_R: SYSTICK.control,
  NVIC_ST_RELOAD_R: SYSTICK.reload,
  NVIC_ST_CURRENT_R: SYSTICK.current,
};
const CONSTANTS = constantsIn(
  'I2C_MASTER_CMD_SINGLE_SEND=7 I2C_MASTER_CMD_BURST_SEND_START=3 I2C_MASTER_CMD_BURST_SEND_CONT=1 I2C_MASTER_CMD_BURST_SEND_FINISH=5 GPIO_PIN_TYPE_STD_WPU=10',
);

const CHIP: Model = {
  macros: `
    #define HWREG(address) (*(volatile uint32_t *)(address))
    ${Object.entries(PORT_BASES)
      .map(
        ([port, base]) =>
          `#define GPIO${port} ((GPIOA_Type *)${base})\n#define GPIO_PORT${port}_BASE ${base}\n#define GPIO_PORT${port}_DATA_BITS_R ((volatile uint32_t *)${base})`,
      )
      .join('\n')}
    ${['GPIOPinWrite', 'GPIOPinRead', 'SysCtlDelay', 'SysCtlClockGet', 'SysCtlClockFreqSet'].flatMap((name) => ['ROM', 'MAP'].map((prefix) => `#define ${prefix}_${name} ${name}`)).join('\n')}`,
  code: `
    struct GPIOA_Type : Unmodelled { uint32_t DATA_Bits[255], DATA, DIR, reserved[67], PUR; };
    void GPIOPinWrite(uint32_t port, uint8_t pins, uint8_t value) { __cycles(8); ((uint32_t *)port)[pins] = value; }
    int32_t GPIOPinRead(uint32_t port, uint8_t pins) { return ((uint32_t *)port)[pins]; }
    void GPIOPinTypeGPIOOutput(uint32_t port, uint8_t pins) { ((GPIOA_Type *)port)->DIR |= pins; }
    void GPIOPinTypeGPIOInput(uint32_t port, uint8_t pins) { ((GPIOA_Type *)port)->DIR &= ~pins; }
    void GPIOPadConfigSet(uint32_t port, uint8_t pins, uint32_t, uint32_t type) { if (type == 10) ((GPIOA_Type *)port)->PUR |= pins; }
    void SysCtlDelay(uint32_t count) { __cycles(3 * count); } uint32_t SysCtlClockGet() { return SystemCoreClock; }
    uint32_t SysCtlClockFreqSet(uint32_t, uint32_t hertz) { return hertz; }
    uint32_t __loads[6]; __Handler __handlers[6];
    int __timer(uint32_t base) { return (base >> 12 & 15) % 6; }
    void TimerLoadSet(uint32_t base, uint32_t, uint32_t count) { __loads[__timer(base)] = count; }
    void TimerIntRegister(uint32_t base, uint32_t, void (*handler)()) { __handlers[__timer(base)] = (__Handler)handler; }
    void TimerIntClear(...) {} void TimerDisable(uint32_t base, uint32_t) { __every(base, 0, 0, 0); }
    void TimerEnable(uint32_t base, uint32_t) {
      double ns = (__loads[__timer(base)] + 1.0) * 1e9 / SystemCoreClock;
      if (__handlers[__timer(base)]) return __every(base, ns, __handlers[__timer(base)], 0);
      const char *usual[] = {"Timer%dIntHandler", "Timer%dAIntHandler", "Timer%dA_Handler", "TIMER%dA_Handler"};
      char name[20];
      for (const char *pattern : usual) if (sprintf(name, pattern, __timer(base)), __every_named(base, ns, name, 0)) return;
    }
    uint8_t __address, __byte;
    void I2CMasterSlaveAddrSet(uint32_t, uint8_t address, bool reads) { __address = address << 1 | reads; } void I2CMasterDataPut(uint32_t, uint8_t byte) { __byte = byte; }
    void I2CMasterControl(uint32_t, uint32_t command) { if (command & 2) { __i2c_start(); __i2c_send(__address); } if (!(__address & 1)) __i2c_send(__byte); if (command & 4) __i2c_stop(); }`,
  setUpNames:
    /^((ROM|MAP)_)?(SYSCTL_|SysCtl(ClockSet|Peripheral)|GPIO_(STRENGTH|PIN_TYPE)_|GPIOPin(Type|Configure)|INT_|Int\w*Enable|TIMER_|Timer(Configure|IntEnable))/,
  predefined(name) {
    const [, port, register] = /^GPIO_PORT([A-HJ-NPQ](?:_AHB)?)_(DATA|DIR|PUR)_R$/.exec(name) ?? [];
    const address = port ? PORT_BASES[port] + OFFSETS[register] : SYSTICK_NAMES[name];
    if (address) return { kind: 'register', address, bits: 32 };
    return /^GPIO_PIN_[0-7]$/.test(name) ? { kind: 'constant', value: 1 << Number(name.at(-1)) } : CONSTANTS(name);
  },
  install(board) {
    const { registers } = board;
    const ports = PORTS.map((letter) => new Port(board, `P${letter}`, 8));
    const buses = ports.flatMap((port, index) =>
      [ahbBase(index), ...APB_BASES.slice(index, index + 1)].map((base) => ({ port, base })),
    );
    for (const { port, base } of buses) {
      port.map({ direction: base + OFFSETS.DIR, pullUp: base + OFFSETS.PUR }, 4);
      // Bits 9 to 2 of the address say which pins an access reaches.
      registers.defineOnDemand((address) => {
        const mask = (address - base) >> 2;
        if (address < base || mask > 0xff) return;
        registers.define(base + 4 * mask, 4, {
          read: (toUpdate) => (toUpdate ? port.latch & mask : port.read(mask)),
          write: (value) => port.write(value, mask),
        });
      });
    }
  },
};

/** From the flags of `SysCtlClockSet`, or the clock that `SysCtlClockFreqSet` asks for. */
function configuredHertz(code: string): number | undefined {
  const asked = /SysCtlClockFreqSet\s*\([^;]*,\s*(\d+)\w*\s*\)\s*;/.exec(code);
  if (asked) return Number(asked[1]);
  const flags = /SysCtlClockSet\s*\(([^;]*)/.exec(code)?.[1] ?? '';
  const divisor = Number(/SYSDIV_(\d+(?:_5)?)/.exec(flags)?.[1].replace('_', '.'));
  const crystal = flags.includes('OSC_MAIN') ? Number(/XTAL_(\d+)MHZ/.exec(flags)?.[1]) * 1e6 : NaN;
  return (flags.includes('USE_PLL') ? 200e6 : crystal) / divisor || undefined;
}

const CHIP_HEADERS = /tm4c|lm4f|^driverlib\/|hw_memmap/i;

export const TIVA: Family = {
  vendorFiles:
    /^(driverlib|inc)\/(hw_\w+|tm4c\w+|lm4f\w+|gpio|sysctl|pin_map|rom\w*|interrupt|timer|uart|i2c|adc)\.[ch]$|^((system_)?(tm4c\w+|lm4f\w+)|sysctl)\.[ch]$/i,
  chipHeaders: CHIP_HEADERS,
  recognise(clues) {
    const { text } = clues;
    if (!includesAny(clues, CHIP_HEADERS) && !/GPIO_PORT[A-Q]_|0x400FE[016]/i.test(text)) return undefined;
    return {
      name: 'Tiva',
      dataModel: ARM_MODEL,
      models: [
        SDK_BASICS,
        ALARMS,
        CORTEX_M,
        CHIP,
        TIVA_TIMERS,
        ...(/\bTIMER[0-5]\s*->/.test(text) ? [TIMER_POINTERS] : []),
      ],
      hertz: 16e6,
      slowestHertz: 16e6,
      clocksPerCycle: 1,
      wordBytes: 4,
      configuredHertz: configuredHertz(codeOf(clues)),
    };
  },
};
