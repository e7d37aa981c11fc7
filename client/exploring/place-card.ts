// Says what the chosen place on the map is, and offers what can be done there.
import { MAX_WAYPOINT_LETTERS } from '../../shared/exploring/atlas.ts';
import { clamp } from '../../shared/maths/scalar.ts';
import type { Vector } from '../../shared/maths/vector.ts';
import { WORLD_LIMIT_METRES } from '../../shared/terrain/lattice.ts';
import { askForName } from '../ui/ask-for-name.ts';
import { button, element, setText } from '../ui/element.ts';
import type { Ground } from '../workers/map-worker.ts';
import { describeWay } from './distances.ts';
import type { Guide } from './guide.ts';
import type { Pin } from './pins.ts';
import type { Survey } from './survey.ts';

export class PlaceCard {
  private readonly title = element('h3', { dir: 'auto' });
  private readonly detail = element('p');
  private readonly buttons = {
    travel: button('Travel', () => this.travel(), 'primary'),
    add: button('Add waypoint', () => void this.addWaypoint()),
    ping: button('Ping', () => void this.ping()),
    link: button('Copy link', () => void this.copyLink()),
    setHome: button('Make this home', () =>
      this.guide.send({ type: 'setHome', isHere: true }, 'This is now your home.'),
    ),
    resetHome: button('Reset home', () =>
      this.guide.send({ type: 'setHome', isHere: false }, 'Your home is the start again.'),
    ),
    rename: button('Rename', () => void this.renameWaypoint()),
    remove: button('Remove', () => this.removeWaypoint()),
  };
  readonly view = element(
    'div',
    { className: 'place-card' },
    this.title,
    this.detail,
    element('div', { className: 'deeds' }, ...Object.values(this.buttons)),
  );
  private ground: Ground | undefined;
  /** Where `ground` was last asked about, and whether the answer is still to come. */
  private asked = { place: '', isWaiting: false };

  constructor(
    private readonly guide: Guide,
    private readonly survey: Survey,
    private readonly chosen: () => Pin,
  ) {}

  focus(): void {
    Object.values(this.buttons)
      .find(({ hidden }) => !hidden)
      ?.focus();
  }

  /** Call when the recipe has changed. */
  forgetGround(): void {
    this.asked = { place: '', isWaiting: false };
  }

  update(): void {
    const { client } = this.guide;
    const pin = this.chosen();
    const { kind } = pin;
    this.askAbout(pin);
    const place = { ...pin, y: kind === 'spot' ? (this.ground?.y ?? pin.y) : pin.y };
    const height = Math.round(place.y - this.guide.land().recipe.seaLevel);
    const facts = [
      kind === 'spot' ? undefined : this.ground?.title,
      height > 0 ? `${height} m up` : undefined,
      kind === 'me' ? undefined : describeWay(this.guide.pose(), place),
    ];
    setText(this.title, kind === 'spot' ? (this.ground?.title ?? 'A place') : pin.title);
    setText(this.detail, facts.filter(Boolean).join(' · '));

    const author = client.atlas.waypoints.find(({ id }) => id === this.waypointId)?.author;
    const mayChange =
      author !== undefined &&
      client.hasRole(author === client.atlas.member ? 'builder' : 'designer');
    const shown: Record<keyof PlaceCard['buttons'], boolean> = {
      travel: pin.destination !== undefined,
      add: kind !== 'waypoint' && client.hasRole('builder'),
      ping: true,
      link: true,
      setHome: kind === 'me',
      resetHome: kind === 'home' && client.atlas.hasOwnHome,
      rename: mayChange,
      remove: mayChange,
    };
    for (const [name, view] of Object.entries(this.buttons))
      view.hidden = !shown[name as keyof typeof shown];
  }

  private get waypointId(): number | undefined {
    const { destination } = this.chosen();
    return destination?.kind === 'waypoint' ? destination.id : undefined;
  }

  private askAbout({ x, z }: Vector): void {
    const place = `${Math.round(x)},${Math.round(z)}`;
    if (this.asked.isWaiting || this.asked.place === place) return;
    const asked = { place, isWaiting: true };
    this.asked = asked;
    void this.survey
      .ask((surveyor) => surveyor.describe(x, z))
      .then((ground) => {
        this.ground = ground;
        asked.isWaiting = false;
      });
  }

  /** A bare spot, or a landmark, is marked on its top. */
  private async findPlace(): Promise<Vector> {
    const { kind, y, ...pin } = this.chosen();
    const [x, z] = [pin.x, pin.z].map((metres) =>
      clamp(metres, -WORLD_LIMIT_METRES, WORLD_LIMIT_METRES),
    );
    if (kind !== 'spot' && kind !== 'landmark' && kind !== 'rumour') return { x, y, z };
    return { x, y: (await this.survey.ask((surveyor) => surveyor.describe(x, z))).y, z };
  }

  private travel(): void {
    const { destination } = this.chosen();
    if (destination) this.guide.send({ type: 'travel', to: destination });
  }

  private async ping(): Promise<void> {
    this.guide.send({ type: 'ping', place: await this.findPlace() });
  }

  private async copyLink(): Promise<void> {
    const place = this.chosen().kind === 'me' ? this.guide.pose() : await this.findPlace();
    this.guide.say(await this.guide.copyLink(place));
  }

  private async addWaypoint(): Promise<void> {
    const { kind, title } = this.chosen();
    const place = this.findPlace();
    const suggestion = kind === 'landmark' ? title : (this.ground?.title ?? 'Waypoint');
    const name = await askForName('New waypoint', suggestion, MAX_WAYPOINT_LETTERS);
    if (name !== undefined)
      this.guide.send(
        { type: 'addWaypoint', name, place: await place },
        `Everyone can now see ${name}.`,
      );
  }

  private async renameWaypoint(): Promise<void> {
    const id = this.waypointId;
    const name = await askForName('Rename the waypoint', this.chosen().title, MAX_WAYPOINT_LETTERS);
    if (id !== undefined && name !== undefined)
      this.guide.send({ type: 'renameWaypoint', id, name });
  }

  private removeWaypoint(): void {
    const id = this.waypointId;
    if (id !== undefined)
      this.guide.send({ type: 'removeWaypoint', id }, `${this.chosen().title} has been removed.`);
  }
}
