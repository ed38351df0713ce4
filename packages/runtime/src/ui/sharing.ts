import type { Context } from '../context.ts';
import { shortHash } from '../web/signer.ts';
import type { Definition } from './definition.ts';
import type { Change } from './draft.ts';
import { isAllowed, type ActionRules } from './saving.ts';
import type { Screen, State } from './screen.ts';
import { sealed, unsealed } from './tokens.ts';

// The views of a shared state group have the same unsaved changes. The browser passes them from tab to tab.

const purposeOf = ({ group = '' }: Definition): string => `group${shortHash(group)}`;

export const unsaved = (changes: readonly Change[]): Change[] => changes.filter(({ quiet }) => !quiet);

/** The changes for the other views. One that may not save them must not have another do it. */
export async function sharedChanges(screen: Screen, rules: ActionRules): Promise<string | undefined> {
  const { cx, definition, draft } = screen;
  if (definition.group === undefined || definition.task) return undefined;
  const changes = unsaved(draft.changes);
  for (const action of new Set(changes.map((change) => (change.do === 'delete' ? 'delete' : 'save')))) {
    if (!(await isAllowed(screen, rules, action))) return undefined;
  }
  return sealed(cx, purposeOf(definition), changes);
}

/** The state with another view's changes in the place of its own. */
export function withShared(cx: Context, definition: Definition, state: State, token: string): State {
  const changes = definition.group === undefined || definition.task ? undefined : unsealed<Change[]>(cx, purposeOf(definition), token);
  return changes ? { ...state, changes: [...state.changes.filter(({ quiet }) => quiet), ...changes] } : state;
}
