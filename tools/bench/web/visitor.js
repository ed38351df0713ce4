import { parse } from 'node-html-parser';

/** A browser without script: it keeps cookies, and fills in forms by their labels. */
export class Visitor {
  #cookies = new Map();

  constructor(url) {
    this.url = url;
  }

  get cookie() {
    return [...this.#cookies].map((pair) => pair.join('=')).join('; ');
  }

  /** With a body it posts. Redirects are not followed. */
  async open(path, body) {
    const headers = { cookie: this.cookie, connection: 'close', ...(body && { 'content-type': 'application/x-www-form-urlencoded' }) };
    const response = await fetch(this.url + path, { method: body ? 'POST' : 'GET', headers, body, redirect: 'manual' });
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      if (name !== 'messages') this.#cookies.set(name, value);
    }
    return { status: response.status, html: await response.text() };
  }

  /** What a browser would send for the last form of a page, after typing `values` in the fields with those labels. */
  async filledIn(path, values) {
    const form = parse((await this.open(path)).html)
      .querySelectorAll('form')
      .at(-1);
    const body = new URLSearchParams();
    for (const input of form.querySelectorAll('input[name]')) {
      const { name, type, value = '' } = input.attributes;
      if (type !== 'submit' && (!['checkbox', 'radio'].includes(type) || input.hasAttribute('checked'))) body.append(name, value);
    }
    for (const option of form.querySelectorAll('option[selected]'))
      body.append(option.closest('select').attributes.name, option.attributes.value);
    const button = form.querySelectorAll('button[name], input[type=submit][name]').find((each) => /Save|Log/.test(each.toString()));
    if (button) body.set(button.attributes.name, button.attributes.value);
    for (const [text, value] of Object.entries(values)) {
      const label = form.querySelectorAll('label').find((each) => each.text.trim().replace(/:$/, '') === text);
      body.set(form.getElementById(label.attributes.for).attributes.name, value);
    }
    return body.toString();
  }

  async submit(path, values) {
    return this.open(path, await this.filledIn(path, values));
  }
}
