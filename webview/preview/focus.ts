/**
 * A frame forgets its focus on leaving. With this, the keyboard comes back from a picker or from the source to the control
 * that it left, and not to the top of the page.
 */
export function keepFocus(): void {
  let last: EventTarget | undefined;
  // A move within one shadow root sends the window no `focusin`, so the keys are followed too.
  for (const type of ['focusin', 'keydown']) addEventListener(type, (event) => (last = event.composedPath()[0]), true);
  addEventListener('pointerdown', () => (last = undefined), true);
  addEventListener('focus', () =>
    setTimeout(() => {
      if (document.hasFocus() && document.activeElement === document.body && last instanceof HTMLElement)
        last.focus({ preventScroll: true });
    }),
  );
}
