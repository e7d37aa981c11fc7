// The ways in which a player changes more than the land: their look, their emotes, dropped files and
// the editor, whose code is fetched only when it is first opened.
import type { Look } from '../../shared/characters/look.ts';
import { messageOf } from '../../shared/errors.ts';
import type { Director } from '../../shared/view/presentation.ts';
import type { Editor } from '../editor/editor.ts';
import type { GameClient } from '../net/game-client.ts';
import { EmoteMenu } from '../ui/emote-menu.ts';
import { listenForDrops } from '../ui/local-files.ts';
import { LookPanel } from '../ui/look-panel.ts';
import { memory } from '../ui/memory.ts';
import type { Notices } from '../ui/notices.ts';
import { CHARACTER_EXTENSIONS, addCharacter } from './add-character.ts';
import type { GameHost } from './game-host.ts';
import type { Game } from './game.ts';
import type { Wardrobe } from './wardrobe.ts';

export class Workshop implements GameHost {
  readonly wardrobe: Wardrobe;
  private readonly emotes: EmoteMenu;
  private lookPanel: LookPanel | undefined;
  private editor: Editor | undefined;
  private isLoadingEditor = false;

  constructor(
    readonly client: GameClient,
    private readonly game: Game,
    readonly surface: HTMLElement,
    readonly notices: Notices,
  ) {
    this.wardrobe = game.wardrobe;
    this.emotes = new EmoteMenu((emote) => {
      game.controls.thirdPerson = true;
      game.send(emote);
    });
    surface.after(this.emotes.view);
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
    if (!this.emotes.open(look && this.wardrobe.bodyOf(look)))
      this.notices.flash('This character has no emotes.');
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

  openFiles(files: File[]): void {
    void this.openInTurn(files);
  }

  private async openInTurn(files: File[]): Promise<void> {
    const characters = files.filter(({ name }) => CHARACTER_EXTENSIONS.test(name));
    const editor = this.editor?.isOpen ? this.editor : undefined;
    this.notices.showProblem('');
    for (const file of characters.length > 0 ? characters : files) {
      try {
        if (characters.length > 0) await this.openCharacter(file, files, editor);
        else if (editor) await editor.importFile(file);
        else
          throw new Error(
            'it is not a .glb, .gltf, .vrm or .character file. Styles and textures go in the editor (F2)',
          );
      } catch (error) {
        this.notices.showProblem(
          `${file.name} was not added: ${messageOf(error).replace(/\.$/, '')}.`,
        );
      }
    }
  }

  private async openCharacter(
    file: File,
    companions: File[],
    editor: Editor | undefined,
  ): Promise<void> {
    const { id, name, warnings } = await addCharacter(this, file, companions);
    if (warnings.length > 0)
      this.notices.showProblem(`${file.name} was added, but ${warnings.join('; ')}.`);
    if (editor) return editor.showCharacter(id);
    const look = this.client.profileOf(this.client.id)?.look;
    if (look) this.wear({ ...look, character: id });
    this.game.controls.thirdPerson = true;
    this.notices.flash(`You are now ${name}. To change back, open the menu and choose Your look.`);
  }
}
