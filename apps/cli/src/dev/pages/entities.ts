import { Graph, layout } from '@dagrejs/dagre';
import { typeName, type Application, type Entity, type Point, type Property } from '@modelwright/core';
import { html, type Markup } from './html.ts';

interface Relation {
  readonly from: string;
  readonly to: string;
  readonly kind: 'reference' | 'composite' | 'extends';
  readonly label: string;
}

interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

/** More than this cannot be read, and takes long to lay out. */
const maxDrawn = 60;
const maxRows = 14;
// In pixels. The font is monospaced, so text can be measured without a browser.
const [letter, row, heading, padding] = [7.3, 19, 30, 12];

/** Entities as boxes, and references as arrows between them. */
export function entitiesHtml(application: Application, focus: string | null): Markup {
  const all = application.entities.filter(({ name }) => name !== 'SecurityContext' && !(application.sendsMail && name === 'QueuedEmail'));
  if (all.length === 0) return html`<p class="mw-empty">This application has no entities.</p>`;
  const byName = new Map(all.map((entity) => [entity.name, entity]));
  const relations = all.flatMap((entity) => relationsOf(entity, byName));
  const centre = all.find(({ name }) => name === focus) ?? (all.length > maxDrawn ? all[0] : undefined);
  const near = new Set(relations.flatMap(({ from, to }) => (from === centre?.name || to === centre?.name ? [from, to] : [])));
  const wanted = centre ? [centre, ...all.filter((entity) => entity !== centre && near.has(entity.name))] : all;
  const drawn = wanted.slice(0, maxDrawn);
  const left = wanted.length - drawn.length;
  const note = centre
    ? `${centre.name} and its neighbours${left > 0 ? `, without ${left} of them` : ''}. `
    : 'Choose an entity to see only its neighbours.';
  const links = all.length > maxDrawn && all.map(({ name }) => html`<a href="${addressOf(name)}">${name}</a>`);
  return html`<div class="mw-card dev-entities" role="group" aria-label="Entities and their relations" tabindex="0">
      ${diagram(drawn, relations, centre)}
    </div>
    <p class="mw-count dev-key">
      <span>${note}${centre && all.length <= maxDrawn && html`<a href="/_dev">Show all</a>`}</span>
      <span>→ refers to &nbsp; ◆ owns &nbsp; ▷ extends &nbsp; * many</span>
    </p>
    ${links && html`<nav class="mw-pager" aria-label="Entities">${links}</nav>`}`;
}

const addressOf = (name: string): string => `/_dev?entity=${encodeURIComponent(name)}`;

function targetOf({ type, derived }: Property): string | undefined {
  const item = type.kind === 'list' || type.kind === 'set' ? type.element : type;
  return item.kind === 'entity' && !derived ? item.name : undefined;
}

/** A pair of inverse properties is one arrow, from the side that owns the other, or else that declares the pair. */
function relationsOf({ name, parent, properties }: Entity, entities: ReadonlyMap<string, Entity>): Relation[] {
  const references = properties.flatMap((property): Relation[] => {
    const to = targetOf(property);
    const other = entities.get(to ?? '')?.properties.find((each) => each.name === property.inverse?.property);
    if (!to || (other && !property.composite && (other.composite || !property.inverse?.declared))) return [];
    return [
      {
        from: name,
        to,
        kind: property.composite ? 'composite' : 'reference',
        label: property.name + (property.type.kind === 'entity' ? '' : ' *'),
      },
    ];
  });
  return parent ? [{ from: name, to: parent, kind: 'extends', label: '' }, ...references] : references;
}

function rowsOf({ values, properties }: Entity): (readonly [name: string, type: string])[] {
  const rows =
    values?.map(({ name }) => [name, ''] as const) ??
    properties.map(({ name, type, derived }) => [name, `${derived ? '= ' : ''}${typeName(type)}`] as const);
  return rows.length > maxRows ? [...rows.slice(0, maxRows - 1), [`${rows.length - maxRows + 1} more`, '']] : rows;
}

const tagOf = ({ kind }: Entity): string => (kind === 'entity' ? '' : kind);

function diagram(entities: readonly Entity[], relations: readonly Relation[], centre: Entity | undefined): Markup {
  const graph = new Graph({ multigraph: true }).setGraph({ rankdir: 'LR', nodesep: 28, edgesep: 18, ranksep: 44, marginx: 8, marginy: 24 });
  // The library keeps nodes as an object's keys.
  const ids = new Map(entities.map(({ name }, index) => [name, `n${index}`]));
  for (const entity of entities) {
    const rows = rowsOf(entity);
    const letters = Math.max(
      1.15 * entity.name.length + tagOf(entity).length + 2,
      ...rows.map(([name, type]) => name.length + type.length + 2),
    );
    graph.setNode(ids.get(entity.name) ?? '', {
      width: Math.ceil(letters * letter) + 2 * padding,
      height: heading + rows.length * row + (rows.length > 0 ? 12 : 0),
    });
  }
  const edges = relations.flatMap((relation, index) => {
    const [v, w] = [ids.get(relation.from), ids.get(relation.to)];
    return v && w && v !== w ? [{ relation, key: { v, w, name: String(index) } }] : [];
  });
  for (const { relation, key } of edges) graph.setEdge(key, { width: relation.label.length * letter, height: 16, labelpos: 'c' });
  layout(graph);
  const placeOf = ({ name }: Entity): Box => graph.node(ids.get(name) ?? '') as Box;
  const { width = 0, height = 0 } = graph.graph() as Partial<Box>;
  // A wide drawing shrinks to fit, but no further than its text can be read; then it scrolls.
  return html`<svg viewBox="0 0 ${width} ${height}" style="max-width: ${width}px; min-width: ${Math.round(width * 0.7)}px">
    <defs>
      <marker id="to" viewBox="0 0 10 10" refX="9" refY="5" markerWidth="8" markerHeight="8" orient="auto">
        <path d="M1 1 9 5 1 9" />
      </marker>
      <marker id="parent" viewBox="0 0 10 10" refX="9.5" refY="5" markerWidth="11" markerHeight="11" orient="auto">
        <path d="M.5 .5 9.5 5 .5 9.5z" />
      </marker>
      <marker id="owner" viewBox="0 0 14 10" refX="0" refY="5" markerWidth="12" markerHeight="9" orient="auto">
        <path d="M0 5 7 1 14 5 7 9z" />
      </marker>
    </defs>
    ${edges.map(({ relation, key }) => arrow(relation, graph.edge(key) as Point & { points: Point[] }))}
    ${entities.flatMap((entity) => loop(entity, relations, placeOf(entity)))}
    ${entities.map((entity) => box(entity, placeOf(entity), entity === centre))}
  </svg>`;
}

/** The library misplaces an arrow from a box to itself. All of those are one loop, in the gap above the box. */
function loop({ name }: Entity, relations: readonly Relation[], { x, y, width, height }: Box): Markup[] {
  const own = relations.filter(({ from, to }) => from === name && to === name);
  if (!own[0]) return [];
  const label = own.map((each) => each.label).join(', ');
  const [left, right, top] = [x + width / 2 - 40, x + width / 2 - 14, y - height / 2];
  const points = [
    { x: left, y: top },
    { x: left, y: top - 22 },
    { x: right, y: top - 22 },
    { x: right, y: top },
  ];
  return [arrow({ ...own[0], label }, { x: left - 6 - (label.length * letter) / 2, y: top - 12, points })];
}

function arrow({ from, to, kind, label }: Relation, { x, y, points }: Point & { readonly points: readonly Point[] }): Markup {
  const at = (point: Point): string => `${point.x.toFixed(1)} ${point.y.toFixed(1)}`;
  // Each bend is rounded, by a curve to the middle of the next stretch.
  const path = points.map((point, index) => {
    const next = points[index + 1];
    if (index === 0 || !next) return `${index === 0 ? 'M' : 'L'}${at(point)}`;
    return `Q${at(point)} ${at({ x: (point.x + next.x) / 2, y: (point.y + next.y) / 2 })}`;
  });
  return html`<g class="dev-relation dev-${kind}"
    ><title>${label ? `${from}.${label} → ${to}` : `${from} extends ${to}`}</title>
    <path
      d="${path.join('')}"
      marker-end="url(#${kind === 'extends' ? 'parent' : 'to'})"
      ${kind === 'composite' && html`marker-start="url(#owner)"`}
    />
    ${label && html`<text x="${x}" y="${y + 4}">${label}</text>`}</g
  >`;
}

function box(entity: Entity, { x, y, width, height }: Box, isCentre: boolean): Markup {
  const rows = rowsOf(entity).map(([name, type], index) => {
    const baseline = heading + (index + 1) * row;
    return html`<text x="${padding}" y="${baseline}">${name}</text
      ><text class="dev-type" x="${width - padding}" y="${baseline}">${type}</text>`;
  });
  return html`<a href="${addressOf(entity.name)}" class="dev-entity dev-is-${entity.kind} ${isCentre && 'dev-centre'}">
    <g transform="translate(${x - width / 2} ${y - height / 2})">
      <rect width="${width}" height="${height}" rx="7" />
      <path class="dev-band" d="M1 ${heading}V7q0-6 6-6H${width - 7}q6 0 6 6V${heading}z" />
      <text class="dev-name" x="${padding}" y="20">${entity.name}</text
      ><text class="dev-type" x="${width - padding}" y="20">${tagOf(entity)}</text>
      ${rows}
    </g></a
  >`;
}
