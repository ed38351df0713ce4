import { dirname } from 'node:path';
import type { Diagnostics, UiViews } from '@modelwright/core';
import { runtimeSources } from '@modelwright/xbase';
import { viewsOf, type Uimodels } from '../read.ts';
import { readTranslations } from '../translations.ts';
import { Lowering, type Declarations } from './context.ts';
import { lowerView } from './view.ts';

/**
 * Checks views against an application, and gives their model, which is unreliable after an error. Texts come from the
 * `.properties` files in `folder` and beside each view's file.
 */
export function lowerViews({ files }: Uimodels, application: Declarations | undefined, diagnostics: Diagnostics, folder?: string): UiViews {
  const views = files.flatMap(({ file, tree }) => {
    const translations = readTranslations(folder === undefined ? [] : [folder, dirname(file.path)], diagnostics);
    const project = { application: application ?? { entities: [], globals: [] }, files, translations };
    return viewsOf(tree).map((view) => lowerView(new Lowering(project, view, diagnostics)));
  });
  const hasRules = views.some(({ processors, root }) => processors.length > 0 || JSON.stringify(root).includes('"kind":"rule"'));
  return { views, ruleLibrary: hasRules ? runtimeSources() : {} };
}
