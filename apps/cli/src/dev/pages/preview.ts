import { shortPath } from '../problems.ts';
import { framed, type PageContext } from './frame.ts';
import { html } from './html.ts';

/** A view on a desktop and on a phone. Without a name, the one that was saved last. preview.js loads the frames. */
export function previewPage(context: PageContext, name: string | null): string {
  const views = context.project?.models.application.ui?.views ?? [];
  const view = [name, context.status.edited].map((wanted) => views.find((each) => each.name === wanted)).find(Boolean) ?? views[0];
  if (!view) {
    const advice = context.project
      ? 'This project has no views. Save a .uimodel file, and its view appears here.'
      : 'The views appear once the application runs.';
    return framed(
      context,
      'Preview',
      html`<div class="mw-heading"><h1>Preview</h1></div>
        <p class="mw-empty">${advice}</p>`,
    );
  }
  const address = `${context.basePath}/${encodeURIComponent(view.name)}`;
  const links = views.map(
    (each) => html`<a href="?view=${encodeURIComponent(each.name)}" ${each === view && html`aria-current="page"`}>${each.name}</a>`,
  );
  const content = html`<div class="mw-heading">
      <div>
        <h1>${view.name}</h1>
        <span class="mw-count">${shortPath(view.span.file.path)}<span id="principal"></span></span>
      </div>
      <nav class="mw-pager" aria-label="Views">${links}</nav>
    </div>
    <div
      class="dev-devices"
      data-view="${view.name}"
      data-address="${address}"
      data-views="${context.status.views}"
      data-edited-in="${context.status.editedIn}"
    >
      <figure class="dev-desktop">
        <figcaption>Desktop <a href="${address}">Open alone</a></figcaption>
        <div><iframe title="${view.name} on a desktop"></iframe></div>
      </figure>
      <figure class="dev-phone">
        <figcaption>Phone</figcaption>
        <div><iframe title="${view.name} on a phone"></iframe></div>
      </figure>
    </div>`;
  return framed(context, 'Preview', content, html`<script src="/_dev/preview.js" defer></script>`);
}
