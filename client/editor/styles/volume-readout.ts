// How much volume the pose and the styles give or take. Each figure takes a whole skinning on the
// processor, so they are measured one at a time, and only after a change.
import { vec3 } from 'wgpu-matrix';
import { measureVolume, type Skinning } from '../../../shared/characters/skinning/deform.ts';
import type { Preview } from './preview.ts';

/** After a measurement, this many times its length passes before the next. */
const REST_FACTOR = 8;

type Measure = Skinning | 'unstyled';

function signed(litres: number): string {
  const rounded = Math.abs(litres).toFixed(2);
  return `${litres < 0 && Number(rounded) > 0 ? '−' : '+'}${rounded} L`;
}

export class VolumeReadout {
  private readonly litres: Partial<Record<Measure | 'bind', number>> = {};
  private waiting: Measure[] = [];
  private inputs: unknown[] = [];
  private nextMs = 0;

  constructor(private readonly preview: Preview) {}

  update(): void {
    const { preview, litres } = this;
    const { model, settings } = preview;
    const startedMs = performance.now();
    if (!model || startedMs < this.nextMs) return;
    const { indices } = model.levels[0];
    if (this.waiting.length === 0) {
      const inputs = [settings.compares, ...preview.shapeInputs()];
      if (inputs.every((input, i) => input === this.inputs[i])) return;
      this.inputs = inputs;
      this.waiting = settings.compares ? ['spline', 'dual', 'linear'] : ['spline'];
      litres.bind =
        measureVolume(model.mesh.positions, indices) * vec3.length(model.placement) ** 3 * 1000;
    }
    const [skinning] = this.waiting.splice(0, 1) as [Skinning];
    const measure = (isStyled: boolean): number | undefined => {
      const mesh = preview.deform(skinning, isStyled);
      return mesh && measureVolume(mesh.positions, indices) * 1000;
    };
    litres[skinning] = measure(true);
    if (skinning === 'spline') litres.unstyled = measure(false);
    this.nextMs = startedMs + (performance.now() - startedMs) * REST_FACTOR;
  }

  /** From the bind pose. */
  changeBy(skinning: Skinning): string {
    const { bind = 0, [skinning]: posed } = this.litres;
    return posed === undefined ? '…' : signed(posed - bind);
  }

  describe(): string {
    const { bind = 0, spline, unstyled } = this.litres;
    if (spline === undefined || unstyled === undefined) return 'Volume …';
    const share = ((100 * spline) / bind).toFixed(1);
    return `Volume ${spline.toFixed(1)} L (${share}%) · pose ${signed(unstyled - bind)} · styles ${signed(spline - unstyled)}`;
  }
}
