// A picture on its way from the user's disk into a widget's files.
/** @import {Size} from "./protocol.js" */

// Below this a file goes as it is, so that pixel art keeps its pixels.
const SMALL_BYTES = 32 * 1024;
// A whole design travels in one request, of 1 MiB by default.
const LARGEST_BYTES = 512 * 1024;
const PIXELS_TO_A_DOT = 2;

/** @param {Uint8Array} bytes */
function isAnimation(bytes) {
  const head = String.fromCharCode(...bytes.subarray(0, 64));
  return head.startsWith("GIF8") || (head.startsWith("RIFF") && head.includes("ANIM"));
}

/**
 * Upright by its EXIF, and large enough to cover the panel. Nothing if the browser cannot read it.
 * @param {File} file
 * @param {Size} panel
 */
async function scaledDown(file, panel) {
  const image = await createImageBitmap(file).catch(() => undefined);
  if (!image) return undefined;
  const scale = Math.min(1, PIXELS_TO_A_DOT * Math.max(panel.width / image.width, panel.height / image.height));
  const canvas = new OffscreenCanvas(Math.ceil(scale * image.width), Math.ceil(scale * image.height));
  const context = canvas.getContext("2d");
  if (!context) return undefined;
  context.imageSmoothingQuality = "high";
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  const type = file.type === "image/jpeg" ? file.type : "image/png";
  const blob = await canvas.convertToBlob({ type, quality: 0.92 });
  return new Uint8Array(await blob.arrayBuffer());
}

/**
 * In base64. Throws if it is empty, or cannot be made small enough.
 * @param {File} file
 * @param {Size} panel
 */
export async function readPicture(file, panel) {
  if (file.size === 0) throw new Error(`${file.name} is empty.`);
  const original = new Uint8Array(await file.arrayBuffer());
  const isKept = file.size <= SMALL_BYTES || isAnimation(original);
  const bytes = isKept ? original : ((await scaledDown(file, panel)) ?? original);
  if (bytes.length > LARGEST_BYTES) {
    const reason = isKept ? "an animation" : "a file that it cannot read";
    throw new Error(`${file.name} is over ${LARGEST_BYTES / 1024} KiB, and the browser cannot scale ${reason}.`);
  }
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}
