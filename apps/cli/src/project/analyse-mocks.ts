import type { Program } from '@modelwright/bobcat';
import { SourceFile, type Application, type Diagnostics } from '@modelwright/core';
import type { TablePlan } from '@modelwright/mock-data';
import type { ProjectFiles } from './discover.ts';

/** What a project's `.entitymock` and `.lang` files lower to. */
export interface Mocks {
  readonly plans: readonly TablePlan[];
  readonly programs: readonly Program[];
}

interface MockOptions {
  readonly application?: Application;
  readonly syntaxOnly?: boolean;
  readonly auto?: boolean;
}

export async function analyseMocks(files: ProjectFiles, diagnostics: Diagnostics, options: MockOptions): Promise<Mocks> {
  const [mockings, scripts] = [files.withExtension('.entitymock'), files.withExtension('.lang')];
  const [first] = mockings;
  if (first !== undefined && !options.syntaxOnly && files.withExtension('.app').length === 0) {
    diagnostics.report('entitymock/no-application', new SourceFile(first, '').span(0), {});
  }
  return {
    plans:
      mockings.length > 0
        ? await (await import('@modelwright/entitymock')).checkEntitymock(mockings, options.application, diagnostics, options)
        : [],
    programs: scripts.length > 0 ? await (await import('@modelwright/bobcat')).checkBobcat(scripts, diagnostics, options) : [],
  };
}
