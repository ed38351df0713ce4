import { decodeText } from '../text-files.ts';
import { must } from './nulls.ts';

interface FileData {
  readonly name: string;
  readonly contentType: string;
  readonly content: Buffer;
}

/** A `StoredFile`, by its shape, so that values need not depend on persistence. */
export interface FileValue {
  info(): Promise<{ readonly name: string; readonly contentType: string; readonly size: number }>;
  content(): Promise<Buffer>;
  update(change: Partial<FileData>): Promise<void>;
}

export async function fileName(file: FileValue | null): Promise<string> {
  return (await must(file).info()).name;
}

export async function setFileName(file: FileValue | null, name: string | null): Promise<void> {
  await must(file).update({ name: must(name) });
}

export async function getContentType(file: FileValue | null): Promise<string> {
  return (await must(file).info()).contentType;
}

export async function setContentType(file: FileValue | null, contentType: string | null): Promise<void> {
  await must(file).update({ contentType: must(contentType) });
}

export async function getSizeInBytes(file: FileValue | null): Promise<number> {
  return (await must(file).info()).size;
}

export async function getContentAsString(file: FileValue | null): Promise<string> {
  return decodeText(await must(file).content());
}

export async function clone<F extends FileValue>(file: F | null): Promise<F> {
  const original = must(file);
  const { name, contentType } = await original.info();
  const Copy = original.constructor as new (data: FileData) => F;
  return new Copy({ name, contentType, content: await original.content() });
}
