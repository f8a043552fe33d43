import type { Native } from '../../../c/interpreter/host';
import { BIT, OPCODE } from '../../../lcd/instructions';
import { AIP31068_ADDRESS, USUAL_ADDRESS } from '../../wiring/backpacks';
import type { Board } from '../board';
import { STANDARD_I2C_HZ } from '../i2c';
import { constantsIn, type Model } from '../model';
import { Display, type Flavour } from './display';
import {
  GROVE_RGB_LCD,
  HD44780_I2C_EXPANDER,
  LIQUID_CRYSTAL_I2C,
  LIQUID_CRYSTAL_PCF8574,
  NEW_LIQUID_CRYSTAL,
  PLAIN_I2C,
  liquidCrystal,
  plainDriver,
} from './flavours';

/** The libraries on I2C. Each class passes one of these names to `attach`. */
const FLAVOURS = Object.entries({
  __johnrickman: LIQUID_CRYSTAL_I2C,
  __fmalpartida: NEW_LIQUID_CRYSTAL,
  __pcf8574: LIQUID_CRYSTAL_PCF8574,
  __hd44780: HD44780_I2C_EXPANDER,
  __grove: GROVE_RGB_LCD,
  __plain_dark: plainDriver(PLAIN_I2C, false),
  __plain_lit: plainDriver(PLAIN_I2C, true),
});
/** What an AVR's I2C runs at until Wire is started. */
const UNSTARTED_WIRE_HZ = 1_000_000;

const METHODS = `
  enum { ${FLAVOURS.map(([name]) => name).join(', ')} };
  struct LCD : Print {
    int number;
    void attach(int flavour, int address); void attachPins(int width, bool hasReadLine); void start(uint8_t columns, uint8_t rows, uint8_t font);
    void clear(); void home(); void setCursor(uint8_t column, uint8_t row); void command(uint8_t);
    void display(); void noDisplay(); void cursor(); void noCursor(); void blink(); void noBlink();
    void scrollDisplayLeft(); void scrollDisplayRight(); void leftToRight(); void rightToLeft(); void autoscroll(); void noAutoscroll();
    void createChar(uint8_t slot, const uint8_t *rows); void setRowOffsets(int, int, int, int);
    void setBacklight(uint8_t); bool getBacklight(); void setWrap(bool);
    size_t write(uint8_t);
    using Print::write;
    size_t endLine();
    int begin(uint8_t columns, uint8_t rows, uint8_t font = 0) { start(columns, rows, font); return 0; }
    void backlight() { setBacklight(1); }
    void noBacklight() { setBacklight(0); }
    void on() { display(); backlight(); }
    void off() { noBacklight(); noDisplay(); }
    void printLeft() { leftToRight(); } void printRight() { rightToLeft(); }
    void moveCursorLeft() { command(0x10); }
    void moveCursorRight() { command(0x14); }
  };`;

const CLASSES = `
  struct LiquidCrystal : LCD {
    LiquidCrystal(int, int, int, int, int, int) { attachPins(4, false); }
    LiquidCrystal(int, int, int, int, int, int, int) { attachPins(4, true); }
    LiquidCrystal(int, int, int, int, int, int, int, int, int, int) { attachPins(8, false); }
    LiquidCrystal(int, int, int, int, int, int, int, int, int, int, int) { attachPins(8, true); }
    LiquidCrystal(int, int, int, int, int, int, int, int) { attachPins(4, false); }
    LiquidCrystal(uint8_t address) { attach(__plain_lit, 0x20 + address); }
    LiquidCrystal(int, int, int) { attach(__plain_lit, 0); }
  };
  typedef LiquidCrystal Adafruit_LiquidCrystal, LiquidCrystalFast;

  struct LiquidCrystal_I2C : LCD {
    uint8_t columns = 16, rows = 2, font = 0;
    LiquidCrystal_I2C(uint8_t address, uint8_t columns, uint8_t rows, uint8_t font = 0) : columns(columns), rows(rows), font(font) { attach(__johnrickman, address); }
    LiquidCrystal_I2C(uint8_t address = 0x27) { attach(__fmalpartida, address); }
    LiquidCrystal_I2C(uint8_t address, int, int, int, int, int, int, int, int = 0, int = 0, int = 0) { attach(__fmalpartida, address); }
    void lightAtFirst(); void startWithoutWire(uint8_t columns, uint8_t rows, uint8_t font);
    void init(int = 0, int = 0) { Wire.begin(); start(columns, rows, font); }
    void oled_init() { init(); }
    bool begin() { lightAtFirst(); init(); return true; }
    // The forks for the ESP boards take the pins of I2C here, and no module has such a size.
    bool begin(uint8_t first, uint8_t second, uint8_t font = 0, ...) {
      if (sizeof(int) > 2 && (first < 8 || second > 4)) return begin();
      startWithoutWire(first, second, font);
      return true;
    }
    void setBacklightPin(uint8_t, int = 0) {}
    void setContrast(uint8_t) {} void setDelay(int, int) {} int status() { return 0; }
    void blink_on() { blink(); } void blink_off() { noBlink(); } void cursor_on() { cursor(); } void cursor_off() { noCursor(); }
    void load_custom_character(uint8_t slot, uint8_t *dots) { createChar(slot, dots); }
    void printstr(const char *text) { print(text); }
  };

  typedef LiquidCrystal_I2C LiquidCrystal_I2C_Hangul;

  struct LiquidCrystal_PCF8574 : LCD {
    LiquidCrystal_PCF8574(uint8_t address = 0x27, ...) { attach(__pcf8574, address); }
    void begin(uint8_t columns, uint8_t rows, TwoWire & = Wire) { start(columns, rows, 0); }
    void createChar_P(uint8_t slot, const uint8_t *dots) { createChar(slot, dots); }
    bool isConnected() { return true; }
  };

  struct hd44780 : LCD {
    int lineWrap() { setWrap(true); return 0; }
    int noLineWrap() { setWrap(false); return 0; }
    void setExecTimes(uint32_t, uint32_t) {}
    static void fatalError(int) { for (;;); }
  };
  struct hd44780_I2Cexp : hd44780 { hd44780_I2Cexp(uint8_t address = 0x27, ...) { attach(__hd44780, address); } };
  struct hd44780_pinIO : hd44780 { hd44780_pinIO(...) { attachPins(4, false); } };

  struct rgb_lcd : LCD {
    rgb_lcd() { attach(__grove, ${AIP31068_ADDRESS}); }
    void setRGB(uint8_t red, uint8_t green, uint8_t blue) { setBacklight(red || green || blue); }
    void setColor(uint8_t) { backlight(); } void setColorWhite() { backlight(); } void setColorAll() { noBacklight(); }
    void setPWM(uint8_t, uint8_t) {} void blinkLED() {} void noBlinkLED() {}
  };

  struct LCD_I2C : LCD {
    uint8_t columns, rows;
    LCD_I2C(uint8_t address, uint8_t columns = 16, uint8_t rows = 2) : columns(columns), rows(rows) { attach(__plain_dark, address); }
    void begin(...) { start(columns, rows, 0); }
  };
  struct Adafruit_RGBLCDShield : LCD { Adafruit_RGBLCDShield() { attach(__plain_lit, 0x20); } uint8_t readButtons(); };`;

function install(board: Board): Record<string, Native> {
  const { machine, i2c, inputs, target } = board;
  const displays: Display[] = [];
  const intLayout = board.program.types.int;
  const [load, store] = [machine.reader(intLayout), machine.writer(intLayout)];
  const numberAt = (self: number): number => self + board.program.offsetOfField('LCD', 'number');
  const add = (self: number, flavour: Flavour): Display => {
    store(numberAt(self), displays.push(new Display(board, flavour)));
    return displays[displays.length - 1];
  };
  const displayAt = (self: number): Display => {
    const display = displays[Number(load(numberAt(self))) - 1] as Display | undefined;
    if (!display)
      throw machine.stop('out-of-bounds', 'it uses a display that has not been constructed, or no longer exists.');
    return display;
  };
  const methods: Record<string, (display: Display, ...operands: number[]) => number | boolean | void> = {
    start: (display, columns, rows, font) => display.begin(columns, rows, font !== 0),
    clear: (display) => display.clear(),
    home: (display) => display.home(),
    setCursor: (display, column, row) => display.setCursor(column, row),
    command: (display, byte) => display.command(byte),
    scrollDisplayLeft: (display) => display.command(OPCODE.shift | BIT.SC),
    scrollDisplayRight: (display) => display.command(OPCODE.shift | BIT.SC | BIT.RL),
    createChar: (display, slot, rows) => display.createChar(slot, [...machine.readBytes(rows, 8)]),
    setRowOffsets: (display, ...offsets) => void (display.rowOffsets = offsets),
    setBacklight: (display, level) => display.setBacklight(level !== 0),
    getBacklight: (display) => display.hasBacklight,
    setWrap: (display, on) => void (display.wrapsLines = on !== 0),
    write: (display, byte) => (display.write(byte, 'text'), 1),
    endLine: (display) => ([0x0d, 0x0a].forEach((byte) => display.write(byte, 'control')), 2),
    display: (display) => display.setControl(BIT.D, true),
    noDisplay: (display) => display.setControl(BIT.D, false),
    cursor: (display) => display.setControl(BIT.C, true),
    noCursor: (display) => display.setControl(BIT.C, false),
    blink: (display) => display.setControl(BIT.B, true),
    noBlink: (display) => display.setControl(BIT.B, false),
    leftToRight: (display) => display.setEntry(BIT.ID, true),
    rightToLeft: (display) => display.setEntry(BIT.ID, false),
    autoscroll: (display) => display.setEntry(BIT.S, true),
    noAutoscroll: (display) => display.setEntry(BIT.S, false),
  };
  return {
    ...Object.fromEntries(
      Object.entries(methods).map(([name, method]): [string, Native] => [
        `LCD::${name}`,
        (self, ...operands) => method(displayAt(self), ...operands),
      ]),
    ),
    'LCD::attach': (self, flavour, address) => {
      add(self, FLAVOURS[flavour][1]);
      i2c.displayAddresses.add(address || USUAL_ADDRESS);
    },
    // The constructor of LiquidCrystal starts the display itself, with one line.
    'LCD::attachPins': (self, width, hasReadLine) =>
      add(self, liquidCrystal(width === 8 ? 8 : 4, hasReadLine !== 0, target.wordBytes === 1)).begin(
        16,
        1,
        false,
        false,
      ),
    'LiquidCrystal_I2C::lightAtFirst': (self) =>
      void (displayAt(self).flavour = { ...displayAt(self).flavour, backlightAtFirst: true }),
    'LiquidCrystal_I2C::startWithoutWire': (self, columns, rows, font) => {
      const display = displayAt(self);
      if (display.flavour.endsWithHome && !i2c.isStarted && target.wordBytes === 1) {
        i2c.hertz = UNSTARTED_WIRE_HZ;
        inputs.assume(
          'Wire',
          '1 MHz',
          `begin(columns, rows) does not start Wire in this library, which leaves I2C at ${UNSTARTED_WIRE_HZ / STANDARD_I2C_HZ} times the PCF8574's rating. It is taken to work; init() is safe.`,
          machine.at,
        );
      }
      display.begin(columns, rows, font !== 0);
    },
  };
}

/** The Arduino libraries for character LCDs. They are modelled by what they put on the bus. */
export const LCD_LIBRARIES: Model = {
  headers:
    /^(LiquidCrystal(_I2C(_Hangul)?|_PCF8574|Fast)?|LCD_I2C|hd44780(_I2Cexp|_pinIO)?|rgb_lcd|Adafruit_(LiquidCrystal|RGBLCDShield))\.h$/i,
  code: METHODS + CLASSES,
  install,
  predefined:
    constantsIn(`POSITIVE=0 NEGATIVE=1 BACKLIGHT_ON=255 BACKLIGHT_OFF=0 LCD_5x8DOTS=0 LCD_5x10DOTS=4 LCD_CLEARDISPLAY=1 LCD_RETURNHOME=2
    LCD_ENTRYMODESET=4 LCD_DISPLAYCONTROL=8 LCD_CURSORSHIFT=16 LCD_FUNCTIONSET=32 LCD_SETCGRAMADDR=64 LCD_SETDDRAMADDR=128 LCD_DISPLAYON=4 LCD_CURSORON=2
    LCD_BLINKON=1 LCD_DISPLAYMOVE=8 LCD_CURSORMOVE=0 LCD_MOVERIGHT=4 LCD_MOVELEFT=0 BUTTON_SELECT=1 BUTTON_RIGHT=2 BUTTON_DOWN=4 BUTTON_UP=8 BUTTON_LEFT=16`),
};
