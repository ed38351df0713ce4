// Functions that run in the page, each of an element and at most one argument. A thrown string becomes the test's error.

export const find = `(root, { kind, value }) => {
  const all = (selector) => [...root.querySelectorAll(selector)];
  if (kind === 'cssSelector' || kind === 'tagName') return all(value);
  if (kind === 'className') return all('.' + CSS.escape(value.trim()));
  if (kind === 'id' || kind === 'name') return all('[' + kind + '="' + CSS.escape(value) + '"]');
  if (kind === 'linkText') return all('a').filter((link) => link.innerText.trim() === value);
  if (kind === 'partialLinkText') return all('a').filter((link) => link.innerText.includes(value));
  const found = document.evaluate(value, root, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
  return Array.from({ length: found.snapshotLength }, (_, index) => found.snapshotItem(index));
}`;

export const isDisplayed = `(element) => (element.closest('select') ?? element).checkVisibility({ visibilityProperty: true })`;

export const isEnabled = `(element) => !element.matches(':disabled')`;

export const isSelected = `(element) => Boolean(element.checked ?? element.selected)`;

/** Selects or deselects an option as a person would, events included. */
export const choose = `(option, selected) => {
  const select = option.closest('select');
  if (!select || option.matches(':disabled') || select.matches(':disabled')) return;
  select.focus();
  if (option.selected !== selected) {
    option.selected = selected;
    for (const type of ['input', 'change']) select.dispatchEvent(new Event(type, { bubbles: true }));
  }
  option.click();
}`;

/** Where to click, after scrolling there. An option has no such place, and is chosen at once. */
export const aim = `(element) => {
  if (element.matches('select option')) return (${choose})(element, !(element.closest('select').multiple && element.selected));
  element.scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' });
  const box = [...element.getClientRects()].find(({ width, height }) => width > 0 && height > 0);
  if (!box || !(${isDisplayed})(element)) throw 'This <' + element.localName + '> cannot be clicked, as it is not visible.';
  const x = (Math.max(0, box.left) + Math.min(innerWidth, box.right)) / 2;
  const y = (Math.max(0, box.top) + Math.min(innerHeight, box.bottom)) / 2;
  const top = document.elementFromPoint(x, y);
  if (top && !element.contains(top) && !top.contains(element) && top.closest('label')?.control !== element) {
    throw 'This <' + element.localName + '> cannot be clicked, as ' + top.cloneNode().outerHTML + ' covers it.';
  }
  return { x, y };
}`;

/** Prepares for typing. Tells whether the element takes a file, and whether its caret needs no moving. */
export const focus = `(element) => {
  if (element.type === 'file') return { file: true };
  if (!(${isDisplayed})(element) || !(${isEnabled})(element)) {
    throw 'This <' + element.localName + '> takes no keys, as it is ' + ((${isEnabled})(element) ? 'not visible.' : 'disabled.');
  }
  const focused = document.activeElement === element;
  element.focus();
  const holdsText = element.isContentEditable || (element.matches(':read-write') && !/date|time|month|week/.test(element.type));
  return { focused, hasText: holdsText && Boolean(element.value ?? element.textContent) };
}`;

export const clear = `(element) => {
  if (!element.matches(':read-write, [type=file]')) throw 'This <' + element.localName + '> cannot be cleared, as it cannot be edited.';
  const content = element.isContentEditable ? 'textContent' : 'value';
  if (element[content] === '') return;
  element.focus();
  element[content] = '';
  element.dispatchEvent(new Event('change', { bubbles: true }));
  element.blur();
}`;

export const submit = `(element) => {
  const form = element.form ?? element.closest('form');
  if (!form) throw 'This <' + element.localName + '> is not in a form.';
  const button = element.type === 'submit' ? element : [...form.elements].find((each) => each.type === 'submit');
  HTMLFormElement.prototype.requestSubmit.call(form, button);
}`;

/** The text that a person sees, one line a block. */
export const text = String.raw`(element) => {
  if (!(${isDisplayed})(element)) return '';
  const shown = element.localName === 'option' ? element.text : element.innerText || (element.localName === 'textarea' ? element.textContent : '');
  return shown.replace(/[\t\xa0]/g, ' ').replace(/\n{2,}/g, '\n').trim();
}`;

/** As in Selenium, the live property goes before the attribute where the two can differ. */
export const attribute = `(element, name) => {
  const property = element[name === 'readonly' ? 'readOnly' : name];
  if (name === 'checked' || name === 'selected') return (${isSelected})(element) ? 'true' : null;
  if (typeof property === 'boolean') return property ? 'true' : null;
  const isLive = !element.hasAttribute(name) ? !['href', 'src'].includes(name) : ['value', 'href', 'src'].includes(name);
  return isLive && ['string', 'number'].includes(typeof property) ? String(property) : element.getAttribute(name);
}`;
