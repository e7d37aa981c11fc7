// The World panel's camera: the viewport's orbit, around a point that glides over the land on show.
import { setDirection } from '../../../shared/maths/angles.ts';
import { clamp } from '../../../shared/maths/scalar.ts';
import {
  addScaled,
  copyVector,
  createVector,
  setVector,
  type Vector,
} from '../../../shared/maths/vector.ts';
import { Field } from '../../../shared/terrain/field/field.ts';
import { haveSameShape } from '../../../shared/terrain/recipe/compare.ts';
import type { Land } from '../../../shared/terrain/recipe/recipe.ts';
import type { Viewport } from '../viewport.ts';
import { isSameValue } from '../../../shared/library/values.ts';

export const FARTHEST_AERIAL_METRES = 3000;
const FIELD_OF_VIEW = 58;
/** The point that it circles, and the camera itself, stay this far above the ground. */
const CLEARANCE_METRES = 2.5;
/** A key moves the view by this share of its distance, or turns it by this many degrees. */
const KEY_SHARE = 0.08;
const KEY_DEGREES = 4;
const KEY_ZOOM = 1.15;

export const VIEWS = {
  Ground: { distance: 14, pitch: -6 },
  Air: { distance: 420, pitch: -12 },
  High: { distance: 1900, pitch: -32 },
} as const;

interface Orbit {
  distance: number;
  yaw: number;
  pitch: number;
  fieldOfView: number;
}

export class AerialCamera {
  readonly keys = {
    KeyW: () => this.glide(0),
    KeyD: () => this.glide(90),
    KeyS: () => this.glide(180),
    KeyA: () => this.glide(270),
    KeyQ: () => this.turn(-KEY_DEGREES, 0),
    KeyE: () => this.turn(KEY_DEGREES, 0),
    KeyR: () => this.turn(0, KEY_DEGREES),
    KeyF: () => this.turn(0, -KEY_DEGREES),
    Equal: () => this.zoom(1 / KEY_ZOOM),
    Minus: () => this.zoom(KEY_ZOOM),
  };
  /** The point that it circles. */
  readonly centre = createVector();
  /** Where the player was when it was last centred on them. */
  private player: Vector | undefined;
  private ground: { land: Land; field: Field } | undefined;
  /** The orbit that is not in use: the other panels' while this one is in front, and else its own. */
  private spare: Orbit;
  private readonly spareTarget = createVector();

  constructor(
    private readonly viewport: Viewport,
    yaw: number,
  ) {
    this.spare = { ...VIEWS.Air, yaw, fieldOfView: FIELD_OF_VIEW };
  }

  /** Call on coming to the front, and again on leaving it. */
  swapOrbits(): void {
    const { viewport } = this;
    const { camera, target } = viewport;
    const { distance, ...angles } = this.spare;
    const { yaw, pitch, fieldOfView } = camera;
    this.spare = { distance: viewport.distance, yaw, pitch, fieldOfView };
    viewport.distance = distance;
    Object.assign(camera, angles);
    const old = { ...target };
    copyVector(target, this.spareTarget);
    copyVector(this.spareTarget, old);
  }

  /** Looks at the player's place. */
  show({ distance, pitch }: (typeof VIEWS)[keyof typeof VIEWS]): void {
    this.viewport.distance = distance;
    this.viewport.camera.pitch = pitch;
    this.player = undefined;
  }

  place(player: Vector, land: Land): void {
    const { viewport, centre } = this;
    const { target, camera } = viewport;
    if (
      !this.player ||
      Math.hypot(player.x - this.player.x, player.z - this.player.z) > CLEARANCE_METRES
    )
      copyVector(centre, (this.player = { ...player }));
    // A recipe that says where to start may have little to show anywhere else.
    const { start } = land.recipe;
    if (start && this.ground && !isSameValue(start, this.ground.land.recipe.start)) {
      setVector(centre, start[0], start[1] + CLEARANCE_METRES, start[2]);
      camera.yaw = start[3];
    }
    // A drag has moved the viewport's target, and only its way across the ground counts.
    addScaled(centre, centre, target, 1);
    setVector(target, 0, 0, 0);
    const field = this.fieldOf(land);
    const floorAt = ({ x, z }: Vector): number =>
      Math.max(field.groundAt(x, z), land.recipe.seaLevel) + CLEARANCE_METRES;
    if (field.hasGround) centre.y = floorAt(centre);
    viewport.placeCamera(centre, () => Infinity);
    if (field.hasGround) camera.position.y = Math.max(camera.position.y, floorAt(camera.position));
  }

  private fieldOf(land: Land): Field {
    const { ground } = this;
    const isSame =
      ground && (ground.land === land || haveSameShape(ground.land.recipe, land.recipe));
    return (this.ground = { land, field: isSame ? ground.field : new Field(land) }).field;
  }

  private glide(degrees: number): void {
    const { camera, target, distance } = this.viewport;
    addScaled(
      target,
      target,
      setDirection(createVector(), camera.yaw + degrees, 0),
      distance * KEY_SHARE,
    );
  }

  private turn(right: number, up: number): void {
    const { camera } = this.viewport;
    camera.yaw += right;
    camera.pitch = clamp(camera.pitch + up, -89, 89);
  }

  private zoom(factor: number): void {
    this.viewport.frame(this.viewport.target, this.viewport.distance * factor);
  }
}
