import type { Page } from './playwright.ts';

/** WebDriver's special keys, from U+E000 on. The first releases the modifiers. */
const specialKeys = [
  ...['Release', 'Cancel', 'Help', 'Backspace', 'Tab', 'Clear', 'Enter', 'Enter', 'Shift', 'Control', 'Alt', 'Pause', 'Escape', 'Space'],
  ...['PageUp', 'PageDown', 'End', 'Home', 'ArrowLeft', 'ArrowUp', 'ArrowRight', 'ArrowDown', 'Insert', 'Delete'],
];

/** Types with real key events. A modifier stays down until it comes again or the text ends. */
export async function typeKeys(keyboard: Page['keyboard'], keys: string): Promise<void> {
  const held = new Set<string>();
  const release = async (modifiers: Iterable<string>): Promise<void> => {
    for (const modifier of modifiers) if (held.delete(modifier)) await keyboard.up(modifier);
  };
  for (const character of keys.replaceAll('\r\n', '\n')) {
    const key = character === '\t' ? 'Tab' : specialKeys[character.charCodeAt(0) - 0xe000];
    if (key === undefined) await keyboard.type(held.has('Shift') ? character.toUpperCase() : character);
    else if (key === 'Release') await release(held);
    else if (held.has(key)) await release([key]);
    else if (['Shift', 'Control', 'Alt'].includes(key)) await keyboard.down(key).then(() => held.add(key));
    else await keyboard.press(key);
  }
  await release(held);
}
