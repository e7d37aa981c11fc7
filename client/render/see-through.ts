// The parts of a frame that need all of a pixel's fragments. Each is made when a scene first asks for it, and
// each submits its own work, so whatever it draws over must have been submitted.
import compositeCode from '../../shaders/translucency/composite.wesl';
import type { Scene } from '../../shared/view/scene.ts';
import { SURROUNDINGS, type Surroundings } from './atmosphere/atmosphere-pass.ts';
import type { FragmentBindings } from './fragments/bindings.ts';
import {
  FragmentBuffer,
  type Allowance,
  type FragmentReport,
} from './fragments/fragment-buffer.ts';
import { createPainter, type Painter } from './fragments/resolve.ts';
import type { Item, Lens } from './fragments/source.ts';
import type { Lighting } from './gpu.ts';
import { Inspector, isInspected } from './inspection/inspector.ts';
import { RENDER_SETTINGS, type RenderSettings } from './quality.ts';
import { LandCutter, cutsLand } from './terrain/land-cutter.ts';
import type { TerrainPass } from './terrain/terrain-pass.ts';
import type { Targets } from './targets.ts';

/** Of `Walk` in shaders/translucency/composite.wesl. */
const WALK_BYTES = 64;

/** One frame, as these parts need to know it. */
export interface Sight {
  readonly scene: Scene;
  readonly lens: Lens;
  readonly lighting: Lighting;
  readonly targets: Targets;
  readonly allowance: Allowance;
}

export function allowanceFor(
  { fragmentBytes, lavish }: RenderSettings,
  isStill: boolean,
): Allowance {
  if (isStill) return { budgetBytes: RENDER_SETTINGS.high.fragmentBytes, wants: 'all' };
  return { budgetBytes: fragmentBytes, wants: lavish ? 'prompt' : 'nearest' };
}

export class SeeThrough {
  private readonly buffers: Record<'caps' | 'translucency' | 'inspection', FragmentBuffer>;
  private cutter: LandCutter | undefined;
  private composite: Painter | undefined;
  private inspector: Inspector | undefined;

  constructor(
    private readonly bindings: FragmentBindings,
    private readonly terrain: TerrainPass,
  ) {
    this.buffers = {
      caps: new FragmentBuffer(bindings),
      translucency: new FragmentBuffer(bindings),
      inspection: new FragmentBuffer(bindings),
    };
  }

  /** One for each use that the last frames had. */
  get reports(): (FragmentReport & { use: string })[] {
    return Object.entries(this.buffers).flatMap(([use, { report }]) =>
      report ? { use, ...report } : [],
    );
  }

  /** How many fragments the last frame lost, once the GPU has said. */
  async countDropped(): Promise<number> {
    const tallies = await Promise.all(Object.values(this.buffers).map(({ tally }) => tally));
    return tallies.reduce((sum, tally) => sum + (tally?.dropped ?? 0), 0);
  }

  /** Call before the land is drawn. Gives nothing if it is whole. */
  cutLand({ scene, lens }: Sight): LandCutter | undefined {
    if (!cutsLand(scene)) return undefined;
    this.cutter ??= new LandCutter(this.bindings, this.terrain);
    this.cutter.update(scene, lens);
    return this.cutter;
  }

  drawCaps(cutter: LandCutter | undefined, sight: Sight): void {
    const { scene, lens, lighting, targets, allowance } = sight;
    const request = cutter?.requestCaps(scene.camera.position, lens, lighting, targets);
    if (request) this.buffers.caps.capture(request, completely(allowance));
    else this.buffers.caps.idle();
  }

  drawTranslucent(items: readonly Item[], surroundings: Surroundings, sight: Sight): void {
    const { lighting, targets, allowance } = sight;
    if (items.length === 0) return this.buffers.translucency.idle();
    this.composite ??= createPainter(this.bindings, {
      label: 'translucency',
      code: compositeCode,
      walkBytes: WALK_BYTES,
    });
    const resolve = this.composite(targets);
    const constants = { SURROUNDINGS: SURROUNDINGS.indexOf(surroundings) };
    this.buffers.translucency.capture(
      { items, resolve, lighting, depth: targets.depth, seesThrough: false, constants },
      allowance,
    );
  }

  drawInspection({ scene, lens, lighting, targets, allowance }: Sight): void {
    if (!isInspected(scene)) return this.buffers.inspection.idle();
    this.inspector ??= new Inspector(this.bindings, this.buffers.inspection);
    this.inspector.draw(scene, lens, lighting, targets, completely(allowance));
  }
}

/** Glass loses little by its farthest layers, but one lost face spoils a count of them. */
function completely(allowance: Allowance): Allowance {
  return allowance.wants === 'nearest' ? { ...allowance, wants: 'prompt' } : allowance;
}
