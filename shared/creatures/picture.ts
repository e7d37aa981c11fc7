// A projector's picture, as its document holds it: a square of red, green, blue and alpha bytes, in base64.

export const PICTURE_SIDE = 64;
export const PICTURE_LETTERS = Math.ceil((PICTURE_SIDE * PICTURE_SIDE * 4) / 3) * 4;

export function readPicture(text: string): Uint8Array {
  return Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
}

export function writePicture(pixels: Uint8ClampedArray): string {
  return btoa(String.fromCharCode(...pixels));
}
