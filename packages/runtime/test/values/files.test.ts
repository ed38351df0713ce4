import { createJimp } from '@jimp/core';
import jpeg from '@jimp/js-jpeg';
import png from '@jimp/js-png';
import { expect, test } from 'vitest';
import { files, images, ValueError } from '../../src/values/index.ts';

class MemoryFile {
  data;
  constructor(data: { name: string; contentType: string; content: Buffer }) {
    this.data = data;
  }
  info = async () => ({ ...this.data, size: this.data.content.length });
  content = async () => this.data.content;
  update = async (change: object) => void (this.data = { ...this.data, ...change });
}

const Jimp = createJimp({ formats: [png, jpeg] });
const fileOf = (content: Buffer) => new MemoryFile({ name: 'upload', contentType: 'application/octet-stream', content });
const sizeOf = async (image: MemoryFile) => [await images.getWidth(image), await images.getHeight(image)];

/** 40 by 20, white but for one red pixel. */
function picture() {
  return new Jimp({ width: 40, height: 20, color: 0xffffffff }).setPixelColor(0xff0000ff, 30, 5);
}

test('text is read as people save it', async () => {
  const saved = [
    Buffer.from('\ufeffé€'),
    Buffer.from('\ufeffé€', 'utf16le'),
    Buffer.from('\ufeffé€', 'utf16le').swap16(),
    Buffer.from([0xe9, 0x80]),
  ];
  for (const bytes of saved) expect(await files.getContentAsString(fileOf(bytes))).toBe('é€');
});

test('resize keeps proportions, never enlarges, and leaves a clone alone', async () => {
  const image = fileOf(await picture().getBuffer('image/png'));
  const copy = await files.clone(image);
  await images.resize(image, 10, 10);
  await images.resize(image, 500, 0);
  expect([await sizeOf(image), await sizeOf(copy), await files.getContentType(image)]).toEqual([[10, 5], [40, 20], 'image/png']);
});

test('crop keeps the part asked for', async () => {
  const image = fileOf(await picture().getBuffer('image/png'));
  await images.crop(image, 28, 4, 5, 3);
  expect((await Jimp.fromBuffer(await image.content())).getPixelColor(2, 1)).toBe(0xff0000ff);
  await expect(images.crop(image, 1, 0, 5, 3)).rejects.toThrow('does not fit an image of 5 by 3');
});

test('a photo stored on its side is measured and resized upright', async () => {
  const plain = await picture().getBuffer('image/jpeg');
  const turned = Buffer.from('ffe100224578696600004d4d002a00000008000101120003000000010006000000000000', 'hex');
  const image = fileOf(Buffer.concat([plain.subarray(0, 2), turned, plain.subarray(2)]));
  expect(await sizeOf(image)).toEqual([20, 40]);
  await images.resize(image, 10, 100);
  expect([await sizeOf(image), await files.getContentType(image)]).toEqual([[10, 20], 'image/jpeg']);
});

test('what is no image, damaged or too large is refused and kept', async () => {
  await expect(images.getWidth(fileOf(Buffer.from('text')))).rejects.toThrow(ValueError);
  const bytes = await picture().getBuffer('image/png');
  const cut = fileOf(bytes.subarray(0, 50));
  await expect(images.resize(cut, 5, 5)).rejects.toThrow(/damaged/);
  expect(await files.getSizeInBytes(cut)).toBe(50);
  bytes.writeUInt32BE(3_000_000, 16);
  await expect(images.resize(fileOf(bytes), 5, 5)).rejects.toThrow(/50 million/);
});
