import { MICROSECOND } from '../../../text/durations';
import { constantsIn, type Model } from '../model';

const CONSTANTS = constantsIn(
  'ESP_OK=0 ESP_FAIL=-1 ESP_ERR_INVALID_ARG=258 ESP_ERR_INVALID_STATE=259 ESP_ERR_TIMEOUT=263 I2C_MASTER_WRITE=0 I2C_MASTER_READ=1 GPIO_NUM_NC=-1 GPIO_MODE_INPUT=1 GPIO_MODE_OUTPUT=2 GPIO_PULLUP_DISABLE=0 GPIO_PULLUP_ENABLE=1 GPIO_PULLUP_ONLY=0 GPIO_PULLDOWN_ONLY=1',
);

/** An estimate of the driver's own time in a transaction: it takes a lock, and waits for its interrupt through a queue. */
const DRIVER_NS = 40 * MICROSECOND;

/** ESP-IDF's I2C drivers, with its results and short delays. A sketch for the ESP32 can call them too. */
export const ESP_I2C: Model = {
  macros: `
    #define ESP_ERROR_CHECK(call) ((void)(call))
    #define ESP_ERROR_CHECK_WITHOUT_ABORT ESP_ERROR_CHECK`,
  code: `
    typedef int esp_err_t, i2c_port_t, i2c_cmd_handle_t, i2c_master_dev_handle_t;
    void __run_driver();
    struct i2c_device_config_t : Unmodelled { uint16_t device_address; uint32_t scl_speed_hz; };
    void ets_delay_us(uint32_t us) { __wait_ns(us * 1e3); } void esp_rom_delay_us(uint32_t us) { ets_delay_us(us); }
    int i2c_cmd_link_create() { return 1; } void i2c_cmd_link_delete(int) {} int i2c_master_cmd_begin(...) { __run_driver(); return 0; }
    int i2c_master_start(int) { __i2c_start(); return 0; } int i2c_master_stop(int) { __i2c_stop(); return 0; }
    int i2c_master_write_byte(int, uint8_t byte, ...) { __i2c_send(byte); return 0; }
    int i2c_master_write(int, const uint8_t *bytes, size_t count, ...) { while (count--) __i2c_send(*bytes++); return 0; }
    int i2c_master_read_byte(int, uint8_t *byte, ...) { *byte = __i2c_receive(); return 0; }
    int i2c_master_write_to_device(int, uint8_t address, const void *bytes, size_t count, ...) { __run_driver(); __i2c_write(address, bytes, count); return 0; }
    int i2c_master_bus_add_device(int, i2c_device_config_t *device, int *handle) { __i2c_clock(device->scl_speed_hz); *handle = device->device_address; return 0; }
    int i2c_master_transmit(int device, const void *bytes, size_t count, ...) { __run_driver(); __i2c_write(device, bytes, count); return 0; }
    int i2c_master_receive(int device, void *bytes, size_t count, ...) { __run_driver(); __i2c_read(device, bytes, count); return 0; }`,
  setUpNames: /^(I2C_(NUM|MODE|CLK|ADDR_BIT)_|i2c_(param_config|driver_install|new_master_bus)$)/,
  predefined: CONSTANTS,
  install: ({ machine }) => ({ __run_driver: () => void (machine.now += DRIVER_NS) }),
};
