// Keeps a view of the UI DSL in step with the server: posts its form after each change, and merges the answer into the page.
(() => {
  const typingDelay = 120;
  const channel = new BroadcastChannel('modelwright-views');
  const openers = new WeakMap();
  const typedInto = new WeakSet();
  const view = () => document.getElementById('mw-view');
  const isTyped = (field) => field.matches('textarea, input:not([type=checkbox], [type=radio], [type=hidden])');
  const valueOf = (field) =>
    field.options ? [...field.selectedOptions].map(({ value }) => value).join() : isTyped(field) ? field.value : String(field.checked);
  let queue = Promise.resolve();
  let timer;
  let leaving = false;

  /** One at a time: each request starts from the state that the one before left. */
  function send(command = '') {
    stopWaiting();
    window.modelwright.pending++;
    queue = queue.then(() => post(command)).finally(() => window.modelwright.pending--);
  }

  function stopWaiting() {
    if (timer) window.modelwright.pending--;
    timer = clearTimeout(timer);
  }

  async function post(command) {
    const form = view();
    const body = new URLSearchParams(new FormData(form));
    body.set('_do', command);
    // A password that was typed on another tab or page is not in its field, which must not take it back.
    for (const field of form.querySelectorAll('[type=password]')) if (!typedInto.has(field) && field.value === '') body.delete(field.name);
    if (command === '') body.set('_focus', document.activeElement?.name ?? '');
    const sent = new Map([...form.querySelectorAll('input:not([type=hidden]), select, textarea')].map((field) => [field, valueOf(field)]));
    try {
      const response = await fetch(form.getAttribute('action'), { method: 'POST', body, headers: { 'x-modelwright': 'ajax' } });
      for (const answer of await response.json()) {
        if (answer.do === 'swap') update(form, parse(answer.html).firstElementChild, sent);
        else if (answer.do === 'go') leave(answer.value);
        else if (answer.do === 'page') complain('This view is no longer open to you. You may have been logged out.');
        else if (answer.do === 'notice' && answer.html) complain(parse(answer.html).textContent);
      }
    } catch (error) {
      console.error(error);
      complain('The server could not be reached. Your changes are still here; try again.');
    }
  }

  const parse = (html) => Object.assign(document.createElement('template'), { innerHTML: html }).content;
  const message = (textContent, className) => Object.assign(document.createElement('span'), { className, role: 'alert', textContent });
  const complain = (text) => view().querySelector('.mw-notices').replaceChildren(message(text, 'mw-error mw-notice'));

  function leave(address) {
    leaving = true;
    location.assign(address);
  }

  function update(form, fresh, sent) {
    const { page } = form.querySelector('[data-page]').dataset;
    const focused = document.activeElement;
    const closed = [...form.querySelectorAll('dialog')].find(
      ({ dataset }) => !fresh.querySelector(`dialog[data-element="${dataset.element}"]`),
    );
    merge(form, fresh, sent);
    showDialogs(focused);
    trackPages();
    if (form.querySelector('[data-page]').dataset.page !== page) form.querySelector('[data-page]').focus();
    else if (closed) openers.get(closed)?.focus();
    else if (focused?.matches('.mw-primary')) form.querySelector('[aria-invalid=true]')?.focus();
    for (const broadcast of JSON.parse(form.dataset.broadcasts ?? '[]')) channel.postMessage({ ...broadcast, shared: form.dataset.shared });
  }

  const backButton = () => view()?.querySelector('button.mw-back');

  /** While a navigation page is open the history has one more entry, so that the browser's Back closes that page and stays in the view. */
  function trackPages() {
    if (backButton() && !history.state?.navigationPage) history.pushState({ navigationPage: true }, '');
    else if (!backButton() && history.state?.navigationPage) history.back();
  }

  function showDialogs(opener) {
    for (const dialog of view().querySelectorAll('dialog:not(:modal)')) {
      dialog.removeAttribute('open');
      dialog.showModal();
      openers.set(dialog, opener);
    }
  }

  const identity = (node) =>
    node.nodeType === Node.ELEMENT_NODE ? [node.tagName, node.id, node.dataset.element, node.getAttribute('name')].join() : node.nodeName;

  /** Changes `old` to look like `fresh`, keeping the nodes that stay, and with them focus, caret and scrolling. */
  function merge(old, fresh, sent) {
    if (old.nodeType !== Node.ELEMENT_NODE) return void (old.data !== fresh.data && (old.data = fresh.data));
    // What was entered while the request was under way is newer than its answer.
    const isNewer = sent.has(old) && sent.get(old) !== valueOf(old) && old.dataset.owner === fresh.dataset.owner;
    const isHeld = 'held' in fresh.dataset && old.dataset.owner === fresh.dataset.owner;
    const wanted =
      sent.has(old) &&
      (isNewer || isHeld
        ? valueOf(old)
        : fresh.options
          ? [...fresh.options]
              .filter((each) => each.defaultSelected)
              .map(({ value }) => value)
              .join()
          : valueOf(fresh));
    if (!old.matches('[data-resized], [data-resized] > [role=separator]')) {
      for (const { name } of [...old.attributes]) if (!fresh.hasAttribute(name)) old.removeAttribute(name);
      for (const { name, value } of fresh.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
    }
    let next = old.firstChild;
    for (const child of [...fresh.childNodes]) {
      let match = next;
      while (match && identity(match) !== identity(child)) match = match.nextSibling;
      if (!match) {
        old.insertBefore(child, next);
        continue;
      }
      while (next !== match) next = drop(next);
      merge(match, child, sent);
      next = match.nextSibling;
    }
    while (next) next = drop(next);
    if (wanted === false || valueOf(old) === wanted) return;
    typedInto.delete(old);
    if (old.options) for (const option of old.options) option.selected = wanted.split(',').includes(option.value);
    else if (isTyped(old)) old.value = wanted;
    else old.checked = wanted === 'true';
  }

  function drop(node) {
    const { nextSibling } = node;
    node.remove();
    return nextSibling;
  }

  /** The validators that need no server. */
  function check(field) {
    const { length } = [...field.value];
    const fails = ({ min = 0, max = Infinity, pattern }) =>
      length < min || length > max || (pattern && !new RegExp(pattern, 'u').test(field.value));
    const failed = JSON.parse(field.dataset.checks).find(fails);
    field.ariaInvalid = failed ? 'true' : null;
    document.getElementById(`${field.id}-messages`).replaceChildren(...(failed ? [message(failed.message, 'mw-error')] : []));
  }

  function resize(handle, percent) {
    handle.ariaValueNow = String(Math.round(Math.max(10, Math.min(90, percent))));
    handle.parentNode.style.setProperty('--mw-split', `${handle.ariaValueNow}%`);
    handle.parentNode.dataset.resized = '';
  }

  const on = (type, handle) => document.addEventListener(type, (event) => view()?.contains(event.target) && handle(event), true);

  on('input', ({ target }) => {
    if (!isTyped(target)) return send();
    typedInto.add(target);
    if (target.dataset.checks) check(target);
    stopWaiting();
    window.modelwright.pending++;
    timer = setTimeout(send, typingDelay);
  });

  on('submit', (event) => {
    event.preventDefault();
    const { dataset = {}, value } = event.submitter ?? {};
    const isDirty = 'dirty' in view().dataset || timer;
    const question = dataset.confirm ?? (isDirty ? dataset.checkDirty : undefined);
    if (question === undefined || confirm(question)) send(value);
  });

  on('click', ({ target }) => {
    if (!target.closest('button, a')) return target.closest('tbody tr')?.querySelector('[data-row]')?.click();
    // On a narrow screen a splitter's second pane, with the row's details, lies below the first.
    const handle = target.matches('[data-row][aria-pressed]') && target.closest('.mw-splitter > div')?.nextElementSibling;
    if (handle && !handle.offsetParent) handle.nextElementSibling.scrollIntoView({ behavior: 'smooth' });
  });

  on('cancel', (event) => {
    event.preventDefault();
    event.target.querySelector('[data-close]')?.click();
  });

  on('keydown', (event) => {
    const { target, key } = event;
    const step = (back, forth) => (key === back ? -1 : key === forth ? 1 : 0);
    const move = (within, selector, by) => {
      const all = [...target.closest(within).querySelectorAll(selector)];
      event.preventDefault();
      all.at((all.indexOf(target) + by) % all.length).focus();
    };
    const [across, down] = [step('ArrowLeft', 'ArrowRight'), step('ArrowUp', 'ArrowDown')];
    if (down && target.matches('[data-row]')) move('tbody', '[data-row]', down);
    else if (across && target.role === 'separator') resize(target, Number(target.ariaValueNow) + across * 5);
    else if (across && target.role === 'tab') {
      move('[role=tablist]', '[role=tab]:enabled', across);
      document.activeElement.click();
    }
  });

  on('pointerdown', ({ target, pointerId }) => {
    if (target.role !== 'separator') return;
    const { left, width } = target.parentNode.getBoundingClientRect();
    target.setPointerCapture(pointerId);
    target.onpointermove = ({ clientX }) => resize(target, ((clientX - left) / width) * 100);
    target.onlostpointercapture = () => (target.onpointermove = null);
  });

  channel.onmessage = ({ data: { event, group, shared = '', joins } }) => {
    const { dataset = {} } = view() ?? {};
    if (event && 'listens' in dataset) send(`event ${event}`);
    if (event || !group || group !== dataset.group) return;
    if (!joins) send(`share ${shared}`);
    else if ('dirty' in dataset && dataset.shared) channel.postMessage({ group, shared: dataset.shared });
  };

  document.addEventListener('DOMContentLoaded', () => {
    if (!view()) return;
    showDialogs();
    channel.postMessage({ group: view().dataset.group, joins: true });
  });
  addEventListener('popstate', ({ state }) => state?.navigationPage || backButton()?.click());
  addEventListener('beforeunload', (event) => !leaving && view()?.matches('[data-dirty]') && event.preventDefault());
})();
