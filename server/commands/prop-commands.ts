// Placing, moving, carving and carrying objects.
import { GestureNumber } from '../../shared/characters/step-animation.ts';
import { InputError } from '../../shared/errors.ts';
import { lookUp } from '../../shared/library/names.ts';
import { isUpright, rotate, rotationAboutUp } from '../../shared/maths/rotation.ts';
import { addScaled, createVector, scale, subtract } from '../../shared/maths/vector.ts';
import type { Command } from '../../shared/protocol/commands.ts';
import type { Placement } from '../../shared/voxels/props/placement.ts';
import type { Spot } from '../../shared/voxels/props/prop-schema.ts';
import {
  MAX_LOOSE_METRES,
  MAX_LOOSE_PROPS,
  MAX_PROP_METRES,
  MIN_PROP_METRES,
  isProp,
  type Thing,
} from '../../shared/voxels/props/prop.ts';
import { reachOf } from '../../shared/voxels/props/props.ts';
import { shapeOf } from '../../shared/voxels/props/shape-of.ts';
import { vacatedBy } from '../../shared/voxels/props/support.ts';
import { longestSideOf, type Hull } from '../../shared/voxels/shapes/hull.ts';
import { wholeShape } from '../../shared/voxels/shapes/shape.ts';
import { bakeIfDue } from '../rooms/bake-shape.ts';
import { topple } from '../rooms/falling-props.ts';
import type { LiveWorld } from '../rooms/live-world.ts';
import { PropDraft, type Form } from '../rooms/prop-draft.ts';
import type { PropStroke } from '../storage/store.ts';
import { PassingError, type Handler, type Request } from './handler.ts';
import { checkReach } from './reach.ts';

const MAX_BACKLOG = 200;
/** A lifted prop starts this far clear of the ground that its footing was in. */
const PLUCK_METRES = 0.15;

type Job<Type extends Command['type']> = (
  request: Request<Type>,
  stroke: PropStroke,
) => Promise<void>;

/** Its stroke is numbered on arrival, which keeps it in order with the player's digging. */
function inTurn<Type extends Command['type']>(
  perSecond: number,
  job: Job<Type>,
  continuesStroke: (command: Request<Type>['command']) => boolean = () => false,
): Handler<Type> {
  return {
    role: 'builder',
    rate: { perSecond, burst: 3 * perSecond },
    isStored: true,
    apply(request): void {
      const { world, session, command, reply } = request;
      if (world.props.backlog >= MAX_BACKLOG)
        throw new PassingError('The server is busy with other objects. Wait a moment.');
      const stroke = (continuesStroke(command) ? session.propStroke : undefined) ?? {
        id: world.props.takeId(),
        author: session.member.id,
        afterEdit: world.lastEditId,
        isPartOfEdit: false,
        madeAt: Date.now(),
      };
      session.propStroke = stroke;
      void world.props.inTurn(
        () => job(request, stroke),
        (reason) => reply({ ok: false, reason }),
      );
    },
  };
}

async function findTarget(
  { world, session }: Pick<Request<'removeProp'>, 'world' | 'session'>,
  id: Thing['id'],
  reach: 'in reach' | 'anywhere' = 'in reach',
): Promise<{ thing: Thing } & Form> {
  const thing = world.props.accepted.find(id);
  const shape = thing && shapeOf(thing, world.library.accepted);
  if (!thing || !shape)
    throw new InputError('That object is gone, or has been left too far behind.');
  if (isProp(thing) && thing.isLoose) throw new InputError('That object is still moving.');
  if (reach === 'in reach') checkReach(world, session, thing, reachOf(thing));
  // Whether a site still has its object is known only where its region is loaded.
  else if (!world.isLoadedAt(thing))
    throw new InputError('That object has been left too far behind.');
  return { thing, shape, hull: await world.props.hulls.hullOf(shape) };
}

function checkSize(hull: Hull, factor: number): void {
  const metres = longestSideOf(hull) * factor;
  if (metres > MAX_PROP_METRES || metres < MIN_PROP_METRES)
    throw new InputError(`An object must be from ${MIN_PROP_METRES} to ${MAX_PROP_METRES} m long.`);
}

function toPlacement({ yaw, ...rest }: Spot): Placement {
  return { ...rest, rotation: rotationAboutUp(yaw) };
}

function checkRoomToMove({ props }: LiveWorld, more: number): void {
  if (props.accepted.loose.size + more > MAX_LOOSE_PROPS)
    throw new InputError('Too many objects are moving at once. Wait for some to land.');
}

async function findOriginal(request: Request<'placeProp'>): Promise<Form> {
  const { world, command } = request;
  if ('copyOf' in command.what) return findTarget(request, command.what.copyOf, 'anywhere');
  const source = lookUp(world.library.accepted.objects, command.what.object);
  if (!source) throw new InputError('The palette has no such object.');
  const shape = wholeShape(source, command.what.variant);
  return { shape, hull: await world.props.hulls.hullOf(shape) };
}

export const placeProp = inTurn<'placeProp'>(4, async (request, stroke) => {
  const { world, session, command, reply } = request;
  checkReach(world, session, command.spot);
  const form = await findOriginal(request);
  checkSize(form.hull, command.spot.scale);
  const draft = new PropDraft(world.props, stroke);
  const { id } = draft.put(undefined, form, toPlacement(command.spot), false);
  draft.commit(() => reply({ ok: true, propId: id }));
});

export const moveProp = inTurn<'moveProp'>(4, async (request, stroke) => {
  const { world, session, command, reply } = request;
  checkReach(world, session, command.spot);
  const { thing, ...form } = await findTarget(request, command.target, 'anywhere');
  checkSize(form.hull, command.spot.scale);
  const draft = new PropDraft(world.props, stroke);
  const { id } = draft.put(thing, form, toPlacement(command.spot), false);
  draft.commit(() => reply({ ok: true, propId: id }));
  await topple(world, () => stroke, vacatedBy(thing, form.hull));
});

export const removeProp = inTurn<'removeProp'>(4, async (request, stroke) => {
  const { world, command, reply } = request;
  const { thing, hull } = await findTarget(request, command.target);
  const draft = new PropDraft(world.props, stroke);
  draft.remove(thing);
  draft.commit(() => reply({ ok: true }));
  await topple(world, () => stroke, vacatedBy(thing, hull));
});

async function cut(request: Request<'cutProp'>, stroke: PropStroke): Promise<void> {
  const { world, session, command, reply } = request;
  const { tool, point, radius, colour } = command;
  const { thing, shape, hull } = await findTarget(request, command.target);
  const offset = subtract(createVector(), point, thing);
  const { rest, pieces } = await world.props.threads.sculpt(await bakeIfDue(world, shape), {
    tool,
    offset: scale(rotate(offset, offset, thing.rotation, -1), 1 / thing.scale),
    radius: radius / thing.scale,
    colour,
    isStanding: isUpright(thing.rotation),
  });
  if (rest && longestSideOf(rest.hull) > longestSideOf(hull)) checkSize(rest.hull, thing.scale);
  checkRoomToMove(world, pieces.length);

  const draft = new PropDraft(world.props, stroke);
  const propId = rest && draft.put(thing, rest, thing, false).id;
  if (!rest) draft.remove(thing);
  for (const piece of pieces) {
    const shift = rotate(createVector(), piece.offset, thing.rotation);
    const place = addScaled(shift, thing, shift, thing.scale);
    const canFall = longestSideOf(piece.hull) * thing.scale <= MAX_LOOSE_METRES;
    draft.put(undefined, piece, { ...thing, ...place }, canFall);
  }
  draft.commit(() => reply({ ok: true, propId }));
  world.enqueue({ type: 'gesture', player: session.player, gesture: GestureNumber.dig });
  if (tool !== 'carve') return;
  await topple(
    world,
    () => stroke,
    pieces.length > 0 ? vacatedBy(thing, hull) : { ...point, radius },
  );
}

export const cutProp = inTurn<'cutProp'>(12, cut, ({ startsStroke }) => !startsStroke);

export const carryProp = inTurn<'carryProp'>(3, async (request, stroke) => {
  const { world, session, command, reply } = request;
  const { thing, shape, hull } = await findTarget(request, command.target);
  if (longestSideOf(hull) * thing.scale > MAX_LOOSE_METRES)
    throw new InputError(`That is too large to lift: the limit is ${MAX_LOOSE_METRES} m.`);
  checkRoomToMove(world, 1);
  const footing = isUpright(thing.rotation) ? hull.pivot.y * hull.cellMetres * thing.scale : 0;
  const lifted = { ...thing, y: thing.y + footing + PLUCK_METRES };
  const draft = new PropDraft(world.props, stroke);
  const { id } = draft.put(thing, { shape, hull }, lifted, true);
  draft.commit(() => reply({ ok: true, propId: id }));
  world.enqueue({ type: 'carry', player: session.player, prop: id });
  await topple(world, () => stroke, vacatedBy(thing, hull));
});

/** Anyone may let go, even one who has just been made a visitor. */
export const releaseProp: Handler<'releaseProp'> = {
  role: 'visitor',
  rate: { perSecond: 4, burst: 12 },
  isStored: false,
  apply({ world, session: { player }, command: { isThrown }, reply }): void {
    void world.props.inTurn(() => {
      world.enqueue({ type: 'release', player, isThrown });
      if (isThrown) world.enqueue({ type: 'gesture', player, gesture: GestureNumber.throw });
      reply({ ok: true });
    });
  },
};
