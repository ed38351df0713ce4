import type { FileValue } from '../files.ts';
import { must } from '../nulls.ts';
import { quoted, ValueError } from '../value-error.ts';
import type { Change } from './edit.ts';

type Image = FileValue | null;
type Pixels = number | null;

/** Decoding takes four bytes a pixel, however small the file is. */
const maximumPixels = 50_000_000;

export async function getWidth(image: Image): Promise<number> {
  return (await measure(must(image))).width;
}

export async function getHeight(image: Image): Promise<number> {
  return (await measure(must(image))).height;
}

/** Shrinks the image to fit, keeping its proportions. It never grows, and a bound of 0 is no bound. */
export async function resize(image: Image, maxWidth: Pixels, maxHeight: Pixels): Promise<void> {
  const { width, height } = await measure(must(image));
  const ratio = (bound: number, size: number): number => (bound > 0 ? bound / size : 1);
  const scale = Math.min(ratio(must(maxWidth), width), ratio(must(maxHeight), height));
  if (scale < 1) await edit(must(image), { w: Math.max(1, Math.round(width * scale)), h: Math.max(1, Math.round(height * scale)) });
}

export async function crop(image: Image, left: Pixels, top: Pixels, width: Pixels, height: Pixels): Promise<void> {
  const [x, y, w, h] = [must(left), must(top), must(width), must(height)];
  const size = await measure(must(image));
  if (x < 0 || y < 0 || w < 1 || h < 1 || x + w > size.width || y + h > size.height) {
    throw new ValueError(`crop(${x}, ${y}, ${w}, ${h}) does not fit an image of ${size.width} by ${size.height} pixels.`);
  }
  await edit(must(image), { x, y, w, h });
}

/** From the header alone, and as the image is shown: a photo may be stored on its side. */
async function measure(image: FileValue): Promise<{ width: number; height: number }> {
  const { imageMeta } = await import('image-meta');
  const content = await image.content();
  try {
    if (!/^(?:\x89PNG|\xff\xd8\xff|GIF8|BM|RIFF[^]{4}WEBP)/.test(content.toString('latin1', 0, 12))) throw new Error('Unknown format');
    const { width, height, orientation = 1 } = imageMeta(content);
    return orientation >= 5 ? { width: height, height: width } : { width, height };
  } catch (error) {
    throw new ValueError(`${await nameOf(image)} is not a PNG, JPEG, GIF, BMP or WebP image.`, { cause: error });
  }
}

async function edit(image: FileValue, change: Change): Promise<void> {
  const { width, height } = await measure(image);
  if (width * height > maximumPixels) {
    throw new ValueError(`${await nameOf(image)} has ${width} by ${height} pixels. At most ${maximumPixels / 1e6} million can be edited.`);
  }
  const { edited } = await import('./edit.ts');
  const result = await edited(await image.content(), change).catch(async (error: unknown) => {
    throw new ValueError(`${await nameOf(image)} cannot be edited: it is damaged, or not a PNG, JPEG, GIF or BMP image.`, { cause: error });
  });
  await image.update(result);
}

async function nameOf(image: FileValue): Promise<string> {
  return quoted((await image.info()).name);
}
