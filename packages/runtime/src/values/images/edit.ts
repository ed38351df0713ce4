import { createJimp } from '@jimp/core';
import bmp from '@jimp/js-bmp';
import gif from '@jimp/js-gif';
import jpeg from '@jimp/js-jpeg';
import png from '@jimp/js-png';
import { methods as cropping } from '@jimp/plugin-crop';
import { methods as resizing } from '@jimp/plugin-resize';

/** A new size, or with a corner the part to keep. */
export type Change = { w: number; h: number } | { x: number; y: number; w: number; h: number };

const Jimp = createJimp({ formats: [png, jpeg, gif, bmp], plugins: [cropping, resizing] });

/** A JPEG stays one, and anything else becomes a PNG. */
export async function edited(content: Buffer, change: Change): Promise<{ content: Buffer; contentType: string }> {
  const image = await Jimp.fromBuffer(content, { 'image/jpeg': { maxMemoryUsageInMB: 1500 } });
  if ('x' in change) image.crop(change);
  else image.resize(change);
  if (image.mime === 'image/jpeg') return { content: await image.getBuffer('image/jpeg', { quality: 90 }), contentType: 'image/jpeg' };
  return { content: await image.getBuffer('image/png'), contentType: 'image/png' };
}
