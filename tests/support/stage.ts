// The presentation systems on a level land, with the game around them played by the test.
import { BUILT_IN_LIBRARY } from '../../assets/built-in-library.ts';
import { Mode } from '../../shared/characters/character.ts';
import { defaultLook } from '../../shared/characters/look.ts';
import { createTube } from '../../shared/characters/model/tube.ts';
import type { Card } from '../../shared/creatures/pet.ts';
import { Surroundings } from '../../shared/physics/surroundings.ts';
import type { Command } from '../../shared/protocol/commands.ts';
import { createMotion, type Motion } from '../../shared/protocol/motion.ts';
import type { Edit } from '../../shared/terrain/edits/edit.ts';
import { BoxBuilder, type BuildResult } from '../../shared/terrain/streaming/box-builder.ts';
import { TerrainStream } from '../../shared/terrain/streaming/terrain-stream.ts';
import { createControls } from '../../shared/view/controls.ts';
import { Forest } from '../../shared/view/forest/forest.ts';
import { MotionTracks } from '../../shared/view/motion-tracks.ts';
import { createPresentation, presentFrame } from '../../shared/view/presentation.ts';
import type { Prop } from '../../shared/voxels/props/prop.ts';
import { Props } from '../../shared/voxels/props/props.ts';
import { Sites } from '../../shared/voxels/scatter/sites.ts';
import type { Model } from '../../shared/voxels/shapes/model.ts';
import { OnDemand } from '../../shared/voxels/shapes/on-demand.ts';
import type { Shape } from '../../shared/voxels/shapes/shape.ts';
import { PRESENTATION_SCHEDULE } from '../../systems/presentation-schedule.ts';
import { bodyOf } from './bodies.ts';
import { PLAIN, probeOf } from './land.ts';
import { createMenagerie } from './skin.ts';
import { tableFor } from './table.ts';
import { createHearing } from '../../shared/view/sound/hearing.ts';

export const FRAME_MS = 1000 / 60;
const BODY = bodyOf(createTube({ ringsPerBone: 1 }));

export function motionAt(id: number, x: number, y = 0): Motion {
  return { ...createMotion(id), mode: Mode.grounded, x, y };
}

/** A client whose builders are on this thread, and answer before the next frame. Every object is a table. */
export function startClient(edits: Edit[] = [], land = PLAIN) {
  const probe = probeOf(land, edits);
  const builder = new BoxBuilder(land);
  const props = new Props(new Sites(land, probe.terrain.field));
  const models = new OnDemand<Model>({
    make: (shape) => Promise.resolve(tableFor(shape)),
    onFailure: () => undefined,
  });
  const clearedSites = new Set<string>();
  const cards = new Map<number, Card>();
  const sent: Command[] = [];
  const saved: Shape[] = [];
  const shown: { frame: number; result: BuildResult }[] = [];
  let frame = 0;
  const tracks = new MotionTracks();
  const presentation = createPresentation({
    probe,
    props,
    models,
    surroundings: new Surroundings(probe, props),
    forest: new Forest(land.recipe, (patches) => Promise.resolve(patches.map(() => []))),
    thinningMetres: () => 60,
    library: () => BUILT_IN_LIBRARY,
    clearedSites: () => clearedSites,
    controls: createControls(),
    tracks,
    stream: new TerrainStream(probe.terrain, {
      build: (step) => Promise.resolve(builder.build(step)),
    }),
    me: motionAt(1, 0),
    boxSettings: () => ({ side: 6, finest: 0, coarsest: 1 }),
    isLively: true,
    menagerie: createMenagerie(),
    cardOf: (id) => cards.get(id),
    lookOf: defaultLook,
    bodyOf: () => BODY,
    speechOf: () => undefined,
    mayEdit: () => true,
    send(command, onResult) {
      if (command.type === 'edit')
        probe.terrain.addEdit({ ...command.brush, id: 1000 + sent.length });
      if (command.type === 'carryProp') {
        const prop = props.find(command.target) as Prop;
        props.write({ id: prop.id, record: { ...prop, isLoose: true } });
        onResult?.({ ok: true, propId: prop.id });
      }
      sent.push(command);
    },
    saveToPalette: (shape) => void saved.push(shape),
    stageTerrain: () => true,
    showTerrain: (result) => void shown.push({ frame, result }),
  });
  const hearing = (presentation.hearing = createHearing());
  const run = async (frames: number, each?: (nowMs: number) => void) => {
    for (let i = 0; i < frames; i++) {
      presentFrame(presentation, PRESENTATION_SCHEDULE, ++frame * FRAME_MS);
      models.update(frame * FRAME_MS);
      each?.(frame * FRAME_MS);
      await Promise.resolve();
    }
    return frame;
  };
  return { ...presentation, hearing, tracks, cards, sent, saved, shown, run };
}
