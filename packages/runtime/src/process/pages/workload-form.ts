import type { Context } from '../../context.ts';
import { entityHtml } from '../../crud/cells.ts';
import { isCollection } from '../../crud/derived.ts';
import { editableProperties, labelledField } from '../../crud/fields.ts';
import { inlineRows } from '../../crud/inline-rows.ts';
import type { Template } from '../../definition.ts';
import type { Entity, EntityType } from '../../persistence/index.ts';
import { must } from '../../values/index.ts';
import type { View } from '../../view/view.ts';
import type { WorkloadId } from '../instance.ts';
import { loadWorkload } from '../workloads.ts';

/** The template `name` for an entity of this type, or without parameters. Its first letter may be a small one. */
export function templateFor(cx: Context, name: string, type: EntityType | undefined): Template | undefined {
  const { templates } = cx.app.directory;
  const key = `${name}(${type?.name ?? ''})`;
  return (
    templates.get(key) ?? templates.get(key.charAt(0).toLowerCase() + key.slice(1)) ?? (type?.parent && templateFor(cx, name, type.parent))
  );
}

/** The inputs for an entity: those of the template `name`, or else one for each property. */
export async function workloadFields(view: View, name: string, entity: Entity): Promise<void> {
  const template = templateFor(view.cx, name, entity.$type);
  if (template) return view.call('own', template, [entity]);
  for (const property of editableProperties(entity.$type)) {
    if (property.composite && isCollection(property))
      await view.call(property.name, inlineRows, [entity, property, must(property.targetType)]);
    else await labelledField(view, entity, property);
  }
}

export async function workloadHtml(cx: Context, id: WorkloadId | null): Promise<string> {
  const workload = await loadWorkload(cx, id);
  return workload ? entityHtml(cx, workload) : `<span class="mw-blank">${id ? 'Deleted' : '–'}</span>`;
}
