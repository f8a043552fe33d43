import assert from 'node:assert/strict';
import { analyseText, faultsOf, rowsOf } from '../../support/analyse';
import { assertShows, assumedBy, itShows } from '../../support/sketch';

describe('a sketch', () => {
  describe('and its files', () => {
    it('calls functions of other tabs, with no prototypes', async () => {
      const files = {
        'second.ino': 'int twice(int n) { return 2 * third(n); }',
        'third.ino': 'int third(int n) { return n / 3; }',
      };
      await assertShows({ setup: 'P(twice(9));' }, '6', { files });
    });

    it('leaves out a sibling that is a program of its own', async () => {
      const files = { 'another.ino': 'void setup() { lcd.print("other"); } void loop() {}' };
      await assertShows({ setup: 'P("mine");' }, 'mine', { files });
    });

    it("runs from PlatformIO's src, include and lib", async () => {
      const files = {
        'platformio.ini': '[env:uno]\nboard = uno\n',
        'include/config.h': '#define COLUMNS 20',
        'lib/Greeter/Greeter.h': '#include <Arduino.h>\nstruct Greeter { void greet(Print &to); };',
        'lib/Greeter/Greeter.cpp': '#include "Greeter.h"\nvoid Greeter::greet(Print &to) { to.print("Hello"); }',
      };
      const main = `#include <Arduino.h>
        #include <LiquidCrystal_I2C.h>
        #include <Greeter.h>
        #include "config.h"
        LiquidCrystal_I2C lcd(0x27, COLUMNS, 4);
        void setup() { lcd.init(); Greeter().greet(lcd); }
        void loop() {}`;
      const run = await analyseText('src/main.cpp', main, { files });
      assert.deepEqual([rowsOf(run), faultsOf(run)], [['Hello', '', '', ''], []]);
    });
  });

  describe('and its board', () => {
    const setup = 'P(sizeof(int)); P(sizeof(double)); P(60 * 1000);';
    itShows([
      ['has 16-bit ints and 32-bit doubles on the Uno', '', setup, '2 4 -5536'],
      ['is 32-bit by its headers', '#include <ESP8266WiFi.h>', setup, '4 8 60000'],
      ['is 32-bit by a block comment', '/* lcd: BOARD ESP32 */', setup, '4 8 60000'],
      ['is 32-bit by annotation', '// lcd: board esp32', setup, '4 8 60000'],
      ['numbers the analog pins of the Uno', '', 'P(A0);', '14'],
      ['is a Mega if it has pins that only a Mega has', '', 'P(A0); P(A8);', '54 62'],
    ]);
    itShows([['is 32-bit by setting', '', setup, '4 8 60000']], { board: 'arm' });
  });

  describe('and its time', () => {
    it('repeats loop for 10 s', async () => {
      await assertShows({ above: 'int n;', loop: 'lcd.home(); P(++n); delay(1000);' }, '10');
    });
    itShows([
      ['counts delays in millis', '', 'long start = millis(); delay(1500); P(millis() - start);', '1500'],
      [
        'overflows in delayMicroseconds, as an AVR at 16 MHz does',
        '',
        'long start = micros(); delayMicroseconds(20000); P((micros() - start) / 100);',
        '36',
      ],
    ]);
    it('spends time on Strings, so that a loop which builds them reaches the end', async () => {
      const run = await assertShows({ setup: 'P(1);', loop: 'String text = "n"; text += millis();' }, '1', {
        forNs: 0.2e9,
      });
      assert.equal(assumedBy(run).time, undefined);
    });
  });

  describe('and its C++', () => {
    itShows(
      [
        [
          'opens a comma expression with an assignment',
          '',
          'int a, b; (a = 1, b = 2); P(a + b); P((a += 4, a));',
          '3 5',
        ],
        [
          'declares a pointer to a function before it defines it',
          'int one() { return 1; } extern int (*f)(); int (*f)() = one;',
          'P(f());',
          '1',
        ],
        ['has a local pointer to a function', 'int one() { return 1; }', 'int (*f)() = one; P(f());', '1'],
        ['has a name in brackets before &&', '', 'float low = 1, t = 2, high = 3; P(t > (low) && t < (high));', '1'],
        [
          'has a designator with braces',
          'struct A { int a; struct { int x; } in; } it = {.a = 1, .in{.x = 2}};',
          'P(it.in.x);',
          '2',
        ],
        ['has a typedef that names nothing', 'typedef struct Node { int x; };', 'Node it = {1}; P(it.x);', '1'],
        ["has a variable with a library type's name", 'int tm = 4;', 'P((tm) + 1);', '5'],
        [
          'has a function that only its prototype calls static',
          'static int f(); int (*p)() = f; int f() { return 1; }',
          'P(p());',
          '1',
        ],
        ['has a variable named T', '', 'int T = 2; P((T) + 1); P((T) * 2);', '3 4'],
        [
          'initialises an array whose length varies',
          '',
          'int n = 3; char text[n + 1] = "ab"; P(text); P(sizeof text);',
          'ab 4',
        ],
        ['overloads on an ellipsis', 'int f(int) { return 1; } int f(int, ...) { return 2; }', 'P(f(0, 0));', '2'],
        [
          'runs nested delay loops to their ends',
          '',
          'unsigned i, j, n = 2; for (i = 0; i <= 60000; i++) for (j = 0; j <= n; j++); P(i); P(j);',
          '60001 3',
        ],
        [
          'has std::vector and std::sort',
          '#include <vector>\nstruct Item { String name; int rank; }; std::vector<Item> items = {{"b", 2}, {"x", 9}, {"a", 1}};',
          `items.erase(items.begin() + 1); items.push_back({"c", 3});
         std::sort(items.begin(), items.end(), [](const Item &a, const Item &b) { return a.rank < b.rank; });
         for (auto &item : items) P(item.name); P(items.size());`,
          'a b c 3',
        ],
        [
          'swaps two vectors, which are far from their greatest size',
          '#include <vector>\nstd::vector<int> a = {1, 2}, b = {3};',
          'a.swap(b); P(*a.cbegin()); P(b.size()); P(a.size() < a.max_size());',
          '3 2 1',
        ],
        [
          'has std::string, std::array and std::min',
          '#include <string>\n#include <array>',
          `std::string text = "ab"; text += std::to_string(12); P((text + "!").substr(1).c_str());
         std::array<int, 2> pair = {4, 3}; P(std::min(pair[0], pair[1]));`,
          'b12! 3',
        ],
      ],
      { board: 'esp32' },
    );
  });
});

describe("an Uno's pins through their ports", () => {
  itShows([
    [
      'are the same pins',
      '',
      `pinMode(A1, INPUT_PULLUP); P((*portInputRegister(digitalPinToPort(A1)) & digitalPinToBitMask(A1)));
       *portModeRegister(digitalPinToPort(9)) |= digitalPinToBitMask(9); *portOutputRegister(digitalPinToPort(9)) |= 2; P(digitalRead(9));`,
      '2 1',
    ],
  ]);
});

describe('text from a missing library', () => {
  itShows([
    [
      'is empty for %s',
      '#include <Radio.h>',
      'char line[20]; sprintf(line, "<%s|%d>", Radio.name().c_str(), Radio.level()); P(line);',
      '<|0>',
    ],
  ]);
});
