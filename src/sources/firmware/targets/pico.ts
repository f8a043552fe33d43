import { ARM_MODEL } from '../../../c/data-model';
import type { Family, Model } from '../model';
import { ALARMS } from './alarms';
import { includesAny } from './clues';
import { POSIX, SDK_BASICS } from './common';
import { Port } from './ports';
import { rtos } from './rtos';

const SDK: Model = {
  macros: `
    #define bi_decl(...)
    #define count_of(array) (sizeof(array) / sizeof((array)[0]))
    #define i2c0 0
    #define i2c1 1
    #define i2c_default i2c0
    #define PICO_DEFAULT_I2C_SDA_PIN 4
    #define PICO_DEFAULT_I2C_SCL_PIN 5
    #define PICO_DEFAULT_LED_PIN 25
    #define PICO_ERROR_GENERIC (-1)
    #define GPIO_OUT 1
    #define GPIO_IN 0`,
  code: `
    typedef uint64_t absolute_time_t; struct i2c_inst_t {};
    void gpio_put_masked(uint32_t mask, uint32_t value); uint32_t __read_pins(uint32_t mask); void gpio_set_dir_masked(uint32_t mask, uint32_t value); void __pull_up(uint32_t mask);
    void gpio_put(uint pin, bool level) { gpio_put_masked(1u << pin, (uint32_t)level << pin); }
    void gpio_put_all(uint32_t value) { gpio_put_masked(-1, value); }
    void gpio_set_mask(uint32_t mask) { gpio_put_masked(mask, -1); } void gpio_clr_mask(uint32_t mask) { gpio_put_masked(mask, 0); }
    bool gpio_get(uint pin) { return __read_pins(1u << pin); } uint32_t gpio_get_all() { return __read_pins(-1); }
    void gpio_set_dir(uint pin, bool isOutput) { gpio_set_dir_masked(1u << pin, isOutput ? -1 : 0); }
    void gpio_set_dir_out_masked(uint32_t mask) { gpio_set_dir_masked(mask, -1); } void gpio_set_dir_in_masked(uint32_t mask) { gpio_set_dir_masked(mask, 0); }
    void gpio_pull_up(uint pin) { __pull_up(1u << pin); }
    void gpio_init(uint) {} void gpio_init_mask(uint) {} void gpio_set_function(...) {} bool stdio_init_all() { return true; } void tight_loop_contents() {}
    ${['sleep_us', 'busy_wait_us', 'busy_wait_us_32'].map((name) => `void ${name}(uint64_t us) { __wait_ns(us * 1e3); }`).join(' ')}
    void sleep_ms(uint32_t ms) { __wait_ns(ms * 1e6); } void busy_wait_ms(uint32_t ms) { sleep_ms(ms); }
    uint64_t time_us_64() { return __ticks(1e3); } uint32_t time_us_32() { return time_us_64(); } uint64_t get_absolute_time() { return time_us_64(); }
    uint32_t to_ms_since_boot(uint64_t us) { return us / 1000; }
    int64_t absolute_time_diff_us(uint64_t from, uint64_t to) { return to - from; } uint64_t to_us_since_boot(uint64_t us) { return us; }
    uint64_t make_timeout_time_ms(uint32_t ms) { return time_us_64() + ms * 1000ULL; } bool time_reached(uint64_t us) { return time_us_64() >= us; }
    struct repeating_timer { bool (*callback)(repeating_timer *); void *user_data; }; typedef repeating_timer repeating_timer_t;
    bool cancel_repeating_timer(repeating_timer *timer) { __every((uint32_t)timer, 0, 0, 0); return true; }
    void __repeat(void *given) { repeating_timer *timer = (repeating_timer *)given; if (!timer->callback(timer)) cancel_repeating_timer(timer); }
    bool add_repeating_timer_us(int64_t us, bool (*callback)(repeating_timer *), void *data, repeating_timer *timer) {
      timer->callback = callback; timer->user_data = data; __every((uint32_t)timer, (us < 0 ? -us : us) * 1e3, __repeat, timer); return true;
    }
    bool add_repeating_timer_ms(int32_t ms, bool (*callback)(repeating_timer *), void *data, repeating_timer *timer) { return add_repeating_timer_us(ms * 1000LL, callback, data, timer); }
    uint i2c_init(void *, uint hertz) { __i2c_clock(hertz); return hertz; }
    ${['i2c_write_blocking', 'i2c_write_timeout_us'].map((name) => `int ${name}(void *, uint8_t address, const void *bytes, size_t count, ...) { __i2c_write(address, bytes, count); return count; }`).join(' ')}
    int i2c_read_blocking(void *, uint8_t address, void *bytes, size_t count, ...) { __i2c_read(address, bytes, count); return count; }
    uint __channel; void adc_select_input(uint channel) { __channel = channel; } uint16_t adc_read() { return __analog(__channel, 4095); }`,
  setUpNames: /^(GPIO_FUNC_|adc_(gpio_)?init$|i2c_deinit$|setup_default_uart$)/,
  install(board) {
    const port = new Port(board, 'GP', 30);
    return {
      gpio_put_masked: (mask, value) => port.write(value, mask | 0),
      gpio_set_dir_masked: (mask, value) => port.direct(value, mask),
      __read_pins: (mask) => port.read(mask),
      __pull_up: (mask) => port.pullUp(-1, mask),
    };
  },
};

export const PICO: Family = {
  vendorFiles: /^(pico|hardware)\/|^pico\.h$/,
  recognise: (clues) =>
    includesAny(clues, PICO.vendorFiles)
      ? {
          name: 'Raspberry Pi Pico',
          dataModel: ARM_MODEL,
          models: [SDK_BASICS, ALARMS, POSIX, SDK, rtos(1)],
          hertz: 125e6,
          slowestHertz: 125e6,
          hasFixedClock: true,
          clocksPerCycle: 1,
          wordBytes: 4,
          delayCalls: { milliseconds: 'sleep_ms(#)', microseconds: 'sleep_us(#)' },
        }
      : undefined,
};
