// What `window.overhang.state()` reports.
import { Mode, type Character } from '../../shared/characters/character.ts';
import { ACTIONS } from '../../shared/creatures/actions.ts';
import { toTuple } from '../../shared/maths/vector.ts';
import { Kind, type Motion } from '../../shared/protocol/motion.ts';
import type { Controls } from '../../shared/view/controls.ts';
import type { ShownWorld } from '../../shared/view/shown-world.ts';
import type { Props } from '../../shared/voxels/props/props.ts';
import type { GameClient } from '../net/game-client.ts';
import type { PageState } from '../page-api.ts';

export function listInView(
  world: ShownWorld,
  inView: readonly Motion[],
  props: Props | undefined,
): Pick<PageState, 'players' | 'balls' | 'objects' | 'creatures'> {
  return {
    players: inView.flatMap((motion) => {
      const profile = world.profileOf(motion.id);
      return profile ? { id: motion.id, name: profile.name, position: toTuple(motion) } : [];
    }),
    balls: inView
      .filter(({ kind }) => kind === Kind.ball)
      .map((motion) => ({ id: motion.id, position: toTuple(motion) })),
    objects: [...(props?.records.values() ?? [])]
      .filter((record) => record.kind === 'prop')
      .map((prop) => ({
        id: prop.id,
        name: prop.shape.source.name,
        position: toTuple(prop),
        loose: prop.isLoose,
      })),
    creatures: inView.flatMap((motion) => {
      const card = world.cards.get(motion.id);
      if (!card) return [];
      const { id, species, name, holder } = card;
      return {
        id,
        species,
        name,
        holder,
        action: ACTIONS[motion.gait].name,
        position: toTuple(motion),
      };
    }),
  };
}

export function readPageState(
  client: GameClient,
  character: Character,
  { yaw, pitch }: Controls,
): PageState {
  return {
    tick: client.tracks.latestTick,
    me: {
      id: client.id,
      position: toTuple(character),
      grounded: character.mode === Mode.grounded,
      yaw,
      pitch,
    },
    ...listInView(client, client.tracks.latest(), client.arrival?.props),
    recording: client.isRecording,
    connected: client.isPlaying,
  };
}
