import { ARM_MODEL } from '../../../../c/data-model';
import { MICROSECOND } from '../../../../text/durations';
import { constantsIn, type Family, type Model } from '../../model';
import { ALARMS } from '../alarms';
import { includesAny } from '../clues';
import { SDK_BASICS } from '../common';
import { CORTEX_M } from '../cortex-m';
import { Counter } from '../counter';
import { rtos } from '../rtos';
import { configuredHertz, slowBusDivisor, usualHertz } from './clock';
import { LIBRARIES, SET_UP_NAMES } from './libraries';
import { OPENCM3 } from './opencm3';
import { installI2c, installTimer, onFirstTouch } from './peripherals';
import { LAYOUTS, PORTS, installPorts, type Layout } from './ports';

const I2C_BASES = [0x40005400, 0x40005800];
/** TIM1 to TIM17. Those from this address on are on the faster bus. */
const APB2_BASE = 0x40010000;
const TIMER_BASES = [
  0x40012c00, 0x40000000, 0x40000400, 0x40000800, 0x40000c00, 0x40001000, 0x40001400, 0x40013400, 0x40014c00,
  0x40015000, 0x40015400, 0x40001800, 0x40001c00, 0x40002000, 0x40014000, 0x40014400, 0x40014800,
];

const CONSTANTS =
  constantsIn(`HAL_OK=0 HAL_ERROR=1 HAL_BUSY=2 HAL_TIMEOUT=3 HAL_MAX_DELAY=0xFFFFFFFF RESET=0 SET=1 DISABLE=0 ENABLE=1 GPIO_PIN_RESET=0 GPIO_PIN_SET=1
  Bit_RESET=0 Bit_SET=1 GPIO_NOPULL=0 GPIO_PULLUP=1 GPIO_PULLDOWN=2 GPIO_MODE_INPUT=0 GPIO_MODE_OUTPUT_PP=1 GPIO_MODE_OUTPUT_OD=17 GPIO_PIN_All=0xFFFF GPIO_Pin_All=0xFFFF
  GPIO_Mode_IPU=0x48 GPIO_PuPd_UP=1 LL_GPIO_PULL_UP=1
  I2C_CR1_START=256 I2C_CR1_STOP=512 I2C_SR1_SB=1 I2C_SR1_ADDR=2 I2C_SR1_BTF=4 I2C_SR1_RXNE=64 I2C_SR1_TXE=128 I2C_SR2_BUSY=2 TIM_CR1_CEN=1 TIM_SR_UIF=1 TIM_DIER_UIE=1
  I2C_CR2_RD_WRN=1024 I2C_CR2_START=8192 I2C_CR2_NBYTES_Pos=16
  I2C_Direction_Transmitter=0 I2C_Direction_Receiver=1 HAL_I2C_STATE_READY=32 LL_I2C_GENERATE_START_WRITE=1 LL_I2C_GENERATE_START_READ=2`);

function model(layout: Layout, slowBus: number): Model {
  const pointers = (type: string, names: readonly string[], bases: readonly number[]): string =>
    names.map((name, index) => `#define ${name} ((${type} *)${bases[index]})`).join('\n');
  return {
    macros: `
      ${pointers(
        'GPIO_TypeDef',
        [...PORTS].map((port) => `GPIO${port}`),
        [...PORTS].map((_, index) => layout.bases[0] + 0x400 * index),
      )}
      ${pointers('I2C_TypeDef', ['I2C1', 'I2C2'], I2C_BASES)}
      ${pointers(
        'TIM_TypeDef',
        TIMER_BASES.map((_, index) => `TIM${index + 1}`),
        TIMER_BASES,
      )}
      ${[...PORTS].map((port, index) => `#define GPIO${port}_BASE ${layout.bases[0] + 0x400 * index}U`).join('\n')}
      #define HAL_I2C_Master_Transmit_IT HAL_I2C_Master_Transmit
      #define HAL_I2C_Master_Transmit_DMA HAL_I2C_Master_Transmit
      #define __HAL_TIM_SET_COUNTER(timer, count) __microseconds(1)
      #define __HAL_TIM_GET_COUNTER(timer) __microseconds(0)
      #define TIM_SetCounter __HAL_TIM_SET_COUNTER
      #define TIM_GetCounter __HAL_TIM_GET_COUNTER
      #define SET_BIT(register, bits) ((register) |= (bits))
      #define CLEAR_BIT(register, bits) ((register) &= ~(bits))
      #define READ_BIT(register, bits) ((register) & (bits))
      #define WRITE_REG(register, value) ((register) = (value))
      #define MODIFY_REG(register, clear, set) ((register) = ((register) & ~(clear)) | (set))
      #define UNUSED(it) (void)it
      #define assert_param(condition) ((void)0)`,
    code: `struct GPIO_TypeDef { uint32_t ${layout.fields} }; ${LIBRARIES}`,
    setUpNames: SET_UP_NAMES,
    predefined(name) {
      const [, kind, number] =
        /^(?:LL_)?GPIO(?:_|(?=\d))(PIN_|Pin_|[OI]DR_(?:[OI]DR?_?)?|BSRR_BS_?|BSRR_BR_?|BRR_BR_?|)(\d\d?)$/.exec(name) ??
        [];
      return number
        ? { kind: 'constant', value: 2 ** (Number(number) + (kind.startsWith('BSRR_BR') ? 16 : 0)) }
        : CONSTANTS(name);
    },
    install(board) {
      const { machine } = board;
      // The timers run at twice their bus's clock, if that is divided.
      const timerHertz = (base: number): number => board.hertz / (base < APB2_BASE ? Math.max(1, slowBus / 2) : 1);
      const portAt = installPorts(board, layout);
      onFirstTouch(board, (base) => {
        if (I2C_BASES.includes(base)) installI2c(board, base);
        if (!TIMER_BASES.includes(base)) return;
        const handlers = ['', '_UP', '_DAC'].map((kind) => `TIM${TIMER_BASES.indexOf(base) + 1}${kind}_IRQHandler`);
        installTimer(board, base, timerHertz(base), handlers);
      });
      const stopwatch = new Counter(machine);
      stopwatch.configure(MICROSECOND, 2 ** 32);
      return {
        __read_pins: (address, mask) => portAt(address)?.read(mask),
        __set_pins: (address, mask, isOutput, hasPullUp) => {
          if (isOutput) portAt(address)?.direct(-1, mask);
          else
            portAt(address)?.pins.forEach(
              (pin, bit) =>
                (mask >> bit) & 1 && Object.assign(pin, { isOutput: undefined, hasPullUp: hasPullUp !== 0 }),
            );
        },
        HAL_RCC_GetPCLK1Freq: () => board.hertz / slowBus,
        __timer_number: (base) => TIMER_BASES.indexOf(base) + 1,
        __timer_hertz: timerHertz,
        __microseconds: (restarts) => (restarts && stopwatch.set(0), stopwatch.read()),
      };
    },
  };
}

const CHIP_HEADERS = /^(libopencm3\/)?stm32/i;

export const STM32: Family = {
  vendorFiles:
    /^libopencm3\/|^(system_)?stm32\w*(?<!_it)\.[ch]$|^(core_cm\d\w*|cmsis_\w+|misc)\.[ch]$|^(syscalls|sysmem)\.c$/i,
  chipHeaders: CHIP_HEADERS,
  recognise(clues) {
    const { text } = clues;
    // A Tiva has registers at the same addresses.
    const isLike =
      /\bHAL_(GPIO|Delay|I2C)|\bGPIO[A-E]->(ODR|BSRR)|0x400210|0x400238/.test(text) && !/0x400FE[016]/i.test(text);
    if (!isLike && !includesAny(clues, CHIP_HEADERS)) return undefined;
    const isF1 = /stm32f1|(->|_)CR[LH]\b|0x4001(08|0C|10)0/i.test(text);
    const delayCalls = /\bHAL_/.test(text) ? { milliseconds: 'HAL_Delay(#)', microseconds: 'HAL_Delay(1)' } : undefined;
    const configured = configuredHertz(clues);
    return {
      name: 'STM32',
      dataModel: ARM_MODEL,
      models: [
        SDK_BASICS,
        ALARMS,
        CORTEX_M,
        model(isF1 ? LAYOUTS.f1 : LAYOUTS.later, slowBusDivisor(clues)),
        rtos(1),
        ...(includesAny(clues, /^libopencm3\//) ? [OPENCM3] : []),
      ],
      hertz: configured ?? usualHertz(clues),
      configuredHertz: configured,
      slowestHertz: 8e6,
      clocksPerCycle: 1,
      wordBytes: 4,
      delayCalls,
    };
  },
};
