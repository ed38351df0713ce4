import { all, type Condition } from '../access/row-rule.ts';
import type { Context } from '../context.ts';
import { storedChoices } from '../html/fields/choices.ts';
import { date, decimal, type Conversion } from '../html/fields/conversions.ts';
import { datePattern } from '../html/outputs.ts';
import { q, type EntityType, type Property } from '../persistence/index.ts';
import { escapeHtml } from '../values/html.ts';
import { flag, openTag, tag } from '../view/attributes.ts';
import { humanize } from '../words.ts';
import { inverseOf, isCollection, isNumeric, isStored, propertiesOf } from './derived.ts';

const maxChoices = 50;

/** A list's filter on one property, as the address has set it. Its parameters are `<property>.is`, `.from` and `.to`. */
export interface Filter {
  readonly active: boolean;
  /** On the rows under the alias `e`. A value that makes no sense matches nothing. */
  readonly condition: Condition;
  html(): Promise<string>;
}

export async function filtersOf(cx: Context, type: EntityType, query: URLSearchParams): Promise<Filter[]> {
  const filters: Filter[] = [];
  const pattern = datePattern(cx, 'Date');
  for (const property of propertiesOf(type).filter(isStored)) {
    const { type: kind, targetType } = property;
    if (kind === 'Bool') filters.push(yesOrNo(property, query));
    else if (kind === 'Date' || kind === 'DateTime') filters.push(range(property, query, date('Date', pattern), pattern));
    else if (isNumeric(property)) filters.push(range(property, query, decimal(kind === 'Float')));
    else if (targetType && !property.composite && !(isCollection(property) && inverseOf(property)?.type === 'Reference')) {
      filters.push(await related(cx, property, targetType, query));
    }
  }
  return filters;
}

function select(property: Property, chosen: string, options: readonly (readonly [value: string, text: string])[]): string {
  const listed = [['', 'All'], ...options].map(([value, text = '']) =>
    tag('option', { value, selected: flag(value === chosen) }, escapeHtml(text)),
  );
  return `<label><span>${escapeHtml(humanize(property.name))}</span>${tag('select', { name: `${property.name}.is` }, listed.join(''))}</label>`;
}

function yesOrNo(property: Property, query: URLSearchParams): Filter {
  const chosen = query.get(`${property.name}.is`) ?? '';
  const path = q.path(`e.${property.name}`);
  const conditions = new Map<string, Condition>([
    ['', true],
    ['yes', q.binary(path, '=', q.value(true))],
    ['no', q.or(q.binary(path, '=', q.value(false)), q.isNull(path))],
  ]);
  return {
    active: chosen !== '',
    condition: conditions.get(chosen) ?? false,
    html: async () =>
      select(property, chosen, [
        ['yes', 'Yes'],
        ['no', 'No'],
      ]),
  };
}

/** With many rows to choose from it appears only when set, by a link from the row's own page. */
async function related(cx: Context, property: Property, target: EntityType, query: URLSearchParams): Promise<Filter> {
  const key = query.get(`${property.name}.is`) ?? '';
  const choices = storedChoices(cx, target);
  const [chosen] = key === '' ? [] : await choices.find([key]);
  const path = q.path(`e.${property.name}`);
  return {
    active: key !== '',
    condition: chosen
      ? isCollection(property)
        ? q.binary(q.value(chosen), 'in', path)
        : q.binary(path, '=', q.value(chosen))
      : key === '',
    async html() {
      const listed = await choices.first('', maxChoices + 1, true);
      const options: [string, string][] = [];
      for (const entity of listed.length <= maxChoices ? listed : chosen ? [chosen] : []) options.push([entity.id, await entity.$name()]);
      if (key !== '' && !chosen) options.push([key, '(not found)']);
      return options.length > 0 ? select(property, key, options) : '';
    },
  };
}

function range(property: Property, query: URLSearchParams, conversion: Conversion, pattern?: string): Filter {
  const label = humanize(property.name);
  const bounds = (['from', 'to'] as const).map((end) => {
    const name = `${property.name}.${end}`;
    const text = query.get(name)?.trim() ?? '';
    const parsed = text === '' ? undefined : conversion.parse(text);
    const problem = parsed && 'problem' in parsed ? parsed.problem : undefined;
    const input = openTag('input', {
      type: 'text',
      name,
      value: text,
      placeholder: pattern,
      'data-calendar': pattern && 'date',
      'aria-label': `${label} ${end}`,
      'aria-invalid': problem && 'true',
    });
    return { text, input, problem, condition: !parsed || ('value' in parsed && bound(property, end, parsed.value)) };
  });
  const problems = bounds
    .map(({ problem }) => (problem ? `<span class="mw-error" role="alert">${escapeHtml(problem)}</span>` : ''))
    .join('');
  return {
    active: bounds.some(({ text }) => text !== ''),
    condition: all(...bounds.map(({ condition }) => condition)),
    html: async () =>
      `<div class="mw-range"><span>${escapeHtml(label)}</span><div>${bounds.map(({ input }) => input).join(' to ')}</div>${problems}</div>`,
  };
}

function bound({ name, type }: Property, end: 'from' | 'to', value: unknown): Condition {
  const path = q.path(`e.${name}`);
  // The last day counts whole.
  if (end === 'to' && value instanceof Date)
    return q.binary(path, '<', q.value(new Date(value.getFullYear(), value.getMonth(), value.getDate() + 1)));
  const round = type === 'Int' || type === 'Long' ? (end === 'from' ? Math.ceil : Math.floor) : undefined;
  const limit = type === 'Int' ? 2 ** 31 - 1 : Number.MAX_SAFE_INTEGER;
  return q.binary(path, end === 'from' ? '>=' : '<=', q.value(round ? Math.max(-limit, Math.min(limit, round(value as number))) : value));
}
