// The wing over one gliding character: how far it has opened, and how the pair of them lean.
import { mat4, vec3 } from 'wgpu-matrix';
import { createRig } from '../../library/character-document.ts';
import { clamp, lerp, turnBetween } from '../../maths/scalar.ts';
import type { Figure } from '../../view/scene.ts';
import { createWing } from '../model/wing.ts';
import type { Body } from './body.ts';
import { createBody } from './create-body.ts';
import { Puppet } from './puppet.ts';

const REACH_METRES = 4.2;
/** It unfolds from here, between the hands. */
const PACK_HEIGHT = 1.6;
const BANK_PER_TURN = 0.45;
const MAX_BANK_DEGREES = 32;
const BANK_SECONDS = 0.25;

let wingBody: Body | undefined;
const offset = vec3.create();

export class Glider {
  /** In degrees, to the right. */
  bank = 0;
  private openness = 0;
  private heading: number | undefined;
  private wing: Puppet | undefined;

  /** `openness` runs from 0 to 1. A turn banks it, by how fast the heading changes. */
  update(openness: number, heading: number, seconds: number): void {
    const turn = seconds > 0 ? turnBetween(this.heading ?? heading, heading) / seconds : 0;
    const wanted = openness * clamp(turn * BANK_PER_TURN, -MAX_BANK_DEGREES, MAX_BANK_DEGREES);
    this.bank = openness > 0 ? lerp(this.bank, wanted, seconds / (seconds + BANK_SECONDS)) : 0;
    this.openness = openness;
    this.heading = heading;
  }

  /** Takes what its pilot's puppet was placed with. */
  place(...stance: Parameters<Puppet['place']>): void {
    if (this.openness === 0) return;
    const wing = (this.wing ??= new Puppet(
      (wingBody ??= createBody(createWing(), createRig(), [])),
    ));
    wing.place(...stance);
    const [joint] = wing.joints;
    mat4.translate(joint, vec3.set(0, PACK_HEIGHT * (1 - this.openness), 0, offset), joint);
    mat4.uniformScale(joint, this.openness, joint);
    wing.finish();
  }

  /** Nothing while it is folded. */
  figureOver({ position, colours }: Figure): Figure | undefined {
    if (this.openness === 0 || !this.wing) return undefined;
    const own = { position, colours, skinning: 'linear', reachMetres: REACH_METRES } as const;
    return Object.assign(this.wing.figure, own);
  }
}
