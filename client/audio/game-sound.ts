// The game's sound. Browsers allow none before the player has touched the page, and it rests while
// the tab is hidden or the volume is 0.
import { copyVector, createVector } from '../../shared/maths/vector.ts';
import type { Command } from '../../shared/protocol/commands.ts';
import type { Brush } from '../../shared/terrain/edits/edit.ts';
import type { Camera } from '../../shared/view/scene.ts';
import { createHearing, type Hearing, type Tune } from '../../shared/view/sound/hearing.ts';
import type { AtlasNews } from '../net/known-atlas.ts';
import { settings } from '../settings/settings.ts';
import { Mixer } from './mixer.ts';

/** Dabs go unheard while no frames run, and must not pile up. */
const MAX_WAITING_DABS = 64;
const LIKE_ON_LAND = { carve: 'dig', add: 'build', paint: 'paint' } as const;

export class GameSound {
  private readonly heard = createHearing();
  private readonly ears = { position: createVector(), yaw: 0 };
  private context: AudioContext | undefined;
  private mixer: Mixer | undefined;
  private surveysPlayed = 0;

  constructor() {
    for (const type of ['keydown', 'pointerup', 'gamepadconnected', 'visibilitychange'])
      addEventListener(type, () => this.startOrRest(), { capture: true });
    settings.watch('volume', () => this.startOrRest());
  }

  /** For the presentation systems to fill. There is none while it would go unheard. */
  get hearing(): Hearing | undefined {
    return this.context?.state === 'running' ? this.heard : undefined;
  }

  chime(tune: Tune): void {
    if (this.hearing) this.mixer?.play({ kind: 'tune', tune }, this.ears);
  }

  hearDab(dab: Brush): void {
    if (this.heard.dabs.length < MAX_WAITING_DABS) this.hearing?.dabs.push(dab);
  }

  hearNews(news: AtlasNews): void {
    if (news.type === 'ping') this.chime('ping');
    else if (news.isOwn) this.chime('find');
  }

  /** The player's own work on objects. */
  hearCommand(command: Command): void {
    const cues = this.hearing?.cues;
    if (command.type === 'placeProp' || command.type === 'moveProp')
      cues?.push({ kind: 'landing', texture: 'wood', position: command.spot });
    else if (command.type === 'cutProp') {
      const { tool, radius, point: position } = command;
      cues?.push({ kind: 'tool', tool: LIKE_ON_LAND[tool], texture: 'wood', radius, position });
    }
  }

  /** Plays what the systems have just heard. */
  update({ position, yaw }: Camera): void {
    const { mixer, ears, heard } = this;
    copyVector(ears.position, position);
    ears.yaw = yaw;
    for (const cue of heard.cues.splice(0)) mixer?.play(cue, ears);
    if (heard.surveys !== this.surveysPlayed) mixer?.setAmbience(heard.ambience, ears);
    this.surveysPlayed = heard.surveys;
  }

  private startOrRest(): void {
    const { volume } = settings.current;
    const isWanted = volume > 0 && !document.hidden;
    if (!this.context) {
      if (!isWanted || !navigator.userActivation.hasBeenActive) return;
      this.context = new AudioContext();
      this.mixer = new Mixer(this.context);
    }
    this.mixer?.setVolume(volume);
    if (isWanted === (this.context.state === 'running')) return;
    // With no device to play on, the game goes on in silence.
    (isWanted ? this.context.resume() : this.context.suspend()).catch(() => undefined);
  }
}
