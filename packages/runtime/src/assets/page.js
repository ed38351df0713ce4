// Sends actions without leaving the page, and applies the commands that come back. Forms work without it.
(() => {
  const typingDelay = 150;
  const typing = new Map();
  let queue = Promise.resolve();

  const modelwright = (window.modelwright = {
    /** Calls that are waiting or under way, and navigations that have begun. */
    pending: 0,

    send(element, event, token, url) {
      modelwright.pending++;
      const start = () => {
        typing.delete(token);
        // One at a time: each call must see the form as the one before left it.
        queue = queue.then(() => post(element, token, url, Boolean(event))).finally(() => modelwright.pending--);
      };
      if (!/^(input|key)/.test(event?.type)) return start();
      if (typing.has(token)) {
        clearTimeout(typing.get(token));
        modelwright.pending--;
      }
      typing.set(token, setTimeout(start, typingDelay));
    },

    addItem(button) {
      const widget = button.closest('.mw-ordered');
      const select = widget.querySelector('select');
      for (const option of select.selectedOptions) {
        const box = create('input', { type: 'checkbox', name: widget.dataset.name, value: option.value, checked: true });
        widget.querySelector('ol').append(movable(create('li', {}, create('label', {}, box, option.text))));
      }
      widget.dispatchEvent(new Event('change'));
    },
  });

  function create(name, properties, ...children) {
    const element = Object.assign(document.createElement(name), properties);
    element.append(...children);
    return element;
  }

  function leaving() {
    modelwright.pending++;
    // A download begins like a navigation, but the page stays.
    setTimeout(() => modelwright.pending--, 3000);
  }

  async function post(element, token, url, fromEvent) {
    // An earlier call may have replaced the element's form.
    const form = element.closest('form[data-form]');
    const current = form && find(form.dataset.form);
    const data = new FormData(current ?? form ?? undefined);
    if (!form) addLoneInput(data, element);
    data.set('_action', token);
    const body = [...data.values()].some((value) => value instanceof File) ? data : new URLSearchParams(data);
    const origin = { element, token, keep: fromEvent ? element : undefined };
    try {
      const response = await fetch(url, { method: 'POST', body, headers: { 'x-modelwright': 'ajax' } });
      for (const command of await response.json()) await commands[command.do](command, origin);
    } catch (error) {
      console.error(error);
      commands.notice({ html: '<span class="mw-error mw-notice" role="alert">The server could not be reached. Try again.</span>' }, origin);
    }
  }

  function addLoneInput(data, element) {
    for (const input of [element, ...element.querySelectorAll('[name]')].filter((each) => each.name && each.type !== 'submit')) {
      data.set(`${input.name}-sent`, '1');
      if (input.selectedOptions) for (const option of input.selectedOptions) data.append(input.name, option.value);
      else if (input.checked || !/checkbox|radio/.test(input.type)) data.append(input.name, input.files?.[0] ?? input.value);
    }
  }

  function find(id) {
    const name = CSS.escape(id);
    return document.getElementById(id) ?? document.querySelector(`[data-form="${name}"], [data-placeholder="${name}"]`);
  }

  /** Scripts in it run when it is inserted. The input being typed in takes its twin's place, to keep focus and text. */
  function insert(html, target, keep, place) {
    if (!target) return;
    const range = document.createRange();
    range.selectNodeContents(target);
    const fragment = range.createContextualFragment(html);
    const typed =
      keep?.name && keep === document.activeElement && target.contains(keep) && /^(text|search|password|textarea)$/.test(keep.type);
    const twin = typed && fragment.querySelector(`[name="${CSS.escape(keep.name)}"]`);
    const focused = target.contains(document.activeElement) && document.activeElement.name;
    if (twin) {
      keep.ariaInvalid = twin.ariaInvalid;
      twin.replaceWith(keep);
    }
    enhance(fragment);
    const parent = target.parentNode;
    place(fragment);
    (target.isConnected ? target : parent).dispatchEvent(new Event('modelwright:insert', { bubbles: true }));
    if (focused && focused !== '_action') document.getElementsByName(focused)[0]?.focus();
  }

  const commands = {
    replace({ id, html }, { keep }) {
      insert(html, find(id), keep, (fragment) => find(id).replaceChildren(fragment));
      if (keep?.dataset.picker === id) pickOnlyMatch(find(id));
    },
    append: ({ id, html }) => insert(html, find(id), undefined, (fragment) => find(id).append(fragment)),
    swap: ({ id, html }, { keep }) => insert(html, find(id)?.parentNode, keep, (fragment) => find(id).replaceWith(fragment)),
    page: ({ html }) => insert(html, document.body, undefined, (fragment) => document.body.replaceChildren(fragment, actionForm)),
    restyle: ({ id, value }) => find(id)?.setAttribute('class', value),
    visibility({ id, value }) {
      const { style } = find(id) ?? { style: {} };
      style.display = value === 'hide' || (value === 'toggle' && style.display !== 'none') ? 'none' : '';
    },
    token: ({ id, value }) => find(id)?.querySelector('[name=_form]').setAttribute('value', value),
    script: ({ value }) => document.head.appendChild(create('script', { text: value })).remove(),
    go({ value }) {
      leaving();
      location.assign(value);
    },
    reload() {
      leaving();
      // Not `reload`, which would post again after a refused form.
      if (location.hash) location.reload();
      else location.replace(location.href);
    },
    notice({ html }, { element, token }) {
      document.querySelector(`[data-notice="${token}"]`)?.remove();
      if (!html) return;
      const notice = create('div', { innerHTML: html });
      notice.dataset.notice = token;
      if (element.isConnected) element.before(notice);
      else document.body.prepend(notice);
    },
    async head({ html }) {
      for (const node of [...document.createRange().createContextualFragment(html).children]) {
        if ([...document.head.children].some((present) => present.isEqualNode(node))) continue;
        const loaded = node.src && new Promise((resolve) => (node.onload = node.onerror = resolve));
        document.head.append(node);
        await loaded;
      }
    },
  };

  const actionForm = create('form', { id: 'mw-actions', method: 'post', hidden: true });

  function pickOnlyMatch(choices) {
    const others = [...(choices?.querySelectorAll('select:not([multiple]) option') ?? [])].filter(
      (option) => option.value && !option.selected,
    );
    if (others.length === 1 && !choices.querySelector('select').value) others[0].selected = true;
  }

  function movable(item) {
    const mover = (text, ariaLabel, onclick) => create('button', { type: 'button', className: 'mw-quiet', ariaLabel, onclick }, text);
    item.append(
      mover('↑', 'Move up', () => item.previousElementSibling?.before(item)),
      mover('↓', 'Move down', () => item.nextElementSibling?.after(item)),
    );
    return item;
  }

  /** A button beside a date field that opens the browser's calendar, and types what is picked there. */
  function addCalendar(input) {
    const open = () => {
      const picker = create('input', { type: input.dataset.calendar, className: 'mw-unseen', tabIndex: -1, ariaHidden: 'true' });
      picker.onchange = () => {
        const [yyyy, MM, dd, HH = '00', mm = '00'] = picker.value.split(/[-T:]/);
        const parts = { yyyy, MM, dd, HH, H: Number(HH), mm };
        const typed = input.placeholder.replace(/yyyy|MM|dd|HH|H|mm/g, (part) => parts[part]);
        input.value = /[a-z]/i.test(typed) ? picker.value : typed;
      };
      input.parentNode.querySelector('.mw-unseen')?.remove();
      input.before(picker);
      picker.showPicker();
    };
    input.after(create('button', { type: 'button', className: 'mw-calendar', ariaLabel: 'Open the calendar', onclick: open }));
  }

  function enhance(root) {
    for (const select of root.querySelectorAll('.mw-ordered select[name]')) {
      select.removeAttribute('name');
      select.multiple = false;
      select.selectedIndex = 0;
      select.parentNode.querySelectorAll('li').forEach(movable);
    }
    root.querySelectorAll('input[data-calendar]').forEach(addCalendar);
    // Buttons that arrive by script need the document's form too.
    if (document.body && !document.getElementById(actionForm.id) && root.querySelector(`[form=${actionForm.id}]`))
      document.body.append(actionForm);
  }

  document.addEventListener('DOMContentLoaded', () => {
    enhance(document);
    document.querySelector('[aria-invalid=true]')?.focus();
  });

  document.addEventListener('submit', (event) => {
    const button = event.submitter;
    if (event.defaultPrevented) return;
    const fallback = !button && event.target.querySelector('a[webdsl-submit-select]');
    if (!button?.hasAttribute('data-ajax') && !fallback) return leaving();
    event.preventDefault();
    if (fallback) fallback.click();
    else modelwright.send(button, null, button.value, button.getAttribute('formaction') ?? event.target.getAttribute('action'));
  });

  document.addEventListener('keydown', (event) => {
    // Enter in a picker's search box means "search", not "save".
    if (event.key === 'Enter' && event.target.dataset?.picker) event.preventDefault();
  });

  document.addEventListener('change', ({ target }) => {
    if (target.matches?.('[data-select-all]'))
      for (const box of target.form.querySelectorAll('tbody [type=checkbox]')) box.checked = target.checked;
  });
})();
