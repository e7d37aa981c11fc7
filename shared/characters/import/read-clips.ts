// Reads a glTF document's animations as clips, key for key and in the same order.
import { type Clip, type Track } from '../../animation/clip.ts';
import { InputError, checkCount } from '../../errors.ts';
import { MAX_CLIPS } from '../model/limits.ts';
import {
  checkFinite,
  checkUnpackedSize,
  unpackedBytesOf,
  type ReadAccessor,
} from '../../gltf/accessors.ts';
import type { Gltf } from '../../gltf/schema.ts';
import { createNamer } from './names.ts';
import { TRACK_WIDTHS } from '../../library/keyed-motion.ts';

const INTERPOLATIONS = { LINEAR: 'linear', STEP: 'step', CUBICSPLINE: 'cubic' } as const;

type Sampler = Gltf['animations'][number]['samplers'][number];

function movesNode(path: string): path is Track['property'] {
  return Object.hasOwn(TRACK_WIDTHS, path);
}

/** Checks the animations' sizes too. An accessor counts once for each channel, as it will be stored. */
export function listClipAccessors({ animations, accessors }: Gltf): number[] {
  checkCount(animations.length, MAX_CLIPS, 'clips');
  const used = animations.flatMap(({ channels, samplers }, clip) =>
    channels.flatMap(({ sampler, target }, channel) => {
      if (sampler >= samplers.length)
        throw new InputError(
          `animations.${clip}.channels.${channel}.sampler: refers to one of the samplers that is not there`,
        );
      const { input, output } = samplers[sampler];
      return movesNode(target.path) ? [input, output] : [input];
    }),
  );
  checkUnpackedSize(used.reduce((sum, index) => sum + unpackedBytesOf(accessors[index]), 0));
  return used;
}

export function findAnimatedNodes({ animations }: Gltf): Set<number> {
  const targets = animations.flatMap(({ channels }) => channels.map(({ target }) => target));
  return new Set(targets.flatMap(({ node, path }) => (movesNode(path) ? (node ?? []) : [])));
}

function readTimes({ input }: Sampler, read: ReadAccessor, clip: string): Float32Array {
  const times = read(input, 'key times', 1).values;
  checkFinite(times, `key times in the clip "${clip}"`);
  if (times.some((time, key) => key > 0 && time < times[key - 1]))
    throw new InputError(`the clip "${clip}" has key times that go backward`);
  return times;
}

function readKeys(
  sampler: Sampler,
  property: Track['property'],
  keyCount: number,
  read: ReadAccessor,
  clip: string,
): Pick<Track, 'interpolation' | 'values'> {
  const interpolation = INTERPOLATIONS[sampler.interpolation];
  const { values, count } = read(sampler.output, `${property} keys`, TRACK_WIDTHS[property]);
  checkFinite(values, `keys in the clip "${clip}"`);
  if (count !== keyCount * (interpolation === 'cubic' ? 3 : 1))
    throw new InputError(`the clip "${clip}" has ${count} values for ${keyCount} key times`);
  return { interpolation, values };
}

/** `jointNames` are by node. Channels for other nodes move nothing that we keep. */
export function readClips(
  gltf: Gltf,
  read: ReadAccessor,
  jointNames: ReadonlyMap<number, string>,
  warnings: Set<string>,
): Clip[] {
  const nameClip = createNamer();
  return gltf.animations.map(({ channels, samplers, ...animation }, index) => {
    const name = nameClip(animation.name.trim() || `clip ${index}`);
    const tracks = new Map<string, Track>();
    let seconds = 0;
    for (const { sampler, target } of channels) {
      const { node = -1, path: property } = target;
      const times = readTimes(samplers[sampler], read, name);
      seconds = Math.max(seconds, times.at(-1) ?? 0);
      if (property === 'weights') warnings.add('morph animation is dropped');
      const joint = jointNames.get(node);
      if (joint === undefined || !movesNode(property) || times.length === 0) continue;
      const keys = readKeys(samplers[sampler], property, times.length, read, name);
      tracks.set(`${node} ${property}`, { joint, property, times, ...keys });
    }
    return { name, seconds, tracks: [...tracks.values()] };
  });
}
