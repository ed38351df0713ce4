import type { Page } from '../../definition.ts';
import { inboxPage } from './inbox-page.ts';
import { instancePage } from './instance-page.ts';
import { processesPage, startPage } from './start-pages.ts';
import { taskPage } from './task-page.ts';

export function processPages(): Page[] {
  return [inboxPage, taskPage, processesPage, startPage, instancePage];
}
