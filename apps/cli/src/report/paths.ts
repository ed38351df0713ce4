import { isAbsolute, relative, sep } from 'node:path';

/** A file's path from `root` with forward slashes, as code hosts want it, if it lies beneath. */
export function pathFrom(root: string, file: string): string | undefined {
  const path = relative(root, file);
  return isAbsolute(path) || path.split(sep)[0] === '..' ? undefined : path.replaceAll(sep, '/');
}
