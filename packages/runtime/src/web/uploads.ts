import type { Upload } from './body.ts';

const imageStarts: Readonly<Record<string, RegExp>> = {
  'image/png': /^\x89PNG/,
  'image/jpeg': /^\xff\xd8\xff/,
  'image/gif': /^GIF8/,
  'image/webp': /^RIFF[^]{4}WEBP/,
  'image/avif': /^[^]{4}ftyp[^]{0,60}avi[fs]/,
  'image/bmp': /^BM/,
};

/** Images are one kind, as people often save one format under the extension of another. */
const kinds = [
  { what: 'an image', name: /\.(png|jpe?g|gif|webp|avif|bmp)$/i, starts: Object.values(imageStarts) },
  { what: 'a PDF document', name: /\.pdf$/i, starts: [/%PDF-/] },
  // An Office document with a password is wrapped in the older format.
  { what: 'an Office document', name: /\.(docx|xlsx|pptx|od[tsp])$/i, starts: [/^PK/, /^\xd0\xcf/] },
  { what: 'a ZIP archive', name: /\.zip$/i, starts: [/^PK/] },
];

/** A file as it is to be stored: without folders in its name, and an image with its true type. Refused if it is not what its name says. */
export function checkUpload(upload: Upload): { readonly file: Upload } | { readonly problem: string } {
  const name = upload.name.split(/[/\\]/).at(-1) ?? '';
  if (name.length > 255) return { problem: "The file's name is longer than the limit of 255 characters. Rename it." };
  const start = upload.content.toString('latin1', 0, 1024);
  const kind = kinds.find((each) => each.name.test(name));
  if (kind && !kind.starts.some((pattern) => pattern.test(start))) {
    return { problem: `“${name}” is named like ${kind.what}, but is not one. Choose another file, or correct its name.` };
  }
  const image = kind === kinds[0] ? Object.keys(imageStarts).find((type) => imageStarts[type]?.test(start)) : undefined;
  return { file: { name, contentType: image ?? upload.contentType, content: upload.content } };
}
