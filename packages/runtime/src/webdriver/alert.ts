import { must } from '../values/nulls.ts';
import type { Dialog } from './playwright.ts';
import type { Tab } from './tab.ts';

/** An open alert, confirm or prompt. */
export class Alert {
  private readonly tab: Tab;
  private readonly dialog: Dialog;
  private typed: string | undefined;

  constructor(tab: Tab, dialog: Dialog) {
    this.tab = tab;
    this.dialog = dialog;
  }

  getText(): string {
    return this.dialog.message();
  }

  sendKeys(text: string | null): void {
    this.typed = must(text);
  }

  async accept(): Promise<void> {
    await this.tab.answer(this.dialog, () => this.dialog.accept(this.typed));
  }

  async dismiss(): Promise<void> {
    await this.tab.answer(this.dialog, () => this.dialog.dismiss());
  }
}
