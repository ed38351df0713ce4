import { newId } from '../ids.ts';
import type { Files } from '../work/files.ts';

export interface FileInfo {
  readonly name: string;
  readonly contentType: string;
  readonly size: number;
}

export interface FileData {
  readonly name: string;
  readonly contentType: string;
  readonly content: Buffer;
}

/** The value of a File or Image property. It is kept in the database, and its content is loaded only when asked for. */
export class StoredFile {
  readonly id: string;
  /** For the persistence layer alone. Without `home` it is not in the database yet. */
  readonly $state: { home?: Files; info?: FileInfo; content?: Buffer };

  constructor(file: FileData | { readonly id: string; readonly home: Files }) {
    this.id = 'home' in file ? file.id : newId();
    this.$state =
      'home' in file
        ? { home: file.home }
        : { info: { name: file.name, contentType: file.contentType, size: file.content.length }, content: file.content };
  }

  async info(): Promise<FileInfo> {
    if (!this.$state.info) await this.$state.home?.loadInfo(this);
    return this.$state.info ?? { name: '', contentType: 'application/octet-stream', size: 0 };
  }

  async content(): Promise<Buffer> {
    return this.$state.content ?? (await this.$state.home?.loadContent(this)) ?? Buffer.alloc(0);
  }

  async update(change: Partial<FileData>): Promise<void> {
    const info = await this.info();
    this.$state.info = {
      name: change.name ?? info.name,
      contentType: change.contentType ?? info.contentType,
      size: change.content?.length ?? info.size,
    };
    this.$state.content = change.content ?? this.$state.content;
    this.$state.home?.changed(this);
  }
}
