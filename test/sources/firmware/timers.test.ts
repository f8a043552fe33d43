import { DRIVERS } from '../../support/boards';
import { GREETING, assertShows } from '../../support/drivers';

/** The driver, the handler, how the timer is started, and how often a second the datasheet then has it fire. */
type Case = readonly [keyof typeof DRIVERS, string, string, number];

const CASES: Record<string, Case> = {
  "the AVR's Timer1 in CTC mode": [
    'avr',
    'ISR(TIMER1_COMPA_vect) { ticks++; }',
    'OCR1A = 31249; TCCR1B = _BV(WGM12) | _BV(CS12); TIMSK1 = _BV(OCIE1A); sei();',
    1,
  ],
  "the ATmega32's Timer0": ['avr', 'ISR(TIMER0_OVF_vect) { ticks++; }', 'TCCR0 = 5; TIMSK = _BV(TOIE0); sei();', 30],
  "the ATmega16's Timer2 on a watch crystal, under CodeVision": [
    'codeVision',
    'interrupt [TIM2_OVF] void tick(void) { ticks++; }',
    'ASSR = 1 << AS2; TCCR2 = 3; TIMSK = 1 << TOIE2;\n#asm("sei")\n',
    4,
  ],
  "the 8051's Timer 0": [
    'keil',
    'void tick() interrupt 1 using 2 { TH0 = 0x3C; TL0 = 0xB0; ticks++; }',
    'TMOD = 1; TH0 = 0x3C; TL0 = 0xB0; ET0 = EA = TR0 = 1;',
    20,
  ],
  "the 8051's Timer 1 with 13 bits": [
    'sdcc',
    'void tick(void) __interrupt(3) { ticks++; }',
    'TMOD = 0; ET1 = EA = TR1 = 1;',
    122,
  ],
  "the 8052's Timer 2": [
    'keil',
    'void tick() interrupt 5 { TF2 = 0; ticks++; }',
    'RCAP2H = 0x3C; RCAP2L = 0xB0; ET2 = EA = TR2 = 1;',
    20,
  ],
  "the PIC16's Timer0": [
    'xc8',
    'void __interrupt() tick(void) { if (INTCONbits.T0IF) { T0IF = 0; ticks++; } }',
    'OPTION_REG = 0x07; INTCON = 0xA0;',
    15,
  ],
  "the PIC18's Timer0": [
    'xc8',
    'void interrupt tick(void) { TMR0 = 3036; TMR0IF = 0; ticks++; }',
    'T0CON = 0x80; T0CONbits.T0PS = 3; TMR0 = 3036; TMR0IE = 1; ei();',
    1,
  ],
  "the PIC's Timer2 in mikroC": [
    'mikroC',
    'void interrupt() { PIR1.TMR2IF = 0; ticks++; }',
    'PR2 = 249; T2CON = 0x4E; TMR2IE_bit = 1; INTCON = 0xC0;',
    25,
  ],
  "the PIC's Timer1 in CCS": [
    'ccs',
    '#int_TIMER1\nvoid Tick() { set_timer1(3036); ticks++; }',
    'setup_timer_1(T1_INTERNAL | T1_DIV_BY_8); set_timer1(3036); enable_interrupts(INT_TIMER1); enable_interrupts(GLOBAL);',
    2,
  ],
  "the MSP430's Timer_A": [
    'msp430',
    '#pragma vector = TIMER0_A0_VECTOR\n__interrupt void tick(void) { ticks++; }',
    'TA0CCR0 = 32767; TA0CCTL0 = CCIE; TA0CTL = TASSEL_1 + MC_1; __enable_interrupt();',
    1,
  ],
  "the STM32's HAL": [
    'hal',
    'TIM_HandleTypeDef timer; void HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *it) { if (it->Instance == TIM2) ticks++; }',
    'timer.Instance = TIM2; timer.Init.Prescaler = 7999; timer.Init.Period = 499; HAL_TIM_Base_Start_IT(&timer);',
    2,
  ],
  "the STM32's HAL and a plain handler": [
    'hal',
    'TIM_HandleTypeDef timer; void TIM4_IRQHandler(void) { ticks++; HAL_TIM_IRQHandler(&timer); }',
    'timer.Instance = TIM4; timer.Init.Prescaler = HAL_RCC_GetPCLK1Freq() / 1000 - 1; timer.Init.Period = 999; HAL_TIM_Base_Start_IT(&timer);',
    1,
  ],
  "the STM32's TIM3": [
    'stm32',
    'void TIM3_IRQHandler(void) { TIM3->SR = 0; ticks++; }',
    'TIM3->PSC = 15999; TIM3->ARR = 249; TIM3->CNT = 0; TIM3->DIER |= TIM_DIER_UIE; TIM3->CR1 |= TIM_CR1_CEN;',
    4,
  ],
  SysTick: ['lpc1700', 'void SysTick_Handler(void) { ticks++; }', 'SysTick_Config(SystemCoreClock / 10);', 10],
  "the Pico's SDK": [
    'pico',
    'struct repeating_timer timer; bool tick(struct repeating_timer *it) { ticks++; return true; }',
    'add_repeating_timer_ms(-250, tick, NULL, &timer);',
    4,
  ],
  'ESP-IDF': [
    'esp',
    'void tick(void *unused) { ticks++; }',
    'esp_timer_create_args_t setting = {.callback = tick, .name = "a"}; esp_timer_handle_t timer; esp_timer_create(&setting, &timer); esp_timer_start_periodic(timer, 200000);',
    5,
  ],
  "the Tiva's timer through its registers": [
    'tiva',
    'void TIMER1A_Handler(void) { ticks++; TIMER1->ICR = 1; }',
    'TIMER1->CFG = 4; TIMER1->TAMR = 2; TIMER1->TAPR = 249; TIMER1->TAILR = 15999; TIMER1->IMR = 1; TIMER1->CTL |= 1;',
    4,
  ],
  TivaWare: [
    'tiva',
    'void Timer1IntHandler(void) { ticks++; }',
    'TimerLoadSet(TIMER1_BASE, TIMER_A, SysCtlClockGet() / 2); TimerEnable(TIMER1_BASE, TIMER_A);',
    2,
  ],
};

describe('timer interrupts', () => {
  for (const [name, [target, handler, start, hertz]] of Object.entries(CASES)) {
    it(`count seconds with ${name}`, () =>
      assertShows(
        `${DRIVERS[target]} volatile unsigned char ticks;\n${handler}
        void ${target === 'esp' ? 'app_main' : 'main'}(void) {
          unsigned char seconds = 0;
          ${GREETING} ${start}
          for (;;) if (ticks >= ${hertz}) { ticks -= ${hertz}; lcd_digit(++seconds); }
        }`,
        ['Hello, pins', '3'],
      ));
  }

  const WAITS = {
    'the flag of a periodic timer':
      'TIMER0_TAMR_R = 2; TIMER0_CTL_R |= 1; while (!(TIMER0_RIS_R & 1)); TIMER0_ICR_R = 1;',
    'a one-shot timer that disables itself': 'TIMER0_TAMR_R = 1; TIMER0_CTL_R |= 1; while (TIMER0_CTL_R & 1);',
  };
  for (const [name, wait] of Object.entries(WAITS))
    it(`are not needed to count seconds on a Tiva by ${name}`, () =>
      assertShows(
        `${DRIVERS.tiva} int main() { ${GREETING} TIMER0_TAILR_R = 15999999; for (int seconds = 1;; seconds++) { ${wait} lcd_digit(seconds); } }`,
        ['Hello, pins', '3'],
      ));

  it('wake an MSP430 only when the handler says so', () =>
    assertShows(
      `${DRIVERS.msp430} int ticks, seconds;
      void __attribute__((interrupt(TIMERA0_VECTOR))) tick(void) { if (++ticks % 4 == 0) LPM3_EXIT; }
      int main() { ${GREETING} CCR0 = 8191; CCTL0 = CCIE; TACTL = TASSEL_1 | MC_1; for (;;) { _BIS_SR(LPM3_bits + GIE); lcd_digit(++seconds); } }`,
      ['Hello, pins', '3'],
    ));
});
