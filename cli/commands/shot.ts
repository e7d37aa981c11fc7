// overhang shot
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Option, type Command } from 'commander';
import { encode } from 'fast-png';
import { drawStill } from '../../client/render/still.ts';
import { HOURS_PER_DAY, hourAt } from '../../shared/light/day.ts';
import { copyVector, createVector, toTuple, type Vector } from '../../shared/maths/vector.ts';
import { HEIGHT_LIMIT_METRES, WORLD_LIMIT_METRES } from '../../shared/terrain/lattice.ts';
import { SPAWN_PITCH, type Spawn } from '../../shared/terrain/spawn.ts';
import { buildView } from '../../shared/terrain/streaming/build-view.ts';
import {
  BOX_SETTINGS,
  QUALITIES,
  type Quality,
} from '../../shared/terrain/streaming/clip-boxes.ts';
import { gatherScenery } from '../../shared/view/gather-scenery.ts';
import { createScene } from '../../shared/view/scene.ts';
import { createProbe, standingEye } from '../../shared/view/eye-view.ts';
import { drawInBands } from '../draw-in-bands.ts';
import { writeOutput } from '../files.ts';
import { openGpu, rerunForSoftwareGpu } from '../gpu.ts';
import { addSourceOptions, openLandSource, type SourceOptions } from '../land-source.ts';
import { addSubcommand, numberBetween, numbersWithin, report } from '../options.ts';
import {
  parseSize,
  rendererOption,
  workersOption,
  type PictureOptions,
} from '../picture-options.ts';
import { showProgress } from '../progress.ts';
import { BUILT_IN_OBJECT_NAMES, readShotObject, standAhead } from '../shot-object.ts';

interface ShotOptions extends SourceOptions, PictureOptions {
  at?: number[];
  look?: number[];
  hour?: number;
  size: number[];
  quality: Quality;
  object?: string;
  objects: boolean;
  out: string;
}

async function shoot(options: ShotOptions): Promise<void> {
  const {
    size: [width, height],
    quality,
    out,
  } = options;
  const source = await openLandSource(options);
  const { land } = source;
  // Finding it takes a while, and a camera that is placed and aimed does not need it.
  let found: Spawn | undefined;
  const spawn = (): Spawn => (found ??= source.spawn());
  const place: Vector = options.at ? createVector(...options.at) : spawn();
  const edits = await source.editsAround(place.x, place.z);
  const [yaw, pitch] = options.look ?? [spawn().yaw, SPAWN_PITCH];
  const scene = createScene();
  scene.hour = options.hour ?? hourAt(0, land.recipe.day);
  const eye = copyVector(
    scene.camera.position,
    options.at ? place : standingEye(land, edits, place.x, place.z, place.y),
  );
  Object.assign(scene.camera, { yaw, pitch });
  const probe = createProbe(land, edits);
  scene.depthMetres = Math.max(0, probe.terrain.field.depthAt(eye));
  if (options.object !== undefined)
    scene.standingObjects.push([
      standAhead(await readShotObject(options.object), scene.camera, probe),
    ]);
  if (probe.densityAt(eye.x, eye.y, eye.z) < 0) {
    console.error('The camera is inside rock, which is not drawn from within.');
  }

  await writeOutput(out, async () => {
    const device = options.renderer === 'gpu' ? await openGpu() : undefined;
    showProgress('Shaping the land', 0.05);
    const view = buildView(land, edits, BOX_SETTINGS[quality], eye);
    if (options.objects) {
      showProgress('Growing the forests', 0.2);
      const host = { nextTurn, warn: console.error };
      scene.standingObjects.push(...(await gatherScenery(source, eye, quality, host)));
    }
    showProgress('Drawing', 0.5);
    const request = { recipe: land.recipe, view, scene, quality, width, height };
    const still = await (device
      ? drawStill(device, request)
      : drawInBands(request, options.workers));
    showProgress('Done', 1);
    return encode(still);
  });
  report(
    options,
    { width, height, at: toTuple(eye), look: [yaw, pitch], hour: scene.hour, out },
    `Wrote ${width}x${height} pixels to ${out}`,
  );
}

async function shootWhereGpuIs(options: ShotOptions): Promise<void> {
  if (options.renderer === 'gpu') process.exitCode = await rerunForSoftwareGpu();
  if (process.exitCode === undefined) await shoot(options);
}

export function addShot(program: Command): void {
  addSourceOptions(
    addSubcommand(
      program,
      'shot',
      'Draw a finished still, from the spawn point unless told otherwise.',
      'shot --seed alps --size 1920x1080 --out alps.png',
    ),
  )
    .option(
      '--at <x,y,z>',
      'where the camera is, in metres',
      numbersWithin({ X: WORLD_LIMIT_METRES, Y: HEIGHT_LIMIT_METRES, Z: WORLD_LIMIT_METRES }),
    )
    .option(
      '--look <yaw,pitch>',
      'in degrees: yaw 0 is north (-z) and 90 east (+x); positive pitch looks up',
      numbersWithin({ YAW: 3600, PITCH: 90 }),
    )
    .option(
      '--hour <hour>',
      'the time of day, from 0 to 24: the sun sets at 18 (default: when the world opens)',
      numberBetween(0, HOURS_PER_DAY),
    )
    .addOption(
      new Option('--size <WxH>', 'in pixels').default([1280, 720], '1280x720').argParser(parseSize),
    )
    .addOption(new Option('--quality <level>', 'as in the game').choices(QUALITIES).default('high'))
    .addOption(rendererOption())
    .addOption(workersOption())
    .option(
      '--object <name-or-file>',
      `a voxel object to stand ahead: an imported file, a generator, or one of: ${BUILT_IN_OBJECT_NAMES.join(', ')}`,
    )
    .option(
      '--no-objects',
      'leave out the world’s trees, rocks and other objects, which is much quicker',
    )
    .requiredOption('--out <file>', 'the .png file to write')
    .action(shootWhereGpuIs);
}
