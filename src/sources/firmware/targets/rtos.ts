import { Halt } from '../../../c/interpreter/runtime/machine';
import { remembered } from '../../../text/remembered';
import { hasLcdNames } from '../../lcd-names';
import type { Board } from '../board';
import type { Model } from '../model';
import { callEntry } from '../run';

/** An estimate for a delay of no ticks, which only goes through the scheduler. */
const YIELD_NS = 3000;

interface Task {
  readonly address: number;
  readonly operand: number;
}

const waitingOn: (board: Board) => Task[] = remembered(() => []);

/** Runs the tasks that have to do with the display, one after the other. The rest are left out, and that is said. */
function startTasks(board: Board): void {
  const { program, inputs, machine } = board;
  const tasks = waitingOn(board)
    .splice(0)
    .flatMap((task) => {
      const callable = program.functionAt(task.address);
      return callable
        ? { ...task, name: callable.name, span: callable.span, uses: lcdUsesOf(board, callable.name) }
        : [];
    });
  for (const { name, span } of tasks.filter(({ uses }) => uses === 0))
    inputs.assume(name, 'not run', `The task ${name} does not write to the display, and is not run.`, span);
  // The first may never end, so it should be the one that has most to do with the display.
  for (const { name, address, operand } of tasks.filter(({ uses }) => uses > 0).sort((a, b) => b.uses - a.uses)) {
    if (tasks.length > 1)
      inputs.assume('tasks', 'one', `The task ${name} runs alone: while it lasts, no other task does.`, machine.at);
    program.call(address, operand);
  }
}

/** How many names that belong to a display a function reaches. */
function lcdUsesOf({ options }: Board, name: string): number {
  const functions = options.build.units
    .flatMap(({ items }) => items)
    .filter(({ bodyStart }) => bodyStart !== undefined);
  const nameOf = ({ tokens }: (typeof functions)[number]): string | undefined =>
    tokens[tokens.findIndex(({ text }) => text === '(') - 1]?.text;
  const reached = new Set([name]);
  for (const current of reached)
    for (const item of functions)
      if (nameOf(item) === current) for (const { kind, text } of item.tokens) if (kind === 'name') reached.add(text);
  return [...reached].filter((it) => hasLcdNames(it) || /display/i.test(it)).length;
}

export function runWithTasks(entry: string): (board: Board) => void {
  return (board) => {
    callEntry(board, entry);
    startTasks(board);
  };
}

/** FreeRTOS and CMSIS-RTOS, as far as a display needs them. */
export function rtos(tickMs: number): Model {
  return {
    macros: `
      #define portTICK_PERIOD_MS ${tickMs}
      #define portTICK_RATE_MS ${tickMs}
      #define configTICK_RATE_HZ ${1000 / tickMs}
      #define portMAX_DELAY 0xFFFFFFFF
      #define pdMS_TO_TICKS(ms) ((ms) / ${tickMs})
      #define pdTRUE 1
      #define pdPASS 1
      #define pdFALSE 0
      #define osThreadDef(name, task, ...) void (*os_thread_##name)(void *) = (void (*)(void *))task
      #define osThread(name) os_thread_##name`,
    code: `
      typedef uint32_t TickType_t; typedef int BaseType_t;
      void __add_task(void (*)(void *), void *); void __start_tasks(); void __halt(); void __yield();
      int xTaskCreate(void (*task)(void *), const char *, uint32_t, void *operand, ...) { __add_task(task, operand); return 1; }
      int xTaskCreatePinnedToCore(void (*task)(void *), const char *, uint32_t, void *operand, ...) { __add_task(task, operand); return 1; }
      int osThreadNew(void (*task)(void *), void *operand, ...) { __add_task(task, operand); return 1; }
      int osThreadCreate(void (*task)(void *), void *operand) { __add_task(task, operand); return 1; }
      void vTaskStartScheduler() { __start_tasks(); __halt(); } void osKernelStart() { vTaskStartScheduler(); }
      TickType_t xTaskGetTickCount() { return __ticks(${tickMs}e6); }
      void vTaskDelay(TickType_t count) { if (!count) __yield(); if (count * ${tickMs} >= 100) __start_tasks(); __wait_ns(count * ${tickMs}e6); }
      void vTaskDelayUntil(TickType_t *last, TickType_t count) { int left = (*last += count) - xTaskGetTickCount(); vTaskDelay(left > 0 ? left : 0); }
      int osDelay(uint32_t ms) { __wait_ns(ms * 1e6); return 0; }
      void vTaskDelete(void *) {}
      int xSemaphoreCreateMutex() { return 1; } int xSemaphoreTake(...) { return 1; } int xSemaphoreGive(...) { return 1; }
      int xQueueCreate(...) { return 1; }
      int xQueueReceive(int, void *, TickType_t count) { vTaskDelay(count); return 0; }`,
    setUpNames: /^(tskIDLE_PRIORITY|tskNO_AFFINITY|configM(IN|AX)\w+|osPriority\w+|osKernelInitialize)$/,
    install(board) {
      return {
        __add_task: (address, operand) => void waitingOn(board).push({ address, operand }),
        __start_tasks: () => startTasks(board),
        __yield: () => {
          const { machine, inputs } = board;
          const explanation = `A tick is ${tickMs} ms, and a shorter delay is rounded down to none.`;
          inputs.assume('tick', `${tickMs} ms`, explanation, machine.at);
          machine.now += YIELD_NS;
        },
        __halt: () => {
          throw new Halt('exit');
        },
      };
    },
  };
}
