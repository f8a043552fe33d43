import assert from 'node:assert/strict';
import { formatSchedule, parseSchedule } from '../../../src/text/schedule';
import { faultsOf, rowsOf } from '../../support/analyse';
import { assertShows, assumedBy, itShows, sketch } from '../../support/sketch';

describe("a sketch's inputs", () => {
  it('start at 0, or at 1 under a pull-up, and are listed', async () => {
    const setup =
      'pinMode(7, INPUT_PULLUP); P(analogRead(0)); P(digitalRead(6)); P(digitalRead(7)); P(Serial.available());';
    assert.deepEqual(assumedBy(await assertShows({ setup }, '0 0 1 0')), { A0: 0, D6: 0, D7: 1, Serial: '' });
  });

  itShows([
    ['set an analog pin', '// lcd: input A0 = 512', 'P(analogRead(A0));', '512'],
    ['set a pin by its number', '// lcd: input 6 = HIGH', 'P(digitalRead(6));', '1'],
    ['set an unknown call to a fraction', '// lcd: input dht.read() = 21.5', 'P(dht.read());', '21.50'],
    ['set an unknown call to text', '// lcd: input WiFi.SSID = "home"', 'P(WiFi.SSID());', 'home'],
    ['set a cell of EEPROM', '// lcd: input EEPROM[3] = 7', 'P(EEPROM.read(3));', '7'],
    ['set a pulse', '// lcd: input pulseIn D8 = 580', 'P(pulseIn(8, HIGH) / 58);', '10'],
    [
      'send a line to Serial',
      '// lcd: input Serial = "12,go\\n" at 1s',
      "while (!Serial.available()); P(Serial.parseInt()); P(Serial.readStringUntil('\\n'));",
      '12 ,go',
    ],
  ]);

  it('take the caller over an annotation', async () => {
    await assertShows({ above: '// lcd: input A0 = 1', setup: 'P(analogRead(A0));' }, '2', { inputs: { A0: '2' } });
  });

  it('end a wait at their time, however late', async () => {
    const run = await sketch({ setup: 'while (!digitalRead(6)); P("go");' }, { inputs: { D6: '0, 1 at 30s' } });
    assert.deepEqual([rowsOf(run, 29.9e9)[0], rowsOf(run, 30.1e9)[0]], ['', 'go']);
  });

  it('raise an interrupt on the edge that was asked for', async () => {
    const parts = {
      above: 'volatile int n; void count() { n++; }',
      setup: 'attachInterrupt(0, count, RISING); delay(5000); P(n);',
    };
    const run = await sketch(parts, { inputs: { D2: '0, 1 at 1s, 0 at 2s, 1 at 3s, 0 at 4s' } });
    assert.equal(rowsOf(run)[0], '2');
  });

  it('raise no interrupt for a level that the pin already has', async () => {
    const parts = {
      above: 'volatile int n; void count() { n++; }',
      setup: 'pinMode(2, INPUT_PULLUP); attachInterrupt(0, count, CHANGE); delay(5000); P(n);',
    };
    await assertShows(parts, '1', { inputs: { D2: '1 at 1s, 0 at 2s, 0 at 3s' } });
  });

  it('fall from a pull-up that is turned on after the interrupt', async () => {
    const parts = {
      above: 'volatile int n; void count() { n++; }',
      setup: 'attachInterrupt(0, count, FALLING); pinMode(2, INPUT_PULLUP); delay(5000); P(n);',
    };
    await assertShows(parts, '1', { inputs: { D2: '0 at 2s' } });
  });

  it('give each key of a keypad once', async () => {
    const inputs = { 'keypad.getKey': "1 at 1s, '#' at 2s" };
    await assertShows({ loop: 'char key = keypad.getKey(); if (key) P(key);' }, '1 #', { inputs });
  });

  it('get an error if an annotation has no value', async () => {
    assert.deepEqual(faultsOf(await sketch({ above: '// lcd: input A0', setup: 'P(1);' })), ['2:syntax']);
  });
});

describe('a schedule', () => {
  it('is put in order of time, and keeps a comma in text', () => {
    assert.deepEqual(parseSchedule('"a, b" at 1.5s, low at 20ms, 0x10'), [
      { value: 16, atNs: 0 },
      { value: 0, atNs: 20e6 },
      { value: 'a, b', atNs: 1.5e9 },
    ]);
  });
  it('is read as it is written', () => {
    const schedule = [
      { value: -2.5, atNs: 0 },
      { value: 'say "hi"\n', atNs: 1_250_000 },
    ];
    assert.deepEqual(parseSchedule(formatSchedule(schedule)), schedule);
  });
});
