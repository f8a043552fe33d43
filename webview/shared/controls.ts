import { html, nothing, svg, type TemplateResult } from 'lit';
import { DOT_COLUMNS } from '../../src/lcd/fonts';
import { DEFAULT_APPEARANCE, cssColour, dotColour, rgb, shadesOf, type Appearance } from '../../src/picture/looks';
import { icon, type IconName } from './icons';

export function iconButton(
  name: IconName,
  label: string,
  act: () => unknown,
  state: { pressed?: boolean; disabled?: boolean } = {},
): TemplateResult {
  return html`<button
    class="icon"
    title=${label}
    aria-label=${label}
    aria-pressed=${state.pressed ?? nothing}
    ?disabled=${state.disabled}
    @click=${act}
  >
    ${icon(name)}
  </button>`;
}

/** One character on a scrap of glass. `pitch` is in pixels. */
export function dotPicture(
  rows: readonly number[],
  pitch: number,
  appearance: Appearance = DEFAULT_APPEARANCE,
): TemplateResult {
  const size = pitch >= 4 ? pitch - 1 : pitch;
  const dots = (level: number): string =>
    rows
      .flatMap((row, y) =>
        Array.from({ length: DOT_COLUMNS }, (_, x) =>
          ((row >> (DOT_COLUMNS - 1 - x)) & 1) === level
            ? `M${(x + 1) * pitch} ${(y + 1) * pitch}h${size}v${size}h-${size}z`
            : '',
        ),
      )
      .join('');
  const [width, height] = [(DOT_COLUMNS + 1) * pitch + size, (rows.length + 1) * pitch + size];
  return html`<svg width=${width} height=${height} display="block" aria-hidden="true">
    ${svg`<rect width=${width} height=${height} rx="2" fill=${cssColour(rgb(shadesOf(appearance).glass[0]))} />`}
    ${[0, 1].map((level) => svg`<path d=${dots(level)} fill=${cssColour(dotColour(appearance, level))} />`)}
  </svg>`;
}

/** Moves an index over a grid or a list by the arrow keys, Home and End. Undefined for any other key. */
export function moveInGrid(
  event: KeyboardEvent,
  index: number,
  columns: number,
  count: number,
  withShift = false,
): number | undefined {
  const line = columns === 1 ? count : columns;
  const steps: Record<string, number | undefined> = {
    ArrowLeft: -1,
    ArrowRight: 1,
    ArrowUp: -columns,
    ArrowDown: columns,
    Home: -(index % line),
    End: line - 1 - (index % line),
  };
  const step =
    event.ctrlKey || event.metaKey || event.altKey || (event.shiftKey && !withShift) ? undefined : steps[event.key];
  if (step === undefined) return undefined;
  event.preventDefault();
  return index + step >= 0 && index + step < count ? index + step : index;
}
