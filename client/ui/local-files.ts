// Files on the player's own computer: choosing them, dropping them on the page, and saving them.
import { InputError, messageOf } from '../../shared/errors.ts';
import { element } from './element.ts';

/** `accept` is as for a file input. */
export function chooseFiles(accept: string, onChosen: (files: File[]) => void): void {
  const input = element('input', { type: 'file', accept, multiple: true });
  input.onchange = (): void => void (input.files?.length && onChosen([...input.files]));
  input.click();
}

function showHint(isShown: boolean): void {
  document.body.classList.toggle('dropping', isShown);
}

/** Hears of a drop before `listenForDrops` does, and keeps it from there by returning true. */
export function interceptDrops(take: (files: File[]) => boolean): void {
  const intercept = (event: DragEvent): void => {
    if (!take([...(event.dataTransfer?.files ?? [])])) return;
    showHint(false);
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener('drop', intercept, { capture: true });
}

export function listenForDrops(onDropped: (files: File[]) => void): void {
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    showHint(true);
  });
  addEventListener('dragleave', () => showHint(false));
  addEventListener('drop', (event) => {
    showHint(false);
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    onDropped([...event.dataTransfer.files]);
  });
}

export async function readFile(file: Blob, maxBytes: number): Promise<Uint8Array<ArrayBuffer>> {
  if (file.size > maxBytes)
    throw new InputError(`it is more than the limit of ${maxBytes >> 20} MB`);
  const buffer = await file.arrayBuffer().catch((error: unknown) => {
    throw new InputError(`it cannot be read (${messageOf(error)})`);
  });
  return new Uint8Array(buffer);
}

export function saveFile(name: string, contents: BlobPart): void {
  const href = URL.createObjectURL(new Blob([contents]));
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
