// The ways in which a player changes more than the land: their look, their emotes, creatures, the palette, dropped
// files and the editor, whose code is fetched only when it is first opened.
import type { Remote } from 'comlink';
import type { Look } from '../../shared/characters/look.ts';
import { messageOf } from '../../shared/errors.ts';
import { MAX_TITLE_LETTERS, freeTitle } from '../../shared/library/names.ts';
import type { Director } from '../../shared/view/presentation.ts';
import type { Shape } from '../../shared/voxels/shapes/shape.ts';
import type { Editor } from '../editor/editor.ts';
import { nameControl } from '../input/control-names.ts';
import type { GameClient } from '../net/game-client.ts';
import { goToViewer, isReplayFile } from '../replay/hand-over.ts';
import { askForName } from '../ui/ask-for-name.ts';
import { ChoiceMenu } from '../ui/choice-menu.ts';
import { ChoiceWheel } from '../ui/choice-wheel.ts';
import { listCreatureChoices } from '../ui/creature-choices.ts';
import { listEmoteChoices } from '../ui/emote-choices.ts';
import { chooseFiles, listenForDrops } from '../ui/local-files.ts';
import { LookPanel } from '../ui/look-panel.ts';
import { memory } from '../ui/memory.ts';
import type { Notices } from '../ui/notices.ts';
import { Palette } from '../ui/objects/palette.ts';
import { ObjectThumbnails } from '../ui/objects/thumbnails.ts';
import type { ModelWorker } from '../workers/model-worker.ts';
import { addToLibrary, checkMayAdd, type Added } from './add-to-library.ts';
import type { GameHost } from './game-host.ts';
import type { Game } from './game.ts';
import { importModel } from './import-model.ts';
import { pickModels, refuseStray } from './pick-models.ts';
import type { Wardrobe } from '../../shared/view/wardrobe.ts';

export interface WorkshopServices {
  modelWorker: Remote<ModelWorker>;
  /** Gives the mouse back to the game. */
  resume(): void;
}

function describeFailure(name: string, error: unknown): string {
  return `${name} was not added: ${messageOf(error).replace(/\.$/, '')}.`;
}

export class Workshop implements GameHost {
  readonly wardrobe: Wardrobe;
  readonly thumbnails = new ObjectThumbnails();
  private readonly emotes = new ChoiceWheel('emotes');
  private readonly creatureMenu = new ChoiceMenu('creature');
  private readonly palette: Palette;
  /** Files that are dropped during an import wait for it. */
  private opening = Promise.resolve();
  private lookPanel: LookPanel | undefined;
  private editor: Editor | undefined;
  private isLoadingEditor = false;

  constructor(
    readonly client: GameClient,
    private readonly game: Game,
    readonly surface: HTMLElement,
    readonly notices: Notices,
    private readonly services: WorkshopServices,
  ) {
    this.wardrobe = game.wardrobe;
    this.palette = new Palette({
      thumbnails: this.thumbnails,
      objects: () => client.library.current.objects,
      chosen: () => game.controls.object,
      choose: (id) => this.takeObject(id),
      resume: () => services.resume(),
      importFile: () => chooseFiles('', (files) => this.openFiles(files, true)),
    });
    surface.after(this.emotes.view, this.creatureMenu.view, this.palette.view);
    listenForDrops((files) => this.openFiles(files));
    client.library.onRefused = (reason): void => notices.showProblem(reason);
    addEventListener('beforeunload', (event) => client.library.isSaved || event.preventDefault());
  }

  direct(director: Director | undefined): void {
    this.game.direct(director);
  }

  wear(look: Look): void {
    memory.rememberLook(look);
    this.game.send({ type: 'setLook', look });
  }

  openLook(): void {
    (this.lookPanel ??= new LookPanel(this)).open();
  }

  openEmotes(): void {
    const look = this.client.profileOf(this.client.id)?.look;
    const choices = listEmoteChoices(look && this.wardrobe.bodyOf(look), (emote) =>
      this.playEmote(emote),
    );
    if (choices.length > 0) this.emotes.open('Emotes', choices);
    else this.notices.flash('This character has no emotes.');
  }

  playEmote(emote: Parameters<GameHost['playEmote']>[0]): void {
    this.game.controls.thirdPerson = true;
    this.game.send(emote);
  }

  openCreatureMenu(): void {
    this.game.update();
    const { heldCreature, aimedCreature } = this.game.controls;
    const creature = heldCreature ?? aimedCreature;
    if (!creature)
      return this.notices.flash(
        `Look at a creature nearby, and then try again (${nameControl('creature')}).`,
      );
    const choices = listCreatureChoices(creature, creature === heldCreature, {
      isBuilder: this.client.hasRole('builder'),
      send: (command, news) =>
        this.game.send(command, ({ ok }) => ok && news && this.notices.flash(news)),
      resume: () => this.services.resume(),
    });
    this.creatureMenu.open(creature.name, choices);
  }

  openPalette(): void {
    this.palette.open();
  }

  takeObject(id: string): void {
    this.game.controls.object = id;
    this.game.controls.tool = 'place';
  }

  /** Asks for a name, and adds the shape at this scale to the library. It tells the player of any failure. */
  saveToPalette(shape: Shape, scale: number): void {
    this.save(shape, scale).catch((error: unknown) =>
      this.notices.showProblem(describeFailure(shape.source.name, error)),
    );
  }

  toggleEditor(): void {
    if (this.editor?.isOpen) return this.editor.close();
    if (this.game.isDirected || this.isLoadingEditor) return;
    if (!this.client.hasRole('designer'))
      return this.notices.flash(
        'Only designers can open the editor. The world’s owner can make you one, in the menu.',
      );
    this.isLoadingEditor = true;
    import('../editor/editor.ts')
      .then(({ Editor }) => (this.editor ??= new Editor(this)).open())
      .catch((error: unknown) =>
        this.notices.showProblem(`The editor could not be opened: ${messageOf(error)}`),
      )
      .finally(() => (this.isLoadingEditor = false));
  }

  openFiles(files: File[], mustBeObjects = false): void {
    this.palette.view.close();
    this.opening = this.opening.then(() => this.openInTurn(files, mustBeObjects));
  }

  private async save(shape: Shape, scale: number): Promise<void> {
    const { client, services } = this;
    checkMayAdd(client);
    const suggestion = freeTitle(client.library.current.objects, shape.source.name);
    const name = await askForName('Save to the palette', suggestion, MAX_TITLE_LETTERS);
    if (name === undefined) return;
    services.resume();
    this.notices.flash(`Saving ${name}…`);
    const named = { ...shape, source: { ...shape.source, name } };
    const { bytes, footingMetres } = await services.modelWorker.encode(named, scale);
    this.present(
      await addToLibrary(client, bytes, (file) => ({
        type: 'addObject',
        name,
        file,
        footingMetres,
      })),
    );
  }

  private async openInTurn(files: File[], mustBeObjects: boolean): Promise<void> {
    const models = pickModels(files);
    const editor = this.editor?.isOpen ? this.editor : undefined;
    const problems: string[] = [];
    this.notices.showProblem('');
    for (const file of models.length > 0 ? models : files) {
      try {
        if (await isReplayFile(file)) return await goToViewer(file);
        if (models.length === 0 && (await editor?.importFile(file))) continue;
        refuseStray(file);
        const imported = await importModel(this.client, { file, companions: files }, mustBeObjects);
        if (!imported) return;
        this.present(imported);
        if (imported.warnings.length > 0)
          problems.push(`${file.name} was added, but ${imported.warnings.join('; ')}.`);
      } catch (error) {
        problems.push(describeFailure(file.name, error));
      }
      this.notices.showProblem(problems.join(' '));
    }
  }

  /** Lets the player try what they have just added. */
  private present({ shelf, id, name }: Added): void {
    if (shelf === 'objects') this.takeObject(id);
    if (this.editor?.isOpen) return this.editor.showInLibrary(shelf, id);
    if (shelf === 'objects')
      return this.notices.flash(
        `${name} is in the palette (${nameControl('palette')}), and in your hand to place.`,
      );
    const look = this.client.profileOf(this.client.id)?.look;
    if (look) this.wear({ ...look, character: id });
    this.game.controls.thirdPerson = true;
    this.notices.flash(`You are now ${name}. To change back, open the menu and choose Your look.`);
  }
}
