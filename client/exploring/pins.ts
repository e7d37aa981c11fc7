// The marked places of a world, in one form for the map, the compass and the view.
import type { Destination } from '../../shared/exploring/commands.ts';
import type { Vector } from '../../shared/maths/vector.ts';
import { ACCENT } from '../hud/theme.ts';
import type { GameClient } from '../net/game-client.ts';

const WAYPOINT_COLOURS = [0xff6b57, 0xb784f0, 0x3fd0c0, 0xff8fc0, 0x6cb2ff, 0xff9f43];

export interface Pin extends Vector {
  /** Unique, and the same for as long as it lasts. */
  key: string;
  kind: 'me' | 'friend' | 'home' | 'waypoint' | 'ping' | 'landmark' | 'rumour' | 'spot';
  title: string;
  colour: number;
  /** Of a player. */
  yaw?: number;
  /** Of a ping. */
  atMs?: number;
  /** If it can be travelled to. */
  destination?: Destination;
}

/** Home, the waypoints and the pings. */
export function listMarks(client: GameClient, nowMs: number): Pin[] {
  const { atlas } = client;
  return [
    {
      ...atlas.home,
      key: 'home',
      kind: 'home',
      title: 'Home',
      colour: ACCENT,
      destination: { kind: 'home' },
    },
    ...atlas.waypoints.map(({ id, name, x, y, z }): Pin => ({
      ...{ x, y, z, key: `waypoint:${id}`, kind: 'waypoint', title: name },
      colour: WAYPOINT_COLOURS[(id - 1) % WAYPOINT_COLOURS.length],
      destination: { kind: 'waypoint', id },
    })),
    ...atlas.pingsAt(nowMs).map(({ from, ...place }): Pin => {
      const profile = client.profileOf(from);
      const [title, colour] = [profile?.name ?? 'Someone', profile?.look.shirt ?? ACCENT];
      return { ...place, key: `ping:${from}`, kind: 'ping', title, colour };
    }),
  ];
}

/** Those in view are where they are seen, and the rest where the server last said. */
export function listFriends(client: GameClient): Pin[] {
  const inView = new Map(client.tracks.latest().map((motion) => [motion.id, motion]));
  return client.profiles().flatMap(({ id, name, look }): Pin[] => {
    const known = inView.get(id) ?? client.atlas.whereabouts.get(id);
    if (!known || id === client.id) return [];
    const { x, y, z, yaw } = known;
    const destination = { kind: 'friend', id } as const;
    return [
      {
        x,
        y,
        z,
        yaw,
        key: `friend:${id}`,
        kind: 'friend',
        title: name,
        colour: look.shirt,
        destination,
      },
    ];
  });
}
