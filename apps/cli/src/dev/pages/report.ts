import { placeText, type Excerpt, type Problem, type Report } from '../problems.ts';
import { html, type Markup } from './html.ts';

const maxProblems = 50;

const buttons = {
  retry: html`<button type="button" data-action="retry">Try again</button>`,
  migrate: html`<button type="button" data-action="migrate" data-danger>Migrate and give up this data</button>`,
};

/** The same markup stands over a page and on a page of its own. */
export function reportHtml({ title, note, problems, action }: Report, heading: 'h1' | 'h2' = 'h2'): Markup {
  return html`<section class="dev-report">
    <header><${heading} id="dev-title">${title}</${heading}>${note && html`<p>${note}</p>`}</header>
    ${problemsHtml(problems)}
    ${action && html`<footer>${buttons[action]}<span role="status"></span></footer>`}
  </section>`;
}

export function problemsHtml(problems: readonly Problem[]): Markup {
  const more = problems.length - maxProblems;
  return html`<ul class="dev-problems">
    ${problems.slice(0, maxProblems).map(problemHtml)}${more > 0 && html`<li>And ${more} more, in the terminal.</li>`}
  </ul>`;
}

function problemHtml({ severity, code, message, excerpts, stack }: Problem): Markup {
  return html`<li class="dev-${severity}">
    <p class="dev-message">${message}${code && html` <small>${code}</small>`}</p>
    ${excerpts.map(excerptHtml)}
    ${
      stack &&
      html`<details ${excerpts.length === 0 && 'open'}>
        <summary>Stack trace</summary>
        <pre tabindex="0">${stack}</pre>
      </details>`
    }
  </li>`;
}

function excerptHtml(excerpt: Excerpt, index: number): Markup {
  const lines = excerpt.lines
    .filter(({ marked }) => index === 0 || marked)
    .map(({ number, text, marked }) => {
      const shown = marked ? html`${text.slice(0, marked[0])}<mark>${text.slice(...marked) || ' '}</mark>${text.slice(marked[1])}` : text;
      return html`<span class="dev-line ${marked && 'dev-here'}"><span aria-hidden="true">${number}</span>${shown} </span>`;
    });
  return html`<figure>
    <figcaption>${index > 0 && 'Called from '}<code>${placeText(excerpt)}</code></figcaption>
    ${lines.length > 0 && html`<pre tabindex="0">${lines}</pre>`}
  </figure>`;
}
