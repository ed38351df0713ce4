import { typeName, type Application, type Expression, type Span, type Template } from '@modelwright/core';
import { development, type ProcessDefinition } from '@modelwright/runtime';
import { shortPath } from '../problems.ts';
import { entitiesHtml } from './entities.ts';
import { framed, type PageContext } from './frame.ts';
import { html, type Content, type Markup } from './html.ts';

/** The application at a glance. `focus` narrows the entities to one and its neighbours. */
export async function modelPage(context: PageContext, focus: string | null): Promise<string> {
  const { project, basePath } = context;
  if (!project)
    return framed(
      context,
      'Model',
      html`<div class="mw-heading"><h1>Model</h1></div>
        <p class="mw-empty">It is drawn once the application runs.</p>`,
    );
  const { application } = project.models;
  const processes = project.definition.processes ?? [];
  const content = html`<div class="mw-heading">
      <h1>Model</h1>
      <nav class="mw-pager" aria-label="Sections">
        <a href="#entities">Entities</a><a href="#pages">Pages</a>${processes.length > 0 && html`<a href="#processes">Processes</a>`}
      </nav>
    </div>
    <h2 id="entities">Entities</h2>
    ${entitiesHtml(application, focus)}
    <h2 id="pages">Pages</h2>
    ${pagesHtml(application, basePath)} ${processes.length > 0 && html`<h2 id="processes">Processes</h2>`}
    ${await Promise.all(processes.map((process) => processHtml(process, application)))}`;
  return framed(context, 'Model', content, processes.length > 0 ? html`<script src="/_dev/diagram.js" defer></script>` : undefined);
}

function pagesHtml({ templates, services }: Application, basePath: string): Markup {
  const pages = templates.filter(({ kind }) => kind === 'page').map((page) => ({ ...page, what: kindOf(page) }));
  const rows = [...pages, ...services.map((service) => ({ ...service, what: 'Service' }))].map(({ name, parameters, rule, span, what }) => {
    const signature = `(${parameters.map((parameter) => `${parameter.name}: ${typeName(parameter.type)}`).join(', ')})`;
    const title =
      parameters.length > 0 || what === 'Service'
        ? name
        : html`<a href="${basePath}/${name === 'root' ? '' : encodeURIComponent(name)}">${name}</a>`;
    return html`<tr>
      <td class="mw-name">${title}${parameters.length > 0 && html`<span class="mw-count">${signature}</span>`}</td>
      <td data-label="Kind"><span class="mw-badge">${what}</span></td>
      <td data-label="Who may open it">${ruleHtml(rule)}</td>
      <td data-label="Defined at" class="mw-count">${placeOf(span)}</td>
    </tr>`;
  });
  return html`<div class="mw-table">
    <table>
      <thead>
        <tr>
          <th scope="col">Page</th>
          <th scope="col">Kind</th>
          <th scope="col">Who may open it</th>
          <th scope="col">Defined at</th>
        </tr>
      </thead>
      <tbody>
        ${rows}
      </tbody>
    </table>
  </div>`;
}

function kindOf({ body }: Template): string {
  if (body.some(({ kind }) => kind === 'view')) return 'View';
  return body.length === 1 && body[0]?.kind === 'derived' ? 'Derived' : 'Page';
}

function placeOf({ file, start }: Span): string {
  return file.path ? `${shortPath(file.path)}:${file.position(start).line}` : '';
}

function ruleHtml(rule: Expression | undefined): Markup {
  const text = rule ? ruleText(rule) : 'true';
  if (text === 'true') return html`<span class="mw-badge mw-good">Anyone</span>`;
  return text === 'false' ? html`<span class="mw-badge mw-bad">Nobody</span>` : html`<code>${text}</code>`;
}

/** As the model says it. Where several rules apply, they are joined as the policy joins them. */
function ruleText(rule: Expression, isOperand = false): string {
  if (rule.kind === 'literal') return String(rule.value);
  // The operator that joins two rules has no text, and stands where the first one does.
  const isJoined = rule.kind === 'binary' && ['&&', '||'].includes(rule.operator) && rule.span === rule.left.span;
  const text = isJoined
    ? `${ruleText(rule.left, true)} ${rule.operator} ${ruleText(rule.right, true)}`
    : rule.span.file.text.slice(rule.span.start, rule.span.end).replace(/\s+/g, ' ');
  return isOperand && rule.kind === 'binary' && rule.operator === '||' ? `(${text})` : text;
}

async function processHtml({ graph }: ProcessDefinition, { processAccess }: Application): Promise<Markup> {
  const access = processAccess?.find(({ process }) => process === graph.name);
  const fact = (term: string, value: Content): Markup =>
    html`<div>
      <dt>${term}</dt>
      <dd>${value}</dd>
    </div>`;
  const tasks = graph.steps
    .filter(({ kind }) => kind === 'userTask')
    .map(({ name, label, id }) => {
      const task = [name, '*'].map((wanted) => access?.tasks.find((each) => each.name === wanted)).find(Boolean);
      return fact(`Who may do “${label ?? name ?? id}”`, ruleHtml(task?.rule));
    });
  const closed = graph.steps.filter((step) => step.kind === 'subProcess' && !development.isOpen(graph, step));
  const sheets = [undefined, ...closed].map(async (step) => {
    const title = step?.label ?? step?.name ?? graph.title;
    const xml = await development.sheetXml({ graph, within: step?.id }).catch(() => '');
    return html`${step && html`<h4>${title}</h4>`}
      <div class="mw-card mw-diagram" role="group" tabindex="0" aria-label="Diagram of ${title}" data-bpmn="${xml}" data-marks="[]">
        <p class="mw-count">The diagram is not drawn.</p>
      </div>`;
  });
  return html`<h3>${graph.title}</h3>
    ${graph.description && html`<p class="mw-count">${graph.description}</p>`} ${await Promise.all(sheets)}
    <dl class="mw-card mw-details">
      ${graph.workload && fact('Works on', graph.workload)}${fact('Who may start it', ruleHtml(access?.start))}${tasks}
    </dl>`;
}
