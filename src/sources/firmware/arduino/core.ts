import type { Native } from '../../../c/interpreter/host';
import { IdleWatch } from '../../../c/interpreter/runtime/idle';
import { MICROSECOND, MILLISECOND } from '../../../text/durations';
import { remembered } from '../../../text/remembered';
import type { Board } from '../board';
import type { Model } from '../model';
import type { Pin } from '../pins';
import { callEntry } from '../run';

const MACROS = `
  #define ARDUINO 10819
  #define HIGH 1
  #define LOW 0
  #define INPUT 0
  #define OUTPUT 1
  #define INPUT_PULLUP 2
  #define INPUT_PULLDOWN 3
  #define CHANGE 1
  #define FALLING 2
  #define RISING 3
  #define LSBFIRST 0
  #define MSBFIRST 1
  #define DEFAULT 1
  #define EXTERNAL 0
  #define INTERNAL 3
  #define DEC 10
  #define HEX 16
  #define OCT 8
  #define BIN 2
  #define PI 3.1415926535897932384626433832795
  #define HALF_PI (PI / 2)
  #define TWO_PI (PI * 2)
  #define DEG_TO_RAD (PI / 180)
  #define RAD_TO_DEG (180 / PI)
  #define EULER 2.718281828459045235360287471352
  #define min(a, b) ((a) < (b) ? (a) : (b))
  #define max(a, b) ((a) > (b) ? (a) : (b))
  #define abs(x) ((x) > 0 ? (x) : -(x))
  #define constrain(x, low, high) ((x) < (low) ? (low) : (x) > (high) ? (high) : (x))
  #define radians(degrees) ((degrees) * DEG_TO_RAD)
  #define degrees(radians) ((radians) * RAD_TO_DEG)
  #define sq(x) ((x) * (x))
  #define lowByte(word) ((uint8_t)(word))
  #define highByte(word) ((uint8_t)((word) >> 8))
  #define bit(n) (1UL << (n))
  #define bitRead(value, n) (((value) >> (n)) & 1)
  #define bitSet(value, n) ((value) |= bit(n))
  #define bitClear(value, n) ((value) &= ~bit(n))
  #define bitToggle(value, n) ((value) ^= bit(n))
  #define bitWrite(value, n, set) ((set) ? bitSet(value, n) : bitClear(value, n))
  #define word(...) makeWord(__VA_ARGS__)
  #define F(text) ((const __FlashStringHelper *)(text))
  #define FPSTR(text) ((const __FlashStringHelper *)(text))
  #define clockCyclesPerMicrosecond() (F_CPU / 1000000L)
  #define strlcpy_P strlcpy
  #define strncat_P strncat
  #define IRAM_ATTR
  #define RTC_DATA_ATTR
  #define ICACHE_FLASH_ATTR
  #define ICACHE_RAM_ATTR
`;

const CODE = `
  typedef uint8_t byte; typedef bool boolean; typedef unsigned word;
  unsigned makeWord(unsigned value) { return value; }
  unsigned makeWord(byte high, byte low) { return high << 8 | low; }
  unsigned long millis(); unsigned long micros(); void delay(unsigned long); void delayMicroseconds(unsigned);
  void yield() {} void init() {} void analogReference(uint8_t) {} void analogWrite(uint8_t, int) {} void analogReadResolution(int);
  void tone(uint8_t, unsigned, unsigned long = 0) {} void noTone(uint8_t) {}
  void pinMode(uint8_t, uint8_t); void digitalWrite(uint8_t, uint8_t); int digitalRead(uint8_t); int analogRead(uint8_t);
  unsigned long pulseIn(uint8_t pin, uint8_t level, unsigned long timeout = 1000000);
  unsigned long pulseInLong(uint8_t pin, uint8_t level, unsigned long timeout = 1000000) { return pulseIn(pin, level, timeout); }
  int digitalPinToInterrupt(int pin); void attachInterrupt(uint8_t, void (*)(), int); void detachInterrupt(uint8_t);
  void interrupts() { sei(); } void noInterrupts() { cli(); }
  void shiftOut(uint8_t data, uint8_t clock, uint8_t order, uint8_t value) {
    for (int i = 0; i < 8; i++) { digitalWrite(data, value >> (order ? 7 - i : i) & 1); digitalWrite(clock, 1); digitalWrite(clock, 0); }
  }
  uint8_t shiftIn(uint8_t data, uint8_t, uint8_t) { return digitalRead(data) ? 255 : 0; }
  long map(long x, long fromLow, long fromHigh, long toLow, long toHigh) { return toLow + (x - fromLow) * (toHigh - toLow) / (fromHigh - fromLow); }
  long random(long bound) { return bound ? random() % bound : 0; }
  long random(long low, long high) { return low < high ? low + random(high - low) : low; }
  void randomSeed(unsigned long seed) { if (seed) srandom(seed); }
  ${Object.entries({
    AlphaNumeric: 'alnum',
    Alpha: 'alpha',
    Ascii: 'ascii',
    Whitespace: 'blank',
    Control: 'cntrl',
    Digit: 'digit',
    Graph: 'graph',
    LowerCase: 'lower',
    Printable: 'print',
    Punct: 'punct',
    Space: 'space',
    UpperCase: 'upper',
    HexadecimalDigit: 'xdigit',
  })
    .map(([long, short]) => `bool is${long}(int c) { return is${short}(c); }`)
    .join('\n')}
  int toUpperCase(int c) { return toupper(c); } int toLowerCase(int c) { return tolower(c); }`;

export interface PinLayout {
  /** The number of pin A0, and how many analog pins follow it. */
  readonly firstAnalog: number;
  readonly analogPins: number;
  readonly analogBits: number;
  /** The pins of the numbered external interrupts. Without this, any pin is its own. */
  readonly interruptPins?: readonly number[];
}

export function nameOfPin(number: number, { firstAnalog, analogPins }: PinLayout): string {
  return number >= firstAnalog && number < firstAnalog + analogPins ? `A${number - firstAnalog}` : `D${number}`;
}

/** The time of the core's own functions, in microseconds on an AVR at 16 MHz. */
const AVR_COSTS = { pin: 3.6, analog: 112, clock: 1.5 };
const FAST_COSTS = { pin: 0.5, analog: 20, clock: 0.5 };
const clockOf: (board: Board) => { startNs?: number } = remembered(() => ({}));

function install(board: Board, layout: PinLayout): Record<string, Native> {
  const { machine, pins, inputs, program, target } = board;
  const isAvr = target.wordBytes === 1;
  const costs = isAvr ? AVR_COSTS : FAST_COSTS;
  const spend = (us: number): void => machine.delay(us * MICROSECOND);
  const numbered: (Pin[] | undefined)[] = [];
  const pinAt = (number: number): Pin[] => (numbered[number] ??= [pins.named(nameOfPin(number, layout))]);
  let { analogBits } = layout;
  const clock = (stepNs: number): number => {
    spend(costs.clock);
    return board.ticks(stepNs, clockOf(board).startNs ?? machine.now);
  };

  const handlers = new Map<Pin, { handler: number; mode: number; seenNs: number }>();
  machine.addEventSource({
    // Whether a change is an edge is asked when it comes, since a pull-up may be turned on until then.
    nextAt: () => Math.min(...[...handlers].map(([pin, { seenNs }]) => inputs.named(pin.name).nextChange(seenNs))),
    fire() {
      for (const [pin, entry] of [...handlers]) {
        const edgeNs = inputs.named(pin.name).nextEdge(entry.seenNs, entry.mode, pin.hasPullUp);
        entry.seenNs = machine.now;
        if (edgeNs <= machine.now) program.call(entry.handler);
      }
    },
  });
  const interruptPin = (number: number): Pin => pinAt(layout.interruptPins?.at(number) ?? number)[0];

  return {
    millis: () => clock(MILLISECOND),
    micros: () => (isAvr ? clock(4 * MICROSECOND) * 4 : clock(MICROSECOND)),
    delay: (ms) => board.wait(ms * MILLISECOND),
    // On an AVR at 16 MHz the count of the delay loop overflows 16 bits.
    delayMicroseconds: (us) => board.wait((isAvr ? us % 16384 : us) * MICROSECOND),
    pinMode: (number, mode) => {
      const [pin] = pinAt(number);
      spend(costs.pin);
      pin.hasPullUp = mode === 2;
      pins.direct([pin], Number(mode === 1));
      if (mode !== 1 && isAvr) pins.write([pin], Number(mode === 2));
    },
    digitalWrite: (number, level) => {
      const pin = pinAt(number);
      spend(costs.pin);
      if (isAvr) pin[0].hasPullUp = level !== 0;
      pins.write(pin, Number(level !== 0));
    },
    digitalRead: (number) => (spend(costs.pin), pins.read(pinAt(number))),
    analogReadResolution: (bits) => void (analogBits = Math.min(bits, 16)),
    analogRead: (number) => {
      spend(costs.analog);
      const name =
        number < layout.analogPins && number < layout.firstAnalog && isAvr ? `A${number}` : nameOfPin(number, layout);
      return inputs.named(name).readNumber(machine, 2 ** analogBits - 1);
    },
    pulseIn: (number, _level, timeoutUs) => {
      const us = inputs.named(`pulseIn ${nameOfPin(number, layout)}`).readNumber(machine, 30_000);
      spend(us > 0 && us < timeoutUs ? us : timeoutUs);
      return us < timeoutUs ? us : 0;
    },
    digitalPinToInterrupt: (pin) => layout.interruptPins?.indexOf(pin) ?? pin,
    attachInterrupt: (number, handler, mode) => {
      const pin = interruptPin(number);
      pins.read([pin]);
      handlers.set(pin, { handler, mode, seenNs: machine.now });
      machine.reschedule();
    },
    detachInterrupt: (number) => void handlers.delete(interruptPin(number)),
  };
}

export function arduinoCore(layout: PinLayout): Model {
  return {
    macros: MACROS,
    code: CODE,
    install: (board) => install(board, layout),
    predefined(name) {
      const [, kind, number] = /^(?:PIN_)?([AD])(\d\d?)$/.exec(name) ?? [];
      const value =
        name === 'LED_BUILTIN'
          ? 13
          : kind === 'A'
            ? layout.firstAnalog + Number(number)
            : kind === 'D' && !layout.interruptPins
              ? Number(number)
              : undefined;
      return value === undefined ? undefined : { kind: 'constant', value };
    },
  };
}

/** A FreeRTOS task that draws never returns, and so takes the place of `loop`. */
function startTasks({ program, machine, inputs }: Board): void {
  inputs.assume('loop', 'once', 'A task that writes to the display runs in place of loop().', machine.at);
  program.host.nativeFor('__start_tasks', machine)?.();
  inputs.assumptions.delete('loop');
}

/** The clock of `millis` starts here, after the constructors of the global objects. */
export function runSketch(board: Board): void {
  const { machine, program } = board;
  clockOf(board).startNs = machine.now;
  if (!program.linker.find('setup') && program.linker.find('main')) return callEntry(board, 'main');
  callEntry(board, 'setup');
  const [loop, serialEvent] = ['loop', 'serialEvent'].map((name) => program.linker.find(name));
  if (!loop) return callEntry(board, 'loop');
  if (program.host.nativeFor('__start_tasks', machine)) {
    loop([]);
    startTasks(board);
  }
  const serial = board.inputs.named('Serial');
  let seenNs = -1;
  for (const watch = new IdleWatch(machine); ; watch.endRound()) {
    loop([]);
    machine.now += 500;
    if (!serialEvent) continue;
    serial.read(machine, { kind: 'text' }, '');
    if (serial.nextChange(seenNs) > machine.now) continue;
    seenNs = machine.now;
    serialEvent([]);
  }
}
