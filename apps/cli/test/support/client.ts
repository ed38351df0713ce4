import { parse, type HTMLElement } from 'node-html-parser';

export interface Answer {
  status: number;
  url: string;
  headers: Headers;
  source: string;
  page: HTMLElement;
  /** What a person would read. */
  text: string;
}

type Values = Record<string, string | string[] | boolean>;

/** A browser without JavaScript: it keeps cookies, follows redirects and fills in forms by their labels. */
export class Client {
  readonly cookies = new Map<string, string>();
  readonly base: string;
  /** Sent with every request. */
  readonly headers: Record<string, string>;

  constructor(base: string, headers: Record<string, string> = {}) {
    this.base = base;
    this.headers = headers;
  }

  async request(path: string, init: RequestInit = {}): Promise<Answer> {
    const url = new URL(path, this.base).href;
    const cookie = [...this.cookies].map((pair) => pair.join('=')).join('; ');
    const response = await fetch(url, { ...init, redirect: 'manual', headers: { cookie, ...this.headers, ...init.headers } });
    for (const [, name, value] of response.headers.getSetCookie().map((line) => /^([^=]+)=([^;]*)/.exec(line)!)) {
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
    const source = await response.text();
    const location = response.headers.get('location');
    if (location) return this.request(location);
    const page = parse(source, { blockTextElements: { script: false, style: false } });
    const text = (page.querySelector('body') ?? page).structuredText.replace(/\s+/g, ' ');
    return { status: response.status, url, headers: response.headers, source, page, text };
  }

  get(path: string) {
    return this.request(path);
  }

  post(path: string, body: URLSearchParams | FormData) {
    return this.request(path, { method: 'POST', body });
  }

  /** Presses the button with this text. `values` are by label; a choice is given by its text. */
  press(answer: Answer, button: string, values: Values = {}) {
    const { action, data } = filled(answer, button, values);
    return this.post(action, data);
  }

  async submit(path: string, button: string, values: Values = {}) {
    return this.press(await this.get(path), button, values);
  }

  async follow(answer: Answer, text: string) {
    const link = answer.page.querySelectorAll('a').find((each) => each.text === text);
    if (!link) throw new Error(`No link '${text}' in: ${answer.text}`);
    return this.get(link.getAttribute('href')!);
  }
}

/** The control, or group of controls, that a label names. `Quantity#2` is the second with that label. */
export function control({ page, text }: Answer, label: string) {
  const [name, nth = '1'] = label.split('#');
  const labelled = page.querySelectorAll('label').filter((each) => each.text.trim() === name);
  const found = [
    ...labelled.map((each) => each.querySelector('input') ?? page.getElementById(each.getAttribute('for')!)),
    ...page.querySelectorAll('[aria-label]').filter((each) => each.getAttribute('aria-label') === name),
  ][Number(nth) - 1];
  if (!found) throw new Error(`No input '${label}' in: ${text}`);
  return found;
}

/** What pressing a button would send, and where. */
export function filled(answer: Answer, text: string, values: Values = {}) {
  const button = answer.page.querySelectorAll('button').find((each) => each.text.trim() === text);
  if (!button) throw new Error(`No button '${text}' in: ${answer.text}`);
  const form = button.hasAttribute('form') ? undefined : button.closest('form');
  const data = fieldsOf(form);
  for (const [label, value] of Object.entries(values)) {
    const field = control(answer, label);
    const name = (field.hasAttribute('name') ? field : field.querySelector('[name]:not([name$="-sent"])')!).getAttribute('name')!;
    const choices = field.querySelectorAll('option, label');
    data.delete(name);
    for (const each of typeof value === 'boolean' ? (value ? ['on'] : []) : [value].flat()) {
      const choice = choices.find((option) => option.text === each);
      if (choices.length > 0 && !choice) throw new Error(`'${label}' does not offer '${each}'`);
      data.append(name, choice ? (choice.querySelector('input') ?? choice).getAttribute('value')! : each);
    }
  }
  data.set('_action', button.getAttribute('value')!);
  return { action: button.getAttribute('formaction') ?? form!.getAttribute('action')!, data };
}

/** What a form sends as it stands. */
export function fieldsOf(form: HTMLElement | null | undefined) {
  const data = new URLSearchParams();
  for (const field of form?.querySelectorAll('input[name], textarea[name], select[name]') ?? []) {
    for (const value of initialValues(field)) data.append(field.getAttribute('name')!, value);
  }
  return data;
}

function initialValues(field: HTMLElement) {
  if (field.tagName === 'TEXTAREA') return [field.text.replace(/^\n/, '')];
  if (field.tagName === 'SELECT') {
    const selected = field.querySelectorAll('option[selected]');
    const sent = selected.length > 0 || field.hasAttribute('multiple') ? selected : field.querySelectorAll('option').slice(0, 1);
    return sent.map((option) => option.getAttribute('value') ?? '');
  }
  const type = field.getAttribute('type');
  if (type === 'file' || ((type === 'checkbox' || type === 'radio') && !field.hasAttribute('checked'))) return [];
  return [field.getAttribute('value') ?? ''];
}
