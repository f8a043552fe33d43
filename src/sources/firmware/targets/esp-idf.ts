import { ARM_MODEL } from '../../../c/data-model';
import type { Family, Model } from '../model';
import { ALARMS } from './alarms';
import { codeOf } from './clues';
import { POSIX, SDK_BASICS } from './common';
import { ESP_I2C } from './esp-i2c';
import { readConfiguration } from './kconfig';
import { Port, numberedPins } from './ports';
import { rtos, runWithTasks } from './rtos';

const GPIO_BASE = 0x3ff44000;
const GPIO_OFFSETS = { OUT: 4, OUT_W1TS: 8, OUT_W1TC: 12, OUT1: 16, OUT1_W1TS: 20, OUT1_W1TC: 24, IN: 60, IN1: 64 };

const SDK: Model = {
  macros: `
    ${[...'EWIDV'].map((level) => `#define ESP_LOG${level}(...) ((void)0)`).join('\n')}
    #define ESP_RETURN_ON_ERROR(call, ...) do { int __result = (call); if (__result) return __result; } while (0)
    #define ESP_GOTO_ON_ERROR(call, label, ...) do { if ((ret = (call))) goto label; } while (0)
    #define ESP_RETURN_ON_FALSE(condition, code, ...) do { if (!(condition)) return code; } while (0)
    #define ESP_GOTO_ON_FALSE(condition, code, label, ...) do { if (!(condition)) { ret = code; goto label; } } while (0)
    #define BIT(n) (1UL << (n))
    #define REG_READ(address) (*(volatile uint32_t *)(address))
    #define REG_WRITE(address, value) (REG_READ(address) = (value))
    #define READ_PERI_REG REG_READ
    #define WRITE_PERI_REG REG_WRITE
    #define GPIO (*(gpio_dev_t *)${GPIO_BASE})
    ${Object.entries(GPIO_OFFSETS)
      .map(([name, offset]) => `#define GPIO_${name}_REG ${GPIO_BASE + offset}`)
      .join('\n')}
    ${['ENABLE', 'ENABLE1'].flatMap((name) => ['', '_W1TS', '_W1TC'].map((role) => `#define GPIO_${name}${role}_REG ${GPIO_BASE + 32}`)).join('\n')}
    #define ESP_PLATFORM 1
    #define IRAM_ATTR`,
  code: `
    typedef int gpio_num_t;
    struct gpio_config_t : Unmodelled { uint64_t pin_bit_mask; int mode, pull_up_en; };
    union __HighPins { uint32_t val, data; };
    struct gpio_dev_t : Unmodelled { uint32_t bt_select, out, out_w1ts, out_w1tc; __HighPins out1, out1_w1ts, out1_w1tc; uint32_t unused[8], in; __HighPins in1; };
    struct esp_timer_create_args_t : Unmodelled { __Handler callback; void *arg; };
    typedef esp_timer_create_args_t *esp_timer_handle_t;
    int esp_timer_create(const esp_timer_create_args_t *setting, esp_timer_handle_t *timer) { *timer = new esp_timer_create_args_t(*setting); return 0; }
    int esp_timer_start_periodic(esp_timer_handle_t timer, uint64_t us) { __every((uint32_t)timer, us * 1e3, timer->callback, timer->arg); return 0; }
    int esp_timer_stop(esp_timer_handle_t timer) { return esp_timer_start_periodic(timer, 0); }
    int gpio_set_level(int pin, uint32_t level); int gpio_get_level(int pin); int gpio_pullup_en(int pin);
    int gpio_set_pull_mode(int pin, int mode) { return mode ? 0 : gpio_pullup_en(pin); }
    int gpio_config(gpio_config_t *setting) { for (int pin = 0; pin < 64; pin++) if (setting->pull_up_en && setting->pin_bit_mask >> pin & 1) gpio_pullup_en(pin); return 0; }
    int64_t esp_timer_get_time() { return __ticks(1e3); }`,
  setUpNames:
    /^(GPIO_(MODE|INTR|PULL\w+)_|(esp_rom_)?gpio_(pad_select_gpio|reset_pin|set_direction)$|nvs_flash_init$|esp_log_level_set$)/,
  predefined(name) {
    const number = /^GPIO_NUM_(\d+)$/.exec(name)?.[1];
    return number ? { kind: 'constant', value: Number(number) } : undefined;
  },
  install(board) {
    const { write, read, setPullUp } = numberedPins(board, 'GPIO');
    const low = new Port(board, 'GPIO', 32);
    const high = new Port(board, 'GPIO', 8, { firstNumber: 32 });
    const at = (name: keyof typeof GPIO_OFFSETS): number => GPIO_BASE + GPIO_OFFSETS[name];
    board.registers.addRange(0x3ff00000, 0x3ff80000, 4);
    low.map({ output: at('OUT'), set: at('OUT_W1TS'), clear: at('OUT_W1TC'), input: at('IN') }, 4);
    high.map({ output: at('OUT1'), set: at('OUT1_W1TS'), clear: at('OUT1_W1TC'), input: at('IN1') }, 4);
    return {
      gpio_set_level: (pin, level) => (board.spendCycles(40), write(pin, level)),
      gpio_get_level: read,
      gpio_pullup_en: setPullUp,
    };
  },
};

export const ESP_IDF: Family = {
  vendorFiles:
    /^(freertos|driver|rom|soc|hal|esp32\w*)\/|^(esp_\w+|sdkconfig|nvs_flash|FreeRTOS|task|semphr|queue)\.h$/,
  recognise(clues) {
    const code = codeOf(clues);
    if (!/\bapp_main\s*\(/.test(code) || /\bmain\s*\(/.test(code)) return undefined;
    const configuration = readConfiguration(clues.settings ?? []);
    const macros = [...configuration]
      .filter(([name]) => clues.text.includes(`CONFIG_${name}`))
      .map(([name, value]) => `#define CONFIG_${name} ${value}\n`);
    const tickHertz = Number(configuration.get('FREERTOS_HZ'));
    return {
      name: 'ESP-IDF',
      dataModel: ARM_MODEL,
      models: [
        SDK_BASICS,
        ALARMS,
        POSIX,
        ESP_I2C,
        SDK,
        rtos(tickHertz > 0 && 1000 % tickHertz === 0 ? 1000 / tickHertz : 10),
        { macros: macros.join('') },
      ],
      hertz: 160e6,
      slowestHertz: 80e6,
      hasFixedClock: true,
      clocksPerCycle: 1,
      wordBytes: 4,
      delayCalls: { milliseconds: 'esp_rom_delay_us(#000)', microseconds: 'esp_rom_delay_us(#)' },
      run: runWithTasks('app_main'),
    };
  },
};
