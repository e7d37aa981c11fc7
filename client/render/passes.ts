// The passes that draw a scene, and the steps that live frames and films' frames have in common.
import { chooseLamps } from '../../shared/light/lamps.ts';
import { setDirection } from '../../shared/maths/angles.ts';
import { createVector, dot } from '../../shared/maths/vector.ts';
import type { Recipe } from '../../shared/terrain/recipe/recipe.ts';
import {
  BOX_SETTINGS,
  viewDistanceMetres,
  type Quality,
} from '../../shared/terrain/streaming/clip-boxes.ts';
import { inspectedMetres, replacesBodies } from '../../shared/view/inspection.ts';
import type { Scene } from '../../shared/view/scene.ts';
import { AtmospherePass, type Sights, type Surroundings } from './atmosphere/atmosphere-pass.ts';
import { BakePass } from './bake/bake-pass.ts';
import { CharacterPass } from './characters/character-pass.ts';
import { CreaturePass } from './creatures/creature-pass.ts';
import { FragmentBindings } from './fragments/bindings.ts';
import type { Item, Lens } from './fragments/source.ts';
import { FrameUniforms } from './frame-uniforms.ts';
import {
  createBindGroup,
  createBindGroupLayout,
  createUniformBuffer,
  type Lighting,
} from './gpu.ts';
import type { SharedBindings } from './shared-bindings.ts';
import { GrassPass } from './grass/grass-pass.ts';
import { BallPass } from './physics/ball-pass.ts';
import { PresentPass } from './present-pass.ts';
import { Projection } from './projection.ts';
import { RENDER_SETTINGS, type VoxelSettings } from './quality.ts';
import { SeeThrough } from './see-through.ts';
import type { Casters, ShadowMaps } from './shadow-maps.ts';
import type { Targets } from './targets.ts';
import { TerrainPass } from './terrain/terrain-pass.ts';
import type { Hider } from './voxels/instance-list.ts';
import { VoxelPass } from './voxels/voxel-pass.ts';
import type { BuildResult } from '../../shared/terrain/streaming/box-builder.ts';

export interface PassOptions {
  recipe: Recipe;
  outputFormat: GPUTextureFormat;
  voxelSettings: VoxelSettings;
  /** Whether the land is drawn as shaders/common/unsunned.wesl has it. */
  isUnsunned: boolean;
}

/** Leaves out the objects that are in front of a cut, and those that an inspection draws itself. */
function hiderFor({ camera, cutMetres, inspection, isStudio }: Scene): Hider | undefined {
  const inspected = replacesBodies(inspection) ? inspectedMetres(isStudio) : 0;
  const cut = cutMetres > 0 && !isStudio ? cutMetres : -Infinity;
  if (inspected === 0 && cut < 0) return undefined;
  const axis = setDirection(createVector(), camera.yaw, camera.pitch);
  return (middle) => dot(middle, axis) < cut || dot(middle, middle) < inspected ** 2;
}

export class Passes {
  readonly projection = new Projection();
  readonly frame: FrameUniforms;
  readonly shadowMatrix: GPUBuffer;
  readonly terrain: TerrainPass;
  /** Only if the recipe has any. */
  grass: GrassPass | undefined;
  readonly atmosphere: AtmospherePass;
  readonly seeThrough: SeeThrough;
  readonly present: PresentPass;
  /** These three are made when a scene first has one of their kind. */
  voxels: VoxelPass | undefined;
  private creatures: CreaturePass | undefined;
  private bakes: BakePass | undefined;
  private readonly shared: SharedBindings;
  private readonly characters: CharacterPass;
  private readonly balls: BallPass;

  constructor(
    private readonly device: GPUDevice,
    private options: PassOptions,
  ) {
    this.frame = new FrameUniforms(device);
    this.shadowMatrix = createUniformBuffer(device, 'shadow view', 64);
    const shadowLayout = createBindGroupLayout(device, 'shadow view', [{ buffer: {} }]);
    const shadowGroup = createBindGroup(device, 'shadow view', shadowLayout, [
      { buffer: this.shadowMatrix },
    ]);
    const frameLayout = this.frame.layout;
    const fragments = new FragmentBindings(device, frameLayout);
    const shared = (this.shared = { frameLayout, shadowLayout, shadowGroup, fragments });
    this.terrain = new TerrainPass(device, options.recipe, shared, options.isUnsunned);
    this.grass = this.createGrass();
    this.seeThrough = new SeeThrough(fragments, this.terrain);
    this.characters = new CharacterPass(device, shared);
    this.balls = new BallPass(device, shared);
    this.atmosphere = new AtmospherePass(device, this.frame.layout);
    this.present = new PresentPass(device, options.outputFormat);
  }

  updateTerrain(result: BuildResult): void {
    this.terrain.sectors.update(result);
    this.grass?.forget();
    if (!result.land) return;
    const { recipe } = result.land;
    const { constants } = this.terrain;
    this.options = { ...this.options, recipe };
    this.terrain.useRecipe(recipe);
    if (this.grass && constants === this.terrain.constants) this.grass.useRecipe(recipe);
    else this.grass = this.createGrass();
  }

  /** Call first in each frame, once the projection is set. Sends the scene to the GPU and skins its figures. */
  prepare(
    encoder: GPUCommandEncoder,
    scene: Scene,
    { quality, shadows }: { quality: Quality; shadows: ShadowMaps },
    heightPixels: number,
    isStill: boolean,
  ): void {
    const { device, shared, projection } = this;
    const { recipe, voxelSettings } = this.options;
    const eye = scene.camera.position;
    const pixelAngle = (2 * projection.halfHeight) / heightPixels;
    this.frame.write(scene, projection, {
      seaLevel: recipe.seaLevel,
      viewDistance: viewDistanceMetres(BOX_SETTINGS[quality]),
      heightPixels,
    });
    this.balls.write(scene.balls, eye);
    if (scene.creatures.length > 0) this.creatures ??= new CreaturePass(device, shared);
    this.creatures?.write(scene.creatures, eye);
    if (scene.bakes.length > 0) this.bakes ??= new BakePass(device, shared);
    this.bakes?.play(encoder, scene.bakes, eye);
    if (scene.objects.length + scene.standingObjects.length > 0)
      this.voxels ??= new VoxelPass(device, shared, voxelSettings);
    this.voxels?.update(scene, pixelAngle, shadows, hiderFor(scene));
    this.frame.light.writeLamps(chooseLamps(this.voxels?.listGlowing(eye) ?? [], eye, quality));
    const { pixelsPerTriangle } =
      isStill && !scene.isStudio ? RENDER_SETTINGS.high : shadows.settings;
    this.characters.skin(encoder, scene.figures, {
      eye,
      // A figure's shadow may fall in tiles that it is not in, and must have the same detail in all.
      matrix: projection.wholeMatrix,
      pixelAngle,
      pixelsPerTriangle,
      shadowMetres: shadows.settings.cascadeRadii[0],
    });
  }

  /** Draws figures, balls, creatures and bakes, and returns the number of their triangles. */
  drawBodies(pass: GPURenderPassEncoder, lighting: Lighting, targets: Targets): number {
    return (
      this.characters.drawSurface(pass, lighting, targets) +
      this.balls.drawSurface(pass, lighting) +
      (this.creatures?.drawSurface(pass, lighting) ?? 0) +
      (this.bakes?.drawSurface(pass, lighting) ?? 0)
    );
  }

  /** The glass and the jelly that may be in view. */
  listTranslucent({ camera, inspection }: Scene, lens: Lens): Item[] {
    const jellies = replacesBodies(inspection) ? undefined : this.creatures;
    return [
      ...(this.voxels?.listGlass(camera.position, lens) ?? []),
      ...(jellies?.listJellies(camera.position, lens) ?? []),
    ];
  }

  /** What the light of the frame that has been prepared adds to the air. */
  litSights({ depthMetres }: Scene): Pick<Sights, 'hasNight' | 'hasHalos'> {
    const { daylight, hasLamps } = this.frame.light;
    const isDim = daylight.dusk > 0 || depthMetres > 0;
    return { hasNight: daylight.night > 0, hasHalos: hasLamps && isDim };
  }

  surroundingsOf({ camera, isStudio, cutMetres }: Scene): Surroundings {
    if (isStudio) return 'studio';
    // A cutaway takes away the water in front of it too.
    return camera.position.y < this.options.recipe.seaLevel && cutMetres === 0 ? 'water' : 'air';
  }

  castersIn({ figures, balls, creatures, bakes, isStudio }: Scene): Casters {
    const objects = this.voxels?.shadows;
    return {
      layers: objects?.layers ?? [],
      hasMovers:
        figures.length + balls.length + creatures.length + bakes.length > 0 ||
        (objects?.hasMovers ?? false),
      drawLand: (pass, toMap, eye): void => {
        if (!isStudio) this.terrain.drawShadow(pass, toMap, eye);
      },
      drawMovers: (pass): void => {
        this.characters.drawShadow(pass);
        this.balls.drawShadow(pass);
        this.creatures?.drawShadow(pass);
        this.bakes?.drawShadow(pass);
        objects?.drawMovers(pass, this.shadowMatrix);
      },
    };
  }

  private createGrass(): GrassPass | undefined {
    const { recipe, isUnsunned } = this.options;
    return recipe.materials.some(({ grassMetres }) => grassMetres)
      ? new GrassPass(this.device, recipe, this.frame.layout, this.terrain, isUnsunned)
      : undefined;
  }
}
