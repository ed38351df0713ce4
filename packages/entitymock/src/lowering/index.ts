import type { Diagnostics, SourceFile } from '@modelwright/core';
import type { Entities, TablePlan } from '@modelwright/mock-data';
import type * as ast from '../generated/ast.ts';
import { Context, type MockingEntry } from './context.ts';
import { Slots } from './drawn.ts';
import { lowerInterchange } from './interchanges.ts';
import { lowerMocking } from './mockings.ts';
import { checkEmbeds, instantiate, ObjectInstance } from './objects.ts';

export interface ParsedFile {
  readonly file: SourceFile;
  readonly tree: ast.MockFile;
}

/** Without an application only resources and objects can be checked. */
export async function lowerFiles(
  files: readonly ParsedFile[],
  application: Entities | undefined,
  diagnostics: Diagnostics,
  complete: boolean,
): Promise<TablePlan[]> {
  const taken = new Set<string>();
  const tableName = (name: string): string => {
    let unique = name;
    for (let number = 2; taken.has(unique); number++) unique = `${name} ${number}`;
    taken.add(unique);
    return unique;
  };
  const mocks = files.flatMap(({ file, tree }) => tree.mocks.map((mock) => ({ file, mock })));
  const mockings = mocks.flatMap(({ file, mock }) =>
    mock.mockings.map((node): MockingEntry => ({ node, mock, file, table: tableName(node.name) })),
  );
  const plans: (TablePlan | undefined)[] = [];
  for (const { file, mock } of mocks) {
    const context = new Context(file, diagnostics, application ?? { entities: [] }, mock, mockings);
    context.notes?.declarations();
    checkResources(context);
    context.refuseDuplicates(mock.mockings, 'mocking');
    if (!checkObjects(context) || !application) continue;
    for (const node of mock.interchanges) plans.push(await lowerInterchange(context, node, tableName(node.name)));
    for (const entry of mockings) if (entry.mock === mock) plans.push(lowerMocking(context, entry.node, entry.table, complete));
  }
  return plans.filter((plan) => plan !== undefined);
}

function checkResources(context: Context): void {
  context.refuseDuplicates(context.mock.resources, 'resource');
  for (const resource of context.mock.resources) {
    const { attributes, items } = resource;
    context.refuseDuplicates(items, 'item');
    for (const [place, name] of attributes.entries()) {
      if (attributes.indexOf(name) < place)
        context.report('entitymock/duplicate', context.span(resource, 'attributes', place), { what: 'attribute', name });
    }
    for (const item of items) {
      if (item.values.length !== attributes.length)
        context.report('entitymock/item-values', context.span(item, 'name'), { item: item.name, found: item.values.length, attributes });
    }
  }
}

/** Lowers every member once, so that those that no mocking uses are checked too. Gives false if lowering them would not end. */
function checkObjects(context: Context): boolean {
  context.refuseDuplicates(context.mock.objects, 'object');
  if (!checkEmbeds(context)) return false;
  for (const object of context.mock.objects) {
    const instance = new ObjectInstance(context, new Slots(), object, `$${object.name}`);
    context.refuseDuplicates(object.members, 'member');
    for (const member of object.members) {
      if (member.$type === 'Embed') instantiate(context, instance.slots, member, '');
      else instance.resolve({ segments: [member.name], spanAt: () => context.span(member, 'name') });
    }
  }
  return true;
}
