// Holds a recipe's colour map for shaders/terrain/drape.wesl.
import { wrap } from '../../../shared/maths/scalar.ts';
import type { Vector } from '../../../shared/maths/vector.ts';
import type { Recipe } from '../../../shared/terrain/recipe/recipe.ts';
import {
  DRAPE_COPIES,
  DRAPE_SIDE,
  createDrapeCopies,
  findDrape,
  type Drape,
} from '../../../shared/terrain/sources/drape.ts';
import { shareAcross } from '../../../shared/terrain/sources/map-placement.ts';
import { createUniformBuffer } from '../gpu.ts';

const UNIFORM_FLOATS = 8;

/** Its texture is of one size, so that another recipe needs no new bind groups or bundles. */
export class DrapeTexture {
  readonly texture: GPUTexture;
  readonly buffer: GPUBuffer;
  private drape: Drape | undefined;
  private readonly floats = new Float32Array(UNIFORM_FLOATS);

  constructor(private readonly device: GPUDevice) {
    this.buffer = createUniformBuffer(device, 'terrain drape', this.floats.byteLength);
    this.texture = device.createTexture({
      label: 'terrain drape',
      size: [DRAPE_SIDE, DRAPE_SIDE],
      mipLevelCount: DRAPE_COPIES,
      format: 'rgba8unorm-srgb',
      usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
    });
  }

  /** Returns whether the recipe has a colour map. */
  useRecipe(recipe: Recipe): boolean {
    const before = this.drape?.colours;
    this.drape = findDrape(recipe);
    if (!this.drape) return false;
    const { data, size } = this.drape.colours;
    if (before?.data === data && before.size[0] === size[0]) return true;
    createDrapeCopies(this.drape).forEach((texels, mipLevel) => {
      const side = DRAPE_SIDE >> mipLevel;
      const target = { texture: this.texture, mipLevel };
      this.device.queue.writeTexture(target, texels, { bytesPerRow: side * 4 }, [side, side]);
    });
    return true;
  }

  follow(eye: Vector): void {
    const { drape, floats } = this;
    if (!drape) return;
    const isEndless = drape.fadeMetres === Infinity;
    [eye.x, eye.z].forEach((metres, axis) => {
      const share = shareAcross(drape, axis, metres);
      // An endless map comes round again after two sides, which keeps this small however far out the eye is.
      floats[axis] = isEndless ? wrap(share, 2) : share;
      floats[2 + axis] = drape.sides[axis];
    });
    floats[4] = 1 / drape.fadeMetres;
    floats[5] = Number(drape.isMirrored);
    this.device.queue.writeBuffer(this.buffer, 0, floats);
  }
}
