// Measurements of screenshots and image files.
import { PNG } from "pngjs";

/** Dark, light and transparent, with alpha premultiplied. */
const GROUNDS = [[10, 16, 13], [255, 255, 255], [0, 0, 0]];

/** Decodes a PNG, and measures how far each pixel is from whichever ground there is most of. */
export function picture(bytes) {
  const { width, height, data } = PNG.sync.read(bytes);
  const shown = (at, channel) => (data[4 * at + channel] * data[4 * at + 3]) / 255;
  const samples = Array.from({ length: 997 }, (_, index) => Math.floor((index * width * height) / 997));
  const counts = GROUNDS.map((colour) => samples.filter((at) => colour.every((value, channel) => value === shown(at, channel))).length);
  const ground = GROUNDS[counts.indexOf(Math.max(...counts))];
  const ink = new Float32Array(width * height);
  for (let at = 0; at < ink.length; at++) {
    ink[at] = Math.max(...[0, 1, 2].map((channel) => Math.abs(shown(at, channel) - ground[channel]))) / 255;
  }
  return { width, height, data, ink };
}

export const same = (one, other) => one.width === other.width && Buffer.compare(one.data, other.data) === 0;

export const litShare = ({ ink }) => ink.filter((value) => value > 0.04).length / ink.length;

export const brightness = ({ ink }) => ink.reduce((sum, value) => sum + value, 0) / ink.length;

export function litBox({ width, ink }) {
  const box = { left: Infinity, right: -1, top: Infinity, bottom: -1 };
  ink.forEach((value, at) => {
    if (value <= 0.04) return;
    const [x, y] = [at % width, Math.floor(at / width)];
    [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x + 1)];
    [box.top, box.bottom] = [Math.min(box.top, y), y + 1];
  });
  return { ...box, width: box.right - box.left, height: box.bottom - box.top };
}

/** The colour of the pixel that stands out most. */
export function strongest({ data, ink }) {
  const at = ink.indexOf(ink.reduce((most, value) => Math.max(most, value)));
  return [...data.subarray(4 * at, 4 * at + 3)];
}

/** The correlation of two pictures' ink, each averaged onto a coarse grid. */
export function likeness(one, other, cells = 40) {
  const coarse = ({ width, height, ink }) => {
    const grid = new Float64Array(cells * cells);
    ink.forEach((value, at) => {
      grid[Math.floor((Math.floor(at / width) * cells) / height) * cells + Math.floor(((at % width) * cells) / width)] += value;
    });
    const mean = grid.reduce((sum, value) => sum + value) / grid.length;
    const norm = Math.sqrt(grid.reduce((sum, value) => sum + (value - mean) ** 2, 0));
    return grid.map((value) => (value - mean) / norm);
  };
  const second = coarse(other);
  return coarse(one).reduce((sum, value, at) => sum + value * second[at], 0);
}
