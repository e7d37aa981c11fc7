// What a client can ask for while exploring.
import { z } from 'zod';
import { pointSchema } from '../voxels/props/prop-schema.ts';
import { waypointNameSchema } from './atlas.ts';

const destinationSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('friend'), id: z.int() }),
  z.object({ kind: z.literal('waypoint'), id: z.int() }),
  z.object({ kind: z.literal('home') }),
]);
export type Destination = z.infer<typeof destinationSchema>;

export const EXPLORING_COMMANDS = [
  z.object({ type: z.literal('addWaypoint'), name: waypointNameSchema, place: pointSchema }),
  z.object({ type: z.literal('renameWaypoint'), id: z.int(), name: waypointNameSchema }),
  z.object({ type: z.literal('removeWaypoint'), id: z.int() }),
  /** Home becomes where the player is, or the spawn point again. */
  z.object({ type: z.literal('setHome'), isHere: z.boolean() }),
  z.object({ type: z.literal('travel'), to: destinationSchema }),
  z.object({ type: z.literal('ping'), place: pointSchema }),
  /** Asks for one `whereabouts` message. */
  z.object({ type: z.literal('locate') }),
] as const;
