import type { Span } from '@modelwright/core';
import type { DiagramElement } from './diagram.ts';

const longestLabel = 80;
const longestReadableId = 32;
const longestPath = 60;

/** A label on one line, without control characters. */
export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
}

/** An element for a message: `user task 'Approve' (Task_1)`. */
export function describe(element: DiagramElement & { readonly kind: string }): string {
  const kind = element.kind.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace('sub process', 'sub-process');
  const [label, id] = [shortLabel(element), oneLine(element.id)];
  if (label && id && label !== id) return `${kind} '${label}' (${id})`;
  return label || id ? `${kind} '${label || id}'` : kind;
}

/** The steps in order. Ids that a modeller made up at length are left out where there is a label. */
export function describePath(steps: readonly DiagramElement[]): string {
  const half = longestPath / 2;
  if (steps.length <= longestPath + 1) return steps.map(step).join(' → ');
  return [...steps.slice(0, half).map(step), `… ${steps.length - longestPath} more …`, ...steps.slice(-half).map(step)].join(' → ');
}

/** `file:line`, for a message that points at a second place. */
export function placeOf(span: Span): string {
  return `${span.file.path}:${span.file.position(span.start).line}`;
}

function step(element: DiagramElement): string {
  const [label, id] = [shortLabel(element), oneLine(element.id)];
  if (!label || label === id) return id;
  return id && id.length <= longestReadableId ? `${label} (${id})` : label;
}

function shortLabel({ label = '' }: DiagramElement): string {
  const text = oneLine(label);
  return text.length > longestLabel ? `${text.slice(0, longestLabel).replace(/[\ud800-\udbff]$/, '')}…` : text;
}
