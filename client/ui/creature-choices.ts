// What the creature menu offers to do with a creature.
import { Hold, type Act } from '../../shared/creatures/creature.ts';
import type { Command } from '../../shared/protocol/commands.ts';
import { MAX_NAME_LETTERS } from '../../shared/protocol/text.ts';
import type { KnownCreature } from '../../shared/view/controls.ts';
import { askForName } from './ask-for-name.ts';
import type { Choice } from './choice-menu.ts';

export interface CreatureActions {
  readonly isBuilder: boolean;
  /** `news` is shown if it is accepted. */
  send(command: Command, news?: string): void;
  /** Gives the mouse back to the game. */
  resume(): void;
}

export function listCreatureChoices(
  known: KnownCreature,
  isHeld: boolean,
  actions: CreatureActions,
): Choice[] {
  const creature = known.id;
  const sending = (label: string, command: Command, news?: string): Choice => [
    label,
    () => actions.send(command, news),
  ];
  const tending = (label: string, act: Act, news?: string): Choice =>
    sending(label, { type: 'tend', creature, act }, news);
  if (isHeld && known.hold === Hold.puppet)
    return [
      tending('Dance', 'dance'),
      tending('Graze', 'graze'),
      tending('Sleep', 'sleep'),
      tending('Let go', 'letGo'),
    ];

  const rename = async (): Promise<void> => {
    const name = await askForName(`Name ${known.name}`, known.name, MAX_NAME_LETTERS);
    if (name !== undefined) actions.send({ type: 'nameCreature', creature, name });
    actions.resume();
  };
  const choices = [
    tending('Feed', 'feed', `${known.name} liked that, and will follow you.`),
    tending('Pet', 'pet'),
  ];
  if (isHeld) choices.push(tending(known.isBig ? 'Get off' : 'Put down', 'letGo'));
  else
    choices.push(
      known.isBig ? tending('Ride', 'ride') : tending('Carry', 'carry'),
      tending('Take control', 'puppet'),
    );
  choices.push(tending('Stay', 'stay', `${known.name} will stay around here.`));
  if (!actions.isBuilder) return choices;
  choices.push(['Name', (): void => void rename()]);
  if (known.isPainted)
    choices.push(sending('Wash', { type: 'paintCreature', creature, dab: null }));
  if (known.isPet)
    choices.push(
      sending(
        'Set free',
        { type: 'freeCreature', creature },
        `${known.name} is free, and will soon wander off.`,
      ),
    );
  return choices;
}
