// How to make voxels of a mesh or a scan, with a rough picture that follows the answers.
import { messageOf } from '../../../shared/errors.ts';
import { parseNumbers } from '../../../shared/protocol/text.ts';
import type { Format } from '../../../shared/voxels/import/detect-format.ts';
import { UP_AXES } from '../../../shared/voxels/import/orientation.ts';
import { readRawName } from '../../../shared/voxels/import/scan/read-raw.ts';
import { DEFAULT_MESH_RESOLUTION } from '../../../shared/voxels/import/size.ts';
import { MAX_PROP_METRES, MIN_PROP_METRES } from '../../../shared/voxels/props/prop.ts';
import { MAX_SIDE_VOXELS } from '../../../shared/voxels/solid.ts';
import type { ObjectSettings, Sketch } from '../../workers/import-worker.ts';
import { element, field, select } from '../element.ts';
import { createThumbnailCanvas, formatMetres, showThumbnail } from './thumbnails.ts';

const AUTOMATIC = 'automatic';
const LITTLE_ENDIAN_TYPES = [
  'uint8',
  'int8',
  'uint16',
  'int16',
  'uint32',
  'int32',
  'float32',
  'float64',
];
export const SAMPLE_TYPES = [
  ...LITTLE_ENDIAN_TYPES,
  ...LITTLE_ENDIAN_TYPES.slice(2).map((type) => `${type}be`),
];
/** Typing is left to finish for this long before the picture is made again. */
const TYPING_PAUSE_MS = 250;

type MakeSketch = (settings: ObjectSettings, signal: AbortSignal) => Promise<Sketch>;

function numberBox(limits: Partial<HTMLInputElement>): HTMLInputElement {
  return element('input', { type: 'number', step: 'any', placeholder: AUTOMATIC, ...limits });
}

function readNumber({ valueAsNumber }: HTMLInputElement): number | undefined {
  return Number.isNaN(valueAsNumber) ? undefined : valueAsNumber;
}

/** Takes "64 64 93", "64,64,93" and "64 × 64 × 93" alike. */
export function parseTriple(text: string): number[] | undefined {
  const numbers = parseNumbers(text.trim().replace(/[\s,x×*]+/gi, ','));
  return numbers?.length === 3 && numbers.every((value) => value > 0) ? numbers : undefined;
}

/** Marks the box if it holds anything else. */
function readTriple(box: HTMLInputElement): number[] | undefined {
  const numbers = parseTriple(box.value);
  box.setCustomValidity(
    numbers || box.value.trim() === '' ? '' : 'Give three numbers above 0, like 64 × 64 × 93.',
  );
  return numbers;
}

export class ImportForm {
  readonly view: HTMLElement;
  readonly problem = element('p', { className: 'problem', role: 'alert' });
  readonly name = element('input', { autocomplete: 'off', dir: 'auto' });
  private readonly metres = numberBox({
    min: String(MIN_PROP_METRES),
    max: String(MAX_PROP_METRES),
  });
  private readonly resolution = numberBox({ min: '1', max: String(MAX_SIDE_VOXELS), step: '1' });
  private readonly threshold = numberBox({});
  private readonly dimensions = element('input', { placeholder: '64 × 64 × 93' });
  private readonly spacing = element('input', { placeholder: AUTOMATIC });
  private readonly choices: Pick<ObjectSettings, 'up' | 'sampleType'> = {};
  private readonly canvas = createThumbnailCanvas();
  private readonly caption = element('figcaption');
  private readonly figure = element('figure', {}, this.canvas, this.caption);
  private sketch: Sketch | undefined;
  private sketching = new AbortController();
  private typing: ReturnType<typeof setTimeout> | undefined;

  constructor(
    file: File,
    format: Format,
    private readonly makeSketch: MakeSketch,
  ) {
    const isScan = format === 'nrrd' || format === 'raw';
    if (!isScan) this.resolution.value = String(DEFAULT_MESH_RESOLUTION);
    const up = select(
      isScan ? [AUTOMATIC, ...UP_AXES] : UP_AXES,
      isScan ? AUTOMATIC : 'y',
      (axis) => {
        this.choices.up = UP_AXES.find((known) => known === axis);
      },
    );
    const settings = element(
      'div',
      { className: 'settings' },
      field('Name', this.name),
      field('Longest side, in metres', this.metres),
      field('Resolution, in voxels', this.resolution),
      field('Up axis', up),
      ...(isScan
        ? [field('Threshold', this.threshold), field('Spacing of samples', this.spacing)]
        : []),
      ...(format === 'raw' ? this.createRawFields(file) : []),
    );
    settings.oninput = ({ target }): void => {
      if (target === this.name || target === this.metres) return this.describe();
      this.stop();
      this.read();
      this.figure.ariaBusy = 'true';
      this.typing = setTimeout(() => this.draw(), TYPING_PAUSE_MS);
    };
    this.view = element('div', { className: 'import-form' }, this.figure, settings);
  }

  read(): ObjectSettings {
    return {
      ...this.choices,
      metres: readNumber(this.metres),
      resolution: readNumber(this.resolution),
      threshold: readNumber(this.threshold),
      dimensions: readTriple(this.dimensions),
      spacing: readTriple(this.spacing),
    };
  }

  /** Makes the picture for the answers as they stand. */
  draw(): void {
    const { signal } = (this.sketching = new AbortController());
    this.figure.ariaBusy = 'true';
    this.makeSketch(this.read(), signal).then(
      (sketch) => {
        showThumbnail(this.canvas, (this.sketch = sketch));
        this.describe();
        this.problem.textContent = '';
        this.figure.ariaBusy = 'false';
      },
      (error: unknown) => {
        if (!signal.aborted) this.showProblem(error);
      },
    );
  }

  /** Leaves the picture as it is, and the processor free. */
  stop(): void {
    clearTimeout(this.typing);
    this.sketching.abort();
  }

  showProblem(error: unknown): void {
    this.problem.textContent = `This cannot be imported: ${messageOf(error).replace(/\.$/, '')}.`;
  }

  private createRawFields(file: File): HTMLElement[] {
    this.dimensions.value = readRawName(file).dimensions?.join(' × ') ?? '';
    this.dimensions.required = true;
    const type = select([AUTOMATIC, ...SAMPLE_TYPES], AUTOMATIC, (chosen) => {
      this.choices.sampleType = chosen === AUTOMATIC ? undefined : chosen;
    });
    return [field('Dimensions, in samples', this.dimensions), field('Type of sample', type)];
  }

  /** Shows what the automatic answers have come to. */
  private describe(): void {
    if (!this.sketch) return;
    const { metres, threshold } = this.sketch;
    const own = Math.max(...metres);
    const scale = (readNumber(this.metres) ?? own) / own;
    const [width, height, depth] = metres.map((side) => formatMetres(side * scale));
    this.caption.textContent = `${height} tall\n${width} by ${depth}`;
    this.metres.placeholder = String(Number(own.toPrecision(3)));
    if (threshold !== undefined && this.threshold.value === '')
      this.threshold.placeholder = `${AUTOMATIC}: ${Number(threshold.toPrecision(4))}`;
  }
}
