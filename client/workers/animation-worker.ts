// A worker that builds figures, reads captured motion and writes glTF files, for the editor.
import { expose } from 'comlink';
import type { Armature } from '../../shared/animation/armature.ts';
import { importBvh, type ImportedClip } from '../../shared/animation/bvh/import-bvh.ts';
import { MAX_BVH_BYTES } from '../../shared/animation/bvh/read-bvh.ts';
import type { Clip } from '../../shared/animation/clip.ts';
import { exportGltf, type ExportedModel } from '../../shared/animation/export-gltf.ts';
import { retargetClip } from '../../shared/animation/retarget.ts';
import { decodeCharacter, encodeCharacter } from '../../shared/characters/model/character-file.ts';
import { createLevels } from '../../shared/characters/model/levels.ts';
import { createBody } from '../../shared/creatures/body/body.ts';
import { createSkinnedModel } from '../../shared/creatures/skin/skinned-model.ts';
import type { Species } from '../../shared/creatures/species.ts';
import type { FigureDocument } from '../../shared/figures/figure.ts';
import { buildFigure } from '../../shared/figures/modelling/build-figure.ts';
import {
  createFigureCharacter,
  createMovingFigure,
  type MovingFigure,
} from '../../shared/figures/modelling/figure-forms.ts';
import { Carver } from '../../shared/voxels/shapes/carver.ts';
import { fetchBytes, fileUrl } from '../net/files.ts';
import { readFile } from '../ui/local-files.ts';

export type ExportSubject =
  { url: string; tints: readonly number[] } | { species: Species } | { figure: FigureDocument };

const { readWhole } = new Carver((hash) => fetchBytes(fileUrl(location.origin, hash)));

const animationWorker = {
  buildFigure: (figure: FigureDocument, isSeenFromAfar: boolean): Promise<MovingFigure> =>
    createMovingFigure(figure, readWhole, isSeenFromAfar),

  /** As a character file. */
  makeCharacter: async (figure: FigureDocument): Promise<Uint8Array> =>
    encodeCharacter(await createFigureCharacter(figure, readWhole)),

  async skinSpecies(species: Species): Promise<ExportedModel> {
    const model = createSkinnedModel(createBody(species));
    return { ...model, levels: await createLevels(model.mesh, model.levels[0]) };
  },

  importBvh: async (file: File, armature?: Armature): Promise<ImportedClip> =>
    importBvh({ name: file.name, bytes: await readFile(file, MAX_BVH_BYTES) }, armature),

  /** A humanoid's clip is on the standard humanoid. */
  async exportGltf(subject: ExportSubject, clip: Clip): Promise<Uint8Array> {
    if ('species' in subject)
      return exportGltf(createSkinnedModel(createBody(subject.species)), clip);
    if ('figure' in subject) return exportGltf(await buildFigure(subject.figure, readWhole), clip);
    const model = decodeCharacter(await fetchBytes(subject.url));
    return exportGltf(model, model.humanoid ? retargetClip(clip, model) : clip, subject.tints);
  },
};

export type AnimationWorker = typeof animationWorker;

expose(animationWorker);
