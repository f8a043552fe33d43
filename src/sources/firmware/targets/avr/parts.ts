// What differs between the ATmegas of one generation, from their datasheets.

/** Parts with the same registers: the ATmega8 to 32, the 64 and 128, and all later ones. */
export type Generation = 'classic' | 'largeClassic' | 'modern';

export interface Part {
  /** Its number, and those of the parts that are like it. */
  readonly numbers: RegExp;
  readonly generation: Generation;
  /** The numbers of the interrupt vectors that are modelled. */
  readonly vectors: string;
  /** The pins of INT0, INT1 and so on. */
  readonly interruptPins: readonly string[];
  /** The ports of PCINT0, PCINT1 and so on, with `-` for one that is not modelled. */
  readonly changePorts?: string;
}

const SMALL_CLASSIC_VECTORS =
  'INT0=1 INT1=2 TIMER2_COMP=3 TIMER2_OVF=4 TIMER1_COMPA=6 TIMER1_COMPB=7 TIMER1_OVF=8 TIMER0_OVF=9 USART_RX=11 USART_UDRE=12 ADC=14 TWI=17';

const EIGHT_PIN_VECTORS = 'INT0=1 INT1=2 INT2=3 INT3=4 INT4=5 INT5=6 INT6=7 INT7=8';
const EIGHT_PINS = ['D0', 'D1', 'D2', 'D3', 'E4', 'E5', 'E6', 'E7'];

/** The last stands for any other. */
const PARTS: readonly Part[] = [
  { numbers: /^8[AL]?$/, generation: 'classic', vectors: SMALL_CLASSIC_VECTORS, interruptPins: ['D2', 'D3'] },
  {
    numbers: /^(16|8535)[AL]?$/,
    generation: 'classic',
    vectors: `${SMALL_CLASSIC_VECTORS} INT2=18 TIMER0_COMP=19`,
    interruptPins: ['D2', 'D3', 'B2'],
  },
  {
    numbers: /^32[AL]?$/,
    generation: 'classic',
    vectors:
      'INT0=1 INT1=2 INT2=3 TIMER2_COMP=4 TIMER2_OVF=5 TIMER1_COMPA=7 TIMER1_COMPB=8 TIMER1_OVF=9 TIMER0_COMP=10 TIMER0_OVF=11 USART_RX=13 USART_UDRE=14 ADC=16 TWI=19',
    interruptPins: ['D2', 'D3', 'B2'],
  },
  // Each of these numbers its vectors in a way of its own.
  { numbers: /^(8515|16[123]|323|103)/, generation: 'classic', vectors: '', interruptPins: ['D2', 'D3'] },
  {
    numbers: /^(64|128)[AL]?$/,
    generation: 'largeClassic',
    vectors: `${EIGHT_PIN_VECTORS} TIMER2_COMP=9 TIMER2_OVF=10 TIMER1_COMPA=12 TIMER1_COMPB=13 TIMER1_OVF=14 TIMER0_COMP=15 TIMER0_OVF=16 USART_RX=18 USART_UDRE=19 ADC=21 TIMER3_COMPA=26 TIMER3_COMPB=27 TIMER3_OVF=29 TWI=33`,
    interruptPins: EIGHT_PINS,
  },
  {
    numbers: /^(164|324|644|1284)/,
    generation: 'modern',
    vectors:
      'INT0=1 INT1=2 INT2=3 PCINT0=4 PCINT1=5 PCINT2=6 TIMER2_COMPA=9 TIMER2_COMPB=10 TIMER2_OVF=11 TIMER1_COMPA=13 TIMER1_COMPB=14 TIMER1_OVF=15 TIMER0_COMPA=16 TIMER0_COMPB=17 TIMER0_OVF=18 USART_RX=20 USART_UDRE=21 ADC=24 TWI=26',
    interruptPins: ['D2', 'D3', 'B2'],
    changePorts: 'ABC',
  },
  {
    numbers: /^(640|128[01]|256[01])/,
    generation: 'modern',
    vectors: `${EIGHT_PIN_VECTORS} PCINT0=9 PCINT2=11 TIMER2_COMPA=13 TIMER2_COMPB=14 TIMER2_OVF=15 TIMER1_COMPA=17 TIMER1_COMPB=18 TIMER1_OVF=20 TIMER0_COMPA=21 TIMER0_COMPB=22 TIMER0_OVF=23 USART_RX=25 USART_UDRE=26 ADC=29 TIMER3_COMPA=32 TIMER3_COMPB=33 TIMER3_OVF=35 TWI=39`,
    interruptPins: EIGHT_PINS,
    changePorts: 'B-K',
  },
  {
    numbers: /^/,
    generation: 'modern',
    vectors:
      'INT0=1 INT1=2 PCINT0=3 PCINT1=4 PCINT2=5 TIMER2_COMPA=7 TIMER2_COMPB=8 TIMER2_OVF=9 TIMER1_COMPA=11 TIMER1_COMPB=12 TIMER1_OVF=13 TIMER0_COMPA=14 TIMER0_COMPB=15 TIMER0_OVF=16 USART_RX=18 USART_UDRE=19 ADC=21 TWI=24',
    interruptPins: ['D2', 'D3'],
    changePorts: 'BCD',
  },
];

/** By what follows "ATmega" in its name. */
export function partNumbered(number: string): Part {
  return PARTS.find(({ numbers }) => numbers.test(number.toUpperCase())) ?? PARTS[PARTS.length - 1];
}
