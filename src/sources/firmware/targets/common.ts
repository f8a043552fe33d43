import type { Native } from '../../../c/interpreter/host';
import { eepromCells } from '../eeprom';
import type { Model } from '../model';
import { SerialReceiver } from '../serial';

export const I2C_BASICS = {
  code: `
    bool __i2c_write(uint8_t address, const void *bytes, size_t count); void __i2c_read(uint8_t address, void *bytes, size_t count);
    void __i2c_start(); void __i2c_send(uint8_t); uint8_t __i2c_receive(); void __i2c_stop(); void __i2c_clock(uint32_t hertz);`,
  install: ({ i2c, machine }): Record<string, Native> => ({
    __i2c_write: (address, bytes, count) => i2c.write(address & 0x7f, machine.readBytes(bytes, count)),
    __i2c_read: (address, bytes, count) => machine.writeBytes(bytes, i2c.read(address & 0x7f, count)),
    __i2c_start: () => i2c.start(),
    __i2c_send: (byte) => i2c.send(byte),
    __i2c_receive: () => i2c.receive(),
    __i2c_stop: () => i2c.stop(),
    __i2c_clock: (hertz) => void (hertz >= 1000 && (i2c.hertz = hertz)),
  }),
} satisfies Model;

/** What the calls of most SDKs come down to. */
export const SDK_BASICS: Model = {
  code: `${I2C_BASICS.code}
    unsigned long long __ticks(float stepNs); void __sleep();
    int __receive(float timeoutNs); int __received();
    uint8_t &__eeprom_cell(uint16_t address, bool isRead);
    uint16_t __analog(uint8_t channel, uint16_t maximum);`,
  install(board) {
    const { machine, inputs } = board;
    const receiver = new SerialReceiver(board);
    const eeprom = eepromCells(board);
    return {
      ...I2C_BASICS.install(board),
      __ticks: (stepNs) => board.ticks(stepNs),
      __sleep: () => board.sleep(),
      __receive: (timeoutNs) => receiver.await(timeoutNs < 0 ? undefined : timeoutNs),
      __eeprom_cell: (address, isRead) => eeprom(address, isRead !== 0),
      __received: () => receiver.waiting.length,
      __analog: (channel, maximum) => inputs.named(`A${channel}`).readNumber(machine, maximum),
    };
  },
};

/** `<unistd.h>`, and a console that waits for the input `Serial`. */
export const POSIX: Model = {
  code: 'int getchar() { return __receive(-1); } int usleep(unsigned us) { __wait_ns(us * 1e3); return 0; } unsigned sleep(unsigned seconds) { __wait_ns(seconds * 1e9); return 0; } typedef unsigned uint;',
};
