import type { Bounds, Lane, Point } from '@modelwright/core';
import type { Shape } from './diagram.ts';
import { idOf, type Element, type Model } from './moddle.ts';

/** The first drawing of each element. */
export function shapesOf({ definitions }: Model): Map<Element, Shape> {
  const shapes = new Map<Element, Shape>();
  for (const drawn of (definitions.diagrams ?? []).flatMap(({ plane }) => plane?.planeElement ?? [])) {
    if (!drawn.bpmnElement || shapes.has(drawn.bpmnElement)) continue;
    shapes.set(drawn.bpmnElement, {
      bounds: boundsOf(drawn),
      labelBounds: drawn.label && boundsOf(drawn.label),
      waypoints: (drawn.waypoint ?? []).map(({ x = NaN, y = NaN }): Point => ({ x, y })).filter(isFinitePlace),
      expanded: drawn.isExpanded ?? false,
    });
  }
  return shapes;
}

/** Adds a container's lanes to `lanes`, and notes in `members` the innermost lane of each node. */
export function collectLanes(
  laneSets: readonly Element[],
  into: { model: Model; shapes: Map<Element, Shape>; lanes: Lane[]; members: Map<Element, string> },
  parent?: string,
): void {
  for (const lane of laneSets.flatMap(({ lanes }) => lanes ?? [])) {
    const id = idOf(into.model.sourceOf(lane)) || `lane ${into.lanes.length + 1}`;
    into.lanes.push({ id, label: lane.name, parent, bounds: into.shapes.get(lane)?.bounds });
    for (const member of lane.flowNodeRef ?? []) into.members.set(member, id);
    if (lane.childLaneSet) collectLanes([lane.childLaneSet], into, id);
  }
}

function boundsOf({ bounds }: Element): Bounds | undefined {
  if (!bounds) return undefined;
  const { x = NaN, y = NaN, width = NaN, height = NaN } = bounds;
  const found = { x, y, width, height };
  return isFinitePlace(found) ? found : undefined;
}

function isFinitePlace(place: Point): boolean {
  return Object.values(place).every(Number.isFinite);
}
