// Draws the diagrams of a process instance with bpmn-js, which comes before this in the same file.
(() => {
  const margin = 16;
  /** A diagram shrinks to fit, but no further than its labels can be read; then it scrolls. */
  const leastScale = 0.6;

  async function draw(element) {
    const container = document.createElement('div');
    element.dataset.drawn = '';
    element.append(container);
    const viewer = new window.BpmnJS({
      container,
      bpmnRenderer: { defaultFillColor: 'var(--mw-surface)', defaultStrokeColor: 'var(--mw-muted)', defaultLabelColor: 'var(--mw-text)' },
    });
    try {
      await viewer.importXML(element.dataset.bpmn);
    } catch {
      return container.remove();
    }
    element.firstElementChild.remove();
    const canvas = viewer.get('canvas');
    for (const [id, mark] of JSON.parse(element.dataset.marks)) if (viewer.get('elementRegistry').get(id)) canvas.addMarker(id, mark);

    const { inner } = canvas.viewbox(false);
    // The space below is for the library's logo, which must stay clear.
    const box = { x: inner.x - margin, y: inner.y - margin, width: inner.width + 2 * margin, height: inner.height + 2 * margin + 40 };
    const fit = () => {
      const scale = Math.max(leastScale, Math.min(1, element.clientWidth / box.width));
      Object.assign(container.style, { width: `${Math.floor(box.width * scale)}px`, height: `${Math.floor(box.height * scale)}px` });
      canvas.resized();
      canvas.viewbox(box);
    };
    fit();
    window.addEventListener('resize', fit);
    const current = element.querySelector('.mw-incident, .mw-current');
    if (current) element.scrollLeft = current.getBoundingClientRect().left - element.getBoundingClientRect().left - element.clientWidth / 2;
  }

  const drawAll = () => document.querySelectorAll('.mw-diagram:not([data-drawn])').forEach(draw);
  drawAll();
  new MutationObserver(drawAll).observe(document.body, { childList: true });
})();
