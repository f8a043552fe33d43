import type { Token } from '../../../../c/preprocessor/tokens';
import { BUILT_IN_DRIVER } from '../../displays/built-in';
import type { Clues, Model, Target } from '../../model';
import { codeOf, includesAny } from '../clues';
import { SDK_BASICS } from '../common';
import { numberedBits, rewrite, splice, until } from '../dialects';

/** The LCD library that comes with the compiler. It is told the columns alone, and wraps text from row to row. */
const LCD_CALLS: Model = {
  headers: /^a?lcd\.h$/i,
  replaces: /HP InfoTech/i,
  code: `
    uint8_t __columns = 16, __column, __row;
    bool lcd_init(uint8_t columns) { __lcd_start(__columns = columns, __column = __row = 0); return true; }
    void lcd_clear() { __lcd_command(2); __lcd_command(0x0C); __lcd_command(1); __column = __row = 0; }
    void lcd_gotoxy(uint8_t column, uint8_t row) { __lcd_move(__column = column, __row = row); }
    void lcd_putchar(char c) {
      if (c == '\\n' || __column >= __columns) { __column = 0; __row++; __lcd_command(0x80 + (__row & 1 ? 0x40 : 0) + (__row & 2 ? __columns : 0)); }
      if (c != '\\n') { __column++; __lcd_write(c); }
    }
    ${['puts', 'putsf', 'putse'].map((name) => `void lcd_${name}(const char *text) { while (*text) lcd_putchar(*text++); }`).join('\n')}
    void lcd_printf(const char *format, ...) { char text[81]; vsnprintf(text, sizeof text, format, __variadic); lcd_puts(text); }
    void lcd_write_byte(uint8_t address, uint8_t byte) { __lcd_command(address); __lcd_send(byte); }
    void _lcd_write_data(uint8_t byte) { __lcd_command(byte); } void _lcd_ready() {}`,
};

const LIBRARIES: readonly Model[] = [
  {
    code: `
      typedef bool bit;
      void itoa(int n, char *text) { itoa(n, text, 10); } void ltoa(long n, char *text) { ltoa(n, text, 10); }
      void ftoa(float n, uint8_t decimals, char *text) { dtostrf(n, 0, decimals, text); }`,
  },
  { headers: /^delay\.h$/i },
  {
    headers: /^i2c\.h$/i,
    code: `
      void i2c_init() {} bool i2c_start() { __i2c_start(); return true; } void i2c_stop() { __i2c_stop(); }
      bool i2c_write(uint8_t byte) { __i2c_send(byte); return true; } uint8_t i2c_read(uint8_t) { return __i2c_receive(); }`,
  },
  BUILT_IN_DRIVER,
  LCD_CALLS,
];

/** `#asm("sei")` is a statement. The lines from a bare `#asm` to `#endasm` are marked, to be dropped. */
function translateDirective([{ text }, ...rest]: readonly Token[]): string | undefined {
  if (text === 'endasm') return '__end_of_assembly';
  if (text !== 'asm') return undefined;
  return rest.length === 0 ? '__assembly' : `asm ${rest.map((token) => token.text).join('')};`;
}

/** `interrupt [TIM0_OVF] void tick(void)`, assembly and `PORTB.0`. A handler is also given avr-libc's name for it. */
function translateTokens(written: readonly Token[]): readonly Token[] {
  const tokens = numberedBits(written);
  const handlers: Token[] = [];
  const translated = rewrite(tokens, (index, textAt) => {
    if (textAt(0) === '__assembly') return [until(tokens, index, '__end_of_assembly').length + 1, []];
    if (textAt(0) === '#' && textAt(1) === 'asm')
      return [5, splice(tokens[index], tokens.slice(index + 1, index + 5), ';')];
    if (textAt(0) !== 'interrupt' || textAt(1) !== '[') return undefined;
    const vector = textAt(2)
      .replace(/^TIM(?=\d)/, 'TIMER')
      .replace(/_INT$/, '');
    if (textAt(8) === '{' || textAt(9) === '{')
      handlers.push(...splice(tokens[index], `void ${vector}_vect() { ${textAt(5)}(); }`));
    return [4, []];
  });
  return [...translated, ...handlers];
}

export function isCodeVision(clues: Clues): boolean {
  return (
    includesAny(clues, /^(mega|tiny|90s)\d+\w*\.h$/i) ||
    /\b(PORT|DDR)[A-L]\.\d\s*=|\binterrupt\s*\[|<alcd\.h>/.test(codeOf(clues))
  );
}

/** The same chip, under CodeVisionAVR in place of avr-gcc. */
export function forCodeVision(chip: Target): Target {
  return {
    ...chip,
    name: 'AVR (CodeVision)',
    dataModel: { ...chip.dataModel, charIsSigned: false },
    models: [SDK_BASICS, ...chip.models, ...LIBRARIES],
    printsFloats: true,
    delayCalls: { milliseconds: 'delay_ms(#)', microseconds: 'delay_us(#)' },
    translateDirective,
    translateTokens,
  };
}
