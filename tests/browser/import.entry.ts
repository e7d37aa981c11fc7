// Lets a test hand files to the import worker.
const worker = new Worker(new URL('./import-worker.entry.ts', import.meta.url), { type: 'module' });

export function importInWorker(bytes: number[]) {
  return new Promise<number[] | string>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<number[] | string>) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message));
    worker.postMessage(Uint8Array.from(bytes));
  });
}

Object.assign(window, { importInWorker });
