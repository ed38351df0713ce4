import { StoredFile } from '../../persistence/index.ts';
import { escapeHtml } from '../../values/html.ts';
import { mergeAttributes, openTag, tag, type Attributes } from '../../view/attributes.ts';
import { safeUrl } from '../../web/addresses.ts';
import { fileAddress } from '../../web/files.ts';
import type { Element } from '../definition.ts';
import type { Looks } from '../looks.ts';
import type { ActionRules } from '../saving.ts';
import type { Screen } from '../screen.ts';

/** What every part of the markup is drawn with. */
export interface Canvas {
  readonly screen: Screen;
  readonly looks: Looks;
  readonly rules: ActionRules;
  /** Any element, or nothing if it is hidden. */
  draw(element: Element): Promise<string>;
}

export const labelOf = ({ screen }: Canvas, element: Element): string => escapeHtml(screen.text(element.label));

export const said = ({ screen }: Canvas, english: string): string => escapeHtml(screen.say(english));

export async function drawAll(canvas: Canvas, elements: readonly Element[] = []): Promise<string> {
  let html = '';
  for (const element of elements) html += await canvas.draw(element);
  return html;
}

const colorOf = (color: string | null | undefined): string | undefined =>
  /^(#[\da-f]{3,8}|[a-z]+|(rgb|hsl)a?\([\d\s.,%/]+\))$/i.test(color ?? '') ? String(color) : undefined;

/** The attributes of an element's outermost tag. */
export function frameOf({ looks }: Canvas, { id, styles, align }: Element, ...own: Attributes[]): Attributes {
  const look = looks.of(id);
  const marks = (['bold', 'italic', 'underline', 'strikethrough', 'border'] as const)
    .filter((mark) => look[mark])
    .map((mark) => `mw-${mark}`);
  const colors = Object.entries({ ink: colorOf(look.foregroundColor), paper: colorOf(look.backgroundColor) }).filter(([, color]) => color);
  const classes = [
    styles?.replaceAll(',', ' '),
    look.cssClass,
    ...marks,
    ...colors.map(([name]) => `mw-${name}`),
    ...(align?.split('-').map((side, axis) => `mw-${'yx'[axis]}-${side}`) ?? []),
  ];
  return mergeAttributes({ 'data-element': id }, ...own, {
    class: classes.filter(Boolean).join(' '),
    style: colors.map(([name, color]) => `--mw-${name}: ${color}`).join('; '),
  });
}

/** A button that posts a command for an element. */
export function command(
  { screen }: Canvas,
  verb: string,
  { id }: Element,
  argument: string | number,
  attributes: Attributes,
  content: string,
): string {
  if (attributes.disabled === undefined || attributes.disabled === null) screen.offered.add(id);
  return tag('button', { name: '_do', value: `${verb} ${id} ${argument}`, ...attributes }, content);
}

/** A path without a scheme is in the project's `images` folder, or in another that it names first. */
export async function addressOf({ screen: { cx } }: Canvas, value: unknown, folder = 'images/'): Promise<string | null> {
  if (value instanceof StoredFile) return fileAddress(cx, value, (await value.info()).name);
  if (typeof value !== 'string' || value === '') return null;
  return /^(\/|[a-z][\w+.-]*:)/i.test(value)
    ? safeUrl(value)
    : `${cx.app.settings.basePath}/${value.startsWith(folder) ? '' : folder}${value}`;
}

export async function iconHtml(canvas: Canvas, value: unknown): Promise<string> {
  const src = await addressOf(canvas, value);
  return src ? openTag('img', { src, alt: '', class: 'mw-icon' }) : '';
}
