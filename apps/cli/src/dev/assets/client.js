// In every page under `dev`: reloads it after a save, and shows what is wrong over it.
(() => {
  // In the preview's frames, the page around them does both.
  if (window.frameElement?.closest('.dev-devices')) return;
  let { version } = document.currentScript.dataset;
  const { shows } = document.currentScript.dataset;
  let [events, id, overlay] = [];

  function onStatus(status) {
    const isNew = id !== status.id;
    id = status.id;
    if (shows) return void (shows === id || reload());
    if (status.version !== version) {
      version = status.version;
      // The preview reloads only its frames.
      if (document.dispatchEvent(new CustomEvent('modelwright:reload', { detail: status, cancelable: true }))) return reload();
    }
    if (isNew) show(status.report, true);
  }

  function reload() {
    events.close();
    const [navigation] = performance.getEntriesByType('navigation');
    if (navigation?.serverTiming?.some(({ name }) => name === 'posted')) location.replace(location.pathname + location.search);
    else location.reload();
  }

  /** In a shadow root, so that the page's styles and ours leave each other alone. A report that `lasts` leaves a button behind when it is closed. */
  function show(report, lasts) {
    overlay?.remove();
    if (!report) return;
    const host = (overlay = document.createElement('modelwright-overlay'));
    const root = host.attachShadow({ mode: 'open' });
    root.innerHTML = `<link rel="stylesheet" href="/_dev/report.css">
      <dialog aria-labelledby="dev-title"><button type="button" class="dev-close">Close</button>${report}</dialog>
      <button type="button" class="dev-reopen" hidden></button>`;
    const [dialog, reopen] = ['dialog', '.dev-reopen'].map((selector) => root.querySelector(selector));
    const open = () => {
      reopen.hidden = true;
      if (host.isConnected) dialog.showModal();
    };
    reopen.textContent = root.querySelector('#dev-title').textContent;
    reopen.addEventListener('click', open);
    root.querySelector('link').addEventListener('load', open);
    root.querySelector('.dev-close').addEventListener('click', () => dialog.close());
    dialog.addEventListener('close', () => (lasts ? (reopen.hidden = false) : host.remove()));
    document.documentElement.append(host);
  }

  async function act(button) {
    const message = button.parentElement.querySelector('[role=status]');
    button.disabled = true;
    try {
      const response = await fetch(`/_dev/${button.dataset.action}?id=${id ?? shows}`, {
        method: 'POST',
        headers: { 'x-modelwright-dev': '1' },
      });
      message.textContent = await response.text();
    } catch {
      message.textContent = 'The development server does not answer.';
    }
    button.disabled = false;
  }

  /** A browser allows six connections to a server, so a tab out of sight gives up its own, and catches up when it is back. */
  function connect() {
    events?.close();
    if (document.hidden) return;
    events = new EventSource('/_dev/events');
    events.addEventListener('status', ({ data }) => onStatus(JSON.parse(data)));
    events.addEventListener('failure', ({ data }) => show(JSON.parse(data), false));
  }

  document.addEventListener('click', (event) => {
    const [target] = event.composedPath();
    if (target.matches?.('.dev-report [data-action]')) act(target);
  });
  document.addEventListener('visibilitychange', connect);
  connect();
})();
