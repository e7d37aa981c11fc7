import { beforeAll, describe, expect, it } from 'vitest';
import { BUILT_IN_STYLES } from '../../assets/built-in-styles.ts';
import { openGpu } from '../../cli/gpu.ts';
import { createBatches } from '../../client/render/characters/batches.ts';
import { Projection } from '../../client/render/projection.ts';
import { drawStill } from '../../client/render/still.ts';
import type { Still } from '../../shared/film/frame-renderer.ts';
import { createTube } from '../../shared/characters/model/tube.ts';
import type { Body } from '../../shared/characters/posing/body.ts';
import { fitRig } from '../../shared/characters/posing/fit-rig.ts';
import { SKINNINGS, deformMesh } from '../../shared/characters/skinning/deform.ts';
import { createNeutralStyle, type Style } from '../../shared/characters/styles/style.ts';
import { createRig } from '../../shared/library/character-document.ts';
import { createVector, setVector } from '../../shared/maths/vector.ts';
import { createScene, type Figure } from '../../shared/view/scene.ts';
import { bodyOf, readExplorer, strike } from '../support/bodies.ts';
import { GpuSkinner, batchOf } from '../support/gpu-skinner.ts';
import { PLAIN } from '../support/land.ts';
import { flex, gaps, greatestGap, type Flexing } from '../support/tube.ts';

const explorer = bodyOf(readExplorer());
const tube = bodyOf(createTube({ bones: 3 }));
let device: GPUDevice;
let skinner: GpuSkinner;
beforeAll(async () => {
  device = await openGpu();
  skinner = new GpuSkinner(device);
});

function flexed(body: Body, flexing: Flexing, style?: Style): Figure {
  const styles = body.model.splines.map(() => style);
  return {
    body,
    bones: flex(body.model, flexing),
    position: createVector(),
    skinning: 'spline',
    styles,
    colours: [],
  };
}

async function expectAgreement(groups: Figure[][], level = 0) {
  const meshes = await skinner.load(groups.map((figures) => batchOf(figures, level))).read();
  groups.flat().forEach((figure, i) => {
    const reference = deformMesh({ ...figure.body, ...figure });
    expect(greatestGap(meshes[i].positions, reference.positions)).toBeLessThan(
      figure.styles.some(Boolean) ? 1.5e-3 : 2e-4,
    );
    // On the very edge of a texel or of the bend's plane, the two may take the slope of either side.
    const normalGaps = gaps(meshes[i].normals, reference.normals).sort((a, b) => a - b);
    expect(normalGaps[Math.floor(normalGaps.length * 0.97)]).toBeLessThan(0.02);
  });
}

describe('the GPU agrees with the CPU', () => {
  it('for every way of skinning, with several bodies and poses in one pass', () =>
    expectAgreement(
      SKINNINGS.flatMap((skinning) => [
        [strike(explorer, 'run', 0.3).figure, strike(explorer, 'face.round', 0).figure].map(
          (figure) => ({ ...figure, skinning }),
        ),
        [
          {
            ...flexed(tube, { bend: 120, twist: 175, scale: [1, 1.4, 0.7], joints: [1, 2] }),
            skinning,
          },
        ],
      ]),
    ));

  it('for every built-in style, on a limb and on a chain', () => {
    const styles = [
      ...Object.values(BUILT_IN_STYLES),
      { ...BUILT_IN_STYLES.soft, keepsVolume: true },
      undefined,
    ];
    const bodies = [
      { sides: 23, ringsPerBone: 29 },
      { sides: 23, ringsPerBone: 13, bones: 4, name: 'tail' },
    ].map((shape) => bodyOf(createTube(shape)));
    return expectAgreement(
      bodies.map((body) => styles.map((style) => flexed(body, { bend: 75, twist: -41 }, style))),
    );
  });

  it('at a coarser level of detail', () => {
    const styles = explorer.model.splines.map(() => BUILT_IN_STYLES.muscle);
    return expectAgreement(
      [[0.2, 0.6].map((phase) => ({ ...strike(explorer, 'flex', phase).figure, styles }))],
      2,
    );
  });

  it('after a change of stiffness and of weights', async () => {
    const body = bodyOf(createTube());
    const figure = flexed(body, { bend: 100 });
    const [before] = await skinner.load([batchOf([figure])]).read();
    const dab = { order: 1, joint: 'bone1', offset: [0.2, -0.6, 0], radius: 0.2, amount: 1 };
    fitRig(body, { ...createRig(), stiffness: { bone1: 2 }, dabs: { dab } });
    await expectAgreement([[figure]]);
    expect(greatestGap(before.positions, (await skinner.read())[0].positions)).toBeGreaterThan(0.3);
  });
});

describe('drawing characters', () => {
  /** Looks at figures in the studio from the sunny side. */
  function shoot(...figures: Figure[]) {
    const scene = { ...createScene(), figures, isStudio: true };
    setVector(scene.camera.position, 0, 1, 2);
    return drawStill(device, {
      recipe: PLAIN.recipe,
      view: { meshes: new Map(), boxes: [] },
      scene,
      quality: 'low',
      width: 192,
      height: 192,
    });
  }

  function share({ data }: Still, test: (colour: number[], at: number) => boolean) {
    let passed = 0;
    for (let at = 0; at < data.length; at += 4)
      passed += Number(test([...data.subarray(at, at + 3)], at));
    return passed / (data.length / 4);
  }

  const isGreen = ([red, green, blue]: number[]) => green > 2 * red && green > 2 * blue;

  it('shows a style’s wrinkles by shading, on a mesh too coarse to hold them', async () => {
    const coarse = bodyOf(createTube({ ringsPerBone: 2, sides: 8 }));
    const plain = createNeutralStyle('ribs');
    // Every vertex falls on a flat part.
    const radial = plain.textures.radial.map((_, i) =>
      [4, 5, 8, 9, 10].includes(i % 16) ? 190 : 128,
    );
    const ribbed = flexed(
      coarse,
      { twist: 90 },
      { ...plain, textures: { ...plain.textures, radial } },
    );
    const smooth = flexed(coarse, { twist: 90 }, plain);
    const [ribbedMesh, smoothMesh] = await skinner.load([batchOf([ribbed, smooth])]).read();
    expect(greatestGap(ribbedMesh.positions, smoothMesh.positions)).toBeLessThan(0.002);
    const [withRibs, without] = [await shoot(ribbed), await shoot(smooth)];
    expect(share(withRibs, ([red], at) => Math.abs(red - without.data[at]) > 12)).toBeGreaterThan(
      0.02,
    );
  });

  it('dresses a figure in its player’s colours', async () => {
    const { figure } = strike(explorer, 'idle', 0);
    expect(share(await shoot(figure), isGreen)).toBe(0);
    expect(
      share(await shoot({ ...figure, colours: figure.colours.with(2, 0x00ff00) }), isGreen),
    ).toBeGreaterThan(0.015);
  });

  it('shows a texture, and cuts away what is clear in it', async () => {
    const model = createTube();
    Object.assign(model.materials[0], { texture: 0, cutoff: 0.5 });
    const withAlpha = (alpha: number) =>
      shoot(
        flexed(
          bodyOf(model, createRig(), [
            { width: 1, height: 1, mips: [Uint8Array.of(0, 255, 0, alpha)] },
          ]),
          {},
        ),
      );
    expect(share(await withAlpha(255), isGreen)).toBeGreaterThan(0.1);
    expect(share(await withAlpha(0), isGreen)).toBe(0);
  });

  it('gives distant figures cheaper meshes, and leaves out those far behind', () => {
    const projection = new Projection();
    projection.update(createScene().camera, 1);
    const { figure } = strike(explorer, 'idle', 0);
    const figures = [-3, -20, -45, -200, 100].map((z) => ({
      ...figure,
      position: createVector(0, 0, z),
    }));
    const viewpoint = {
      eye: createVector(),
      matrix: projection.matrix,
      pixelAngle: 0.001,
      pixelsPerTriangle: 3,
      shadowMetres: 24,
    };
    expect(createBatches(figures, viewpoint).map(({ level }) => level)).toEqual([0, 1, 2, 3]);
    expect(explorer.levelVertices[3]).toBeLessThan(explorer.levelVertices[0] / 40);
  });
});
