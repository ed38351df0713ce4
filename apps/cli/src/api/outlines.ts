import { typeName, type Application as Model, type Process as ProcessModel, type Type } from '@modelwright/core';
import type { Application, CheckOptions, Process, Typed } from './types.ts';

// Callers get outlines, so that the model behind them is free to change.

const models = new WeakMap<Application, Model>();

const typed = ({ name, type }: { readonly name: string; readonly type: Type }): Typed => ({ name, type: typeName(type) });

export function outlineOf(model: Model | undefined): Application | undefined {
  if (!model) return undefined;
  const outline: Application = {
    name: model.name,
    entities: model.entities.map(({ kind, name, parent, properties }) => ({ kind, name, parent, properties: properties.map(typed) })),
    pages: model.templates
      .filter(({ kind }) => kind === 'page')
      .map(({ name, parameters }) => ({ name, parameters: parameters.map(typed) })),
  };
  models.set(outline, model);
  return outline;
}

export function processOutlines(processes: readonly ProcessModel[] | undefined): Process[] | undefined {
  return processes?.map(({ name, workload }) => ({ name, workload }));
}

export function modelOf({ application }: CheckOptions): Model | undefined {
  if (application && !models.has(application))
    throw new TypeError('The application must be one that check or checkProject gave, not a copy.');
  return application && models.get(application);
}
