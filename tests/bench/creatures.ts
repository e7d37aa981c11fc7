// Creatures' skins: one walking strider beside marching cubes, and a whole herd.
import isosurface from 'isosurface';
import { BUILT_IN_SPECIES } from '../../assets/built-in-species.ts';
import { Action, secondsOf } from '../../shared/creatures/actions.ts';
import { levelOf } from '../../shared/creatures/body/field.ts';
import { Poser, rigOf } from '../../shared/creatures/posing/poser.ts';
import { VERTEX_WORDS } from '../../shared/creatures/skin/skin-mesh.ts';
import { Skin } from '../../shared/creatures/skin/skin.ts';
import { toMesh } from '../../shared/creatures/skin/skins.ts';
import { createVector } from '../../shared/maths/vector.ts';
import { createScene } from '../../shared/view/scene.ts';
import { createRandom } from '../support/land.ts';
import { createMenagerie } from '../support/skin.ts';
import { median, percentile, result, timeMs, type Result } from './measure.ts';

const FRAME_SECONDS = 1 / 60;
const WARM_UP_FRAMES = 300;
const FRAMES = 900;
const PEER_EVERY_FRAMES = 15;
/** Walking thins a skin out a little, and this leaves about 900. */
const BIPED_TARGET = 1020;
const HERD = 50;
const HERD_METRES = 100;

function mean(values: readonly number[]) {
  return values.reduce((sum, value) => sum + value) / values.length;
}

/** The peer is given the tightest box there is, and has no normals or colours to make. */
function marchCubes({ surface: { field }, particles }: Skin, cellMetres: number) {
  const along = (axis: number) =>
    particles.vertices.filter((_, i) => i % VERTEX_WORDS === axis).subarray(0, particles.count);
  const low = [0, 1, 2].map((axis) => Math.min(...along(axis)) - cellMetres / 2);
  const size = low.map(
    (least, axis) => Math.ceil((Math.max(...along(axis)) - least) / cellMetres) + 1,
  );
  const sample = (x: number, y: number, z: number) => {
    let [owner, least] = [0, Infinity];
    for (let part = 0; part < field.parts; part++) {
      const distance = field.distanceTo(part, x, y, z);
      if (distance >= least) continue;
      owner = part;
      least = distance;
    }
    // Far outside, the blend need not be worked out.
    return least > 4 ? 2 : -levelOf(field.sample(x, y, z, owner));
  };
  let triangles = 0;
  // The library asks for each corner eight times, so the field is sampled once, into an array.
  const ms = timeMs(() => {
    const levels = new Float32Array(size[0] * size[1] * size[2]);
    for (let k = 0, at = 0; k < size[2]; k++)
      for (let j = 0; j < size[1]; j++)
        for (let i = 0; i < size[0]; i++)
          levels[at++] = sample(
            low[0] + i * cellMetres,
            low[1] + j * cellMetres,
            low[2] + k * cellMetres,
          );
    const read = (i: number, j: number, k: number) => levels[(k * size[1] + j) * size[0] + i];
    triangles = isosurface.marchingCubes(size, read).cells.length;
  });
  return { ms, triangles };
}

function measureBiped(): Result[] {
  const rig = rigOf(BUILT_IN_SPECIES.strider);
  const [skin, poser] = [new Skin(rig.body, BIPED_TARGET), new Poser(rig)];
  const seconds = secondsOf(Action.walk, rig.body.traits);
  const [times, counts, triangles]: number[][] = [[], [], []];
  const peer: { ms: number; triangles: number }[] = [];
  let cellMetres = 0.08;
  for (let frame = -WARM_UP_FRAMES; frame < FRAMES; frame++) {
    const phase = (((frame + WARM_UP_FRAMES) * FRAME_SECONDS) / seconds) % 1;
    poser.update({ action: Action.walk, phase }, FRAME_SECONDS);
    let own = 0;
    const ms = timeMs(() => {
      skin.update(poser.pose);
      own = toMesh(skin, []).triangles;
    });
    if (frame % PEER_EVERY_FRAMES === 0) {
      const marched = marchCubes(skin, cellMetres);
      // Its cells are sized until it makes as many triangles.
      if (frame < 0) cellMetres *= (marched.triangles / own) ** 0.3;
      else peer.push(marched);
    }
    if (frame < 0) continue;
    times.push(ms);
    counts.push(skin.particles.count);
    triangles.push(own);
  }
  const peerMs = mean(peer.map(({ ms }) => ms));
  return [
    result('creatures.bipedMs', mean(times), 'ms'),
    result('creatures.speedup', peerMs / mean(times), 'x'),
    result('creatures.bipedParticles', median(counts), 'particles'),
    result('creatures.bipedTriangles', median(triangles), 'triangles'),
    result('creatures.peerMs', peerMs, 'ms'),
    result(
      'creatures.peerTriangles',
      median(peer.map((marched) => marched.triangles)),
      'triangles',
    ),
    result(
      'creatures.gridStartMs',
      median([0, 1, 2, 3, 4].map(() => timeMs(() => new Skin(rig.body, 900)))),
      'ms',
    ),
  ];
}

/** All are ahead of the camera, from 2 to 100 m off, so none is spared for being out of view. */
async function measureHerd(): Promise<Result[]> {
  let skinMs = 0;
  const menagerie = createMenagerie((skins, batch) => {
    const started = performance.now();
    const meshes = skins.run(batch);
    skinMs += performance.now() - started;
    return meshes;
  });
  const kinds = Object.values(BUILT_IN_SPECIES);
  const random = createRandom(5);
  const herd = Array.from({ length: HERD }, (_, id) => {
    const species = kinds[id % kinds.length];
    const { traits } = rigOf(species).body;
    const action = traits.flies ? Action.fly : id % 4 === 0 ? Action.run : Action.walk;
    const away = 2 + ((HERD_METRES - 2) * (id + 0.5)) / HERD;
    const position = createVector(away * (random() - 0.5), -1.5, -away);
    return { id, species, position, action, seconds: secondsOf(action, traits), start: random() };
  });
  const { camera } = createScene();
  const [skinTimes, poseTimes, particles]: number[][] = [[], [], []];
  for (let frame = 0; frame < WARM_UP_FRAMES + FRAMES; frame++) {
    const cues = herd.map(({ action, seconds, start, ...rest }) => ({
      ...rest,
      paint: [],
      heading: 0,
      doing: { action, phase: (start + (frame * FRAME_SECONDS) / seconds) % 1 },
      groundAt: (x: number, z: number) => 0.1 * x + 0.2 * z,
    }));
    skinMs = 0;
    const ms = timeMs(() =>
      particles.push(
        menagerie
          .update(cues, camera, FRAME_SECONDS)
          .reduce((sum, { mesh }) => sum + mesh.owners.length, 0),
      ),
    );
    await Promise.resolve();
    if (frame < WARM_UP_FRAMES) continue;
    skinTimes.push(skinMs);
    poseTimes.push(ms - skinMs);
  }
  return [
    result('creatures.herdMs', mean(skinTimes), 'ms'),
    result('creatures.herdP99Ms', percentile(skinTimes, 0.99), 'ms'),
    result('creatures.herdPoseMs', mean(poseTimes), 'ms'),
    result('creatures.herdParticles', median(particles), 'particles'),
  ];
}

export async function benchCreatures(): Promise<Result[]> {
  return [...measureBiped(), ...(await measureHerd())];
}
