import { ARM_MODEL } from '../../../c/data-model';
import { BUILT_IN_DRIVER } from '../displays/built-in';
import type { Family, Model } from '../model';
import { includesAny } from './clues';
import { POSIX, SDK_BASICS } from './common';
import { numberedPins } from './ports';

const SDK: Model = {
  macros: ['LOW 0', 'HIGH 1', 'INPUT 0', 'OUTPUT 1', 'PUD_UP 2', 'TRUE 1', 'FALSE 0', 'I2C_SLAVE 0x703']
    .map((it) => `#define ${it}`)
    .join('\n'),
  code: `
    int wiringPiSetup() { return 0; } int wiringPiSetupGpio() { return 0; } int wiringPiSetupPhys() { return 0; } int wiringPiSetupSys() { return 0; }
    void pinMode(int, int); void pullUpDnControl(int, int); void digitalWrite(int, int); int digitalRead(int); int pcf8574Setup(int firstPin, int address);
    void delay(unsigned ms) { __wait_ns(ms * 1e6); } void delayMicroseconds(unsigned us) { __wait_ns(us * 1e3); }
    unsigned millis() { return __ticks(1e6); } unsigned micros() { return __ticks(1e3); }
    int wiringPiI2CSetup(int address) { return address; }
    int wiringPiI2CWrite(int device, uint8_t byte) { __i2c_write(device, &byte, 1); return 0; }
    int wiringPiI2CWriteReg8(int device, uint8_t place, uint8_t byte) { uint8_t bytes[] = {place, byte}; __i2c_write(device, bytes, 2); return 0; }
    int wiringPiI2CRead(int device) { uint8_t byte; __i2c_read(device, &byte, 1); return byte; }
    int wiringPiI2CReadReg8(int device, uint8_t place) { wiringPiI2CWrite(device, place); return wiringPiI2CRead(device); }
    int __device; int open(...) { return 3; } int close(int) { return 0; }
    int ioctl(int, int request, int address) { if (request == 0x703) __device = address; return 0; }
    int write(int, const void *bytes, size_t count) { __i2c_write(__device, bytes, count); return count; }`,
  setUpNames: /^(PUD_(OFF|DOWN)|O_RDWR)$/,
  install(board) {
    const { write, read, setOutput, setPullUp } = numberedPins(board, 'GPIO');
    const expanders: { first: number; address: number; port: number }[] = [];
    return {
      pinMode: setOutput,
      pullUpDnControl: (pin, mode) => setPullUp(pin, Number(mode === 2)),
      digitalRead: read,
      pcf8574Setup: (first, address) => expanders.push({ first, address, port: 0 }) > 0,
      digitalWrite(pin, level) {
        const expander = expanders.find(({ first }) => pin >= first && pin < first + 8);
        if (!expander) return (board.spendCycles(100), write(pin, level));
        expander.port =
          (expander.port & ~(1 << (pin - expander.first))) | (Number(level !== 0) << (pin - expander.first));
        return void board.i2c.write(expander.address, [expander.port]);
      },
    };
  },
};

/** The LCD library that comes with wiringPi. It wraps text from row to row. */
const LCD_CALLS: Model = {
  headers: /^lcd\.h$/,
  replaces: /Gordon Henderson/,
  code: `
    int __rows, __columns, __row, __column, __control = 0x0C;
    int lcdInit(int rows, int columns, ...) { __lcd_start(__columns = columns, __rows = rows); return 0; }
    void lcdPosition(int, int column, int row) { if (column >= 0 && column <= __columns && row >= 0 && row <= __rows) __lcd_move(__column = column, __row = row); }
    void lcdSendCommand(int, uint8_t byte) { __lcd_command(byte); }
    void lcdHome(int) { __lcd_command(2); __row = __column = 0; } void lcdClear(int) { __lcd_command(1); lcdHome(0); }
    void __control_bit(int bit, bool on) { __lcd_command(__control = on ? __control | bit : __control & ~bit); }
    void lcdDisplay(int, int on) { __control_bit(4, on); } void lcdCursor(int, int on) { __control_bit(2, on); } void lcdCursorBlink(int, int on) { __control_bit(1, on); }
    void lcdCharDef(int, int slot, uint8_t *rows) { __lcd_command(0x40 | (slot & 7) << 3); for (int row = 0; row < 8; row++) __lcd_send(rows[row]); }
    void lcdPutchar(int, uint8_t byte) { __lcd_write(byte); if (++__column == __columns) lcdPosition(0, 0, (__row + 1) % __rows); }
    void lcdPuts(int, const char *text) { while (*text) lcdPutchar(0, *text++); }
    void lcdPrintf(int, const char *format, ...) { char text[1024]; vsnprintf(text, sizeof text, format, __variadic); lcdPuts(0, text); }`,
};

export const WIRING_PI: Family = {
  vendorFiles: /^(wiring(Pi\w*|Serial|Shift)|softPwm|softTone|linux\/[\w-]+)\.h$/,
  recognise: (clues) =>
    includesAny(clues, /^(wiringPi\w*|linux\/i2c-dev)\.h$/)
      ? {
          name: 'Raspberry Pi with wiringPi',
          dataModel: ARM_MODEL,
          models: [SDK_BASICS, POSIX, SDK, BUILT_IN_DRIVER, LCD_CALLS],
          hertz: 700e6,
          slowestHertz: 700e6,
          hasFixedClock: true,
          clocksPerCycle: 1,
          wordBytes: 4,
          delayCalls: { milliseconds: 'delay(#)', microseconds: 'delayMicroseconds(#)' },
        }
      : undefined,
};
