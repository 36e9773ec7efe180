// Writes our systems as flam3's flames, so that both programs draw the same picture.

/** @import { System } from "../support/ifs.mjs" */

/** A fitted view is this many times the attractor's height, as ours is. */
const FITTED_HEIGHT = 1.08;

/** Our pictures are plain histograms, so flam3 is spared its supersampling, filter and density estimation. */
export const NO_BLUR = 'oversample="1" filter="0" estimator_radius="0"';

/**
 * The attributes of a flame that frame an upright system as we do.
 * @param {System} system
 * @param {number} width
 * @param {number} height
 */
export function framing(system, width, height) {
  const [left, bottom, right, top] = system.bounds;
  const centre = `${(left + right) / 2} ${(bottom + top) / 2}`;
  const pixelsPerUnit = height / FITTED_HEIGHT / (top - bottom);
  return `size="${width} ${height}" center="${centre}" scale="${pixelsPerUnit}"`;
}

/**
 * A map as an element of a flame, which lists a matrix column by column.
 * @param {number[]} map
 * @param {number} colour its place in the palette, from 0 to 1
 */
export function xform([a, b, c, d, e, f, probability], colour) {
  return `<xform weight="${probability}" color="${colour}" linear="1" coefs="${a} ${c} ${b} ${d} ${e} ${f}"/>`;
}
