// Fills the preview's two frames, and follows the view that is being edited.
(() => {
  const devices = document.querySelector('.dev-devices');
  const { view, address, views } = devices.dataset;
  const desktop = devices.querySelector('.dev-desktop > div');
  const desktopWidth = 1100;
  let followed = devices.dataset.editedIn;

  async function load() {
    const response = await fetch(`/_dev/sign-in?view=${encodeURIComponent(view)}`, {
      method: 'POST',
      headers: { 'x-modelwright-dev': '1' },
    });
    const principal = response.ok ? await response.text() : '';
    document.querySelector('#principal').textContent = principal && ` · logged in as ${principal}`;
    for (const frame of devices.querySelectorAll('iframe')) {
      // Each page would give a new visitor a cookie of its own, and so undo the other's.
      const loaded = new Promise((resolve) => frame.addEventListener('load', resolve, { once: true }));
      const isFirst = !frame.src;
      if (isFirst) frame.src = address;
      else frame.contentWindow.location.replace(address);
      if (isFirst) await loaded;
    }
  }

  // The frame keeps a desktop's width in a narrow window, and is scaled down.
  new ResizeObserver(() => desktop.style.setProperty('--scale', Math.min(1, desktop.clientWidth / desktopWidth))).observe(desktop);

  document.addEventListener('modelwright:reload', (event) => {
    const { edited, editedIn, views: current } = event.detail;
    const moved = editedIn !== followed && edited !== view;
    followed = editedIn;
    if (moved) location.replace(`?view=${encodeURIComponent(edited)}`);
    else if (current === views) load();
    else return;
    event.preventDefault();
  });
  load();
})();
