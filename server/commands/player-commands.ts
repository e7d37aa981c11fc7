// What players do to themselves and to each other.
import { InputError } from '../../shared/errors.ts';
import { MAX_CHAT_LETTERS, MAX_NAME_LETTERS, cleanText } from '../../shared/protocol/text.ts';
import { spawnPose } from '../rooms/starting-pose.ts';
import type { Handler } from './handler.ts';

export const throwBall: Handler<'throw'> = {
  role: 'visitor',
  rate: { perSecond: 4, burst: 8 },
  isStored: false,
  apply({ world, session, command: { yaw, pitch }, reply }): void {
    world.enqueue({ type: 'throw', player: session.player, yaw, pitch });
    reply({ ok: true });
  },
};

export const chat: Handler<'chat'> = {
  role: 'visitor',
  rate: { perSecond: 1, burst: 6 },
  isStored: false,
  apply({ world, session, command, reply }): void {
    const text = cleanText(command.text, MAX_CHAT_LETTERS);
    if (text === '') throw new InputError('There is nothing in that message.');
    for (const { send } of world.sessions.values())
      send('chat', { from: session.player, name: session.member.name, text });
    reply({ ok: true });
  },
};

export const rename: Handler<'rename'> = {
  role: 'visitor',
  rate: { perSecond: 0.5, burst: 4 },
  isStored: true,
  apply({ world, session: { member }, command, reply }): void {
    const name = cleanText(command.name, MAX_NAME_LETTERS);
    if (name === '') throw new InputError('A name needs at least one letter.');
    member.name = name;
    world.journal.saveMember(member, () => reply({ ok: true }));
  },
};

/** The way out for anyone who is walled in and may not dig. */
export const respawn: Handler<'respawn'> = {
  role: 'visitor',
  rate: { perSecond: 0.5, burst: 3 },
  isStored: false,
  apply({ world, session, reply }): void {
    const { x, y, z } = spawnPose(world, session.member);
    world.enqueue({ type: 'teleport', player: session.player, to: { x, y, z } });
    reply({ ok: true });
  },
};

export const setRole: Handler<'setRole'> = {
  role: 'owner',
  rate: { perSecond: 2, burst: 20 },
  isStored: true,
  apply({ world, command: { player, role }, reply }): void {
    const member = world.sessions.get(player)?.member;
    if (!member) throw new InputError('That player has left.');
    if (member.role === 'owner') throw new InputError('The owner stays the owner.');
    member.role = role;
    world.journal.saveMember(member, () => reply({ ok: true }));
  },
};
