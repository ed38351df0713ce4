import type { UiView } from '@modelwright/core';
import type { Project } from '../project/load.ts';

const viewsOf = (project: Project | undefined): readonly UiView[] => project?.models.application.ui?.views ?? [];

const contentOf = (view: UiView | undefined): string => JSON.stringify(view, (key, value: unknown) => (key === 'span' ? undefined : value));

/** The name of the view that a save added or changed. */
export function editedView(before: Project | undefined, after: Project): string | undefined {
  if (!before) return undefined;
  const old = new Map(viewsOf(before).map((view) => [view.name, view]));
  return viewsOf(after).find(
    (view) => old.get(view.name)?.span.file.text !== view.span.file.text && contentOf(old.get(view.name)) !== contentOf(view),
  )?.name;
}
