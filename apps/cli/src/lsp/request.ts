import type { SourceFile } from '@modelwright/core';
import type { Documents } from './documents.ts';
import type { Project } from './project.ts';
import type { Place } from './symbol-index.ts';

/** What the editor asks about: an open file, and for most questions an offset in it. */
export interface Request extends Place {
  readonly file: SourceFile;
  readonly project: Project;
  readonly documents: Documents;
}
