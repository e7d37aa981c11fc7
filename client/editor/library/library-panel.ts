// The asset library: every character, style and object of this world, with files going in and out.
import type { Body } from '../../../shared/characters/posing/body.ts';
import { createVector, type Vector } from '../../../shared/maths/vector.ts';
import type { Figure, VoxelInstance } from '../../../shared/view/scene.ts';
import { wholeShape } from '../../../shared/voxels/shapes/shape.ts';
import { listBuilds } from '../../ui/character-options.ts';
import { button, element } from '../../ui/element.ts';
import { Fields, fieldOf } from '../../ui/fields.ts';
import { chooseFiles } from '../../ui/local-files.ts';
import { saveAsVox } from '../../ui/objects/export-vox.ts';
import { STUDIO_HEADING } from '../../ui/orbit-view.ts';
import { Mannequin, listMotions } from '../mannequin.ts';
import { listObjectCards } from '../objects/object-cards.ts';
import { describeObjects } from '../objects/object-facts.ts';
import { ObjectStage } from '../objects/object-stage.ts';
import type { Panel, Workbench } from '../panel.ts';
import { dock, hint, row, section, withTip } from '../parts.ts';
import * as documents from './documents.ts';
import { createRemovers } from './removers.ts';
import { ShelfView } from './shelf-view.ts';
import { paintCharacter, paintStyle } from './thumbnails.ts';
import { isGenerator } from '../../../shared/library/object-document.ts';

export class LibraryPanel implements Panel {
  readonly title = 'Library';
  readonly left: HTMLElement;
  readonly right: HTMLElement;
  readonly floating = element('div');
  private readonly fields = new Fields();
  private readonly characters: ShelfView;
  private readonly styles: ShelfView;
  private readonly objectShelf: ShelfView;
  private readonly stage: ObjectStage;
  private readonly settings = { motion: 'idle' };
  private mannequin: Mannequin | undefined;

  constructor(private readonly bench: Workbench) {
    const { host, selection } = bench;
    this.characters = new ShelfView(fieldOf(selection, 'characterId'));
    this.styles = new ShelfView(fieldOf(selection, 'styleId'));
    this.objectShelf = new ShelfView(fieldOf(selection, 'objectId'));
    this.stage = new ObjectStage(bench);
    this.fields.watch(
      () => [this.showsObject],
      () => this.enter(),
    );
    this.left = dock(
      this.createCharacterSection(),
      this.createStyleSection(),
      this.createObjectSection(),
    );
    this.right = dock(
      section(
        'Files',
        row(button('Import…', () => chooseFiles('', (files) => host.openFiles(files)))),
        hint(
          'Or drop files on the page: a rigged .glb, a .gltf with its other files, a .vrm, voxel art, a mesh, a scan, or anything exported here.',
        ),
      ),
      section('Characters', this.characters.view),
      section(
        'Styles',
        this.styles.view,
        row(button('New style', () => documents.addStyle(bench))),
      ),
      section('Objects', this.objectShelf.view),
    );
  }

  get needsStudio(): boolean {
    return this.showsObject;
  }

  get objects(): readonly VoxelInstance[] {
    return this.showsObject ? this.stage.objects : [];
  }

  private get showsObject(): boolean {
    return this.bench.selection.featured === 'objects';
  }

  enter(): void {
    if (this.showsObject) return this.stage.frame();
    const { viewport } = this.bench;
    viewport.frame(createVector(0, 0.9, 0), 4.2);
    Object.assign(viewport.camera, { yaw: STUDIO_HEADING + 195, pitch: -7 });
  }

  update(seconds: number, origin: Vector): Figure[] {
    const { host, selection } = this.bench;
    const { body, library, colours } = selection;
    this.mannequin = body && (this.mannequin?.body === body ? this.mannequin : new Mannequin(body));
    const motions = listMotions(body);
    if (body && !motions.some(([key]) => key === this.settings.motion))
      this.settings.motion = motions[0][0];
    this.fields.refresh();
    this.characters.update<Body>(
      Object.entries(library.characters).map(([id, { name }]) => ({
        id,
        name,
        subject: () => host.wardrobe.bodyOf({ character: id, build: selection.build }),
        paint: (canvas, subject) => paintCharacter(canvas, subject, colours),
      })),
    );
    this.styles.update(
      Object.entries(library.styles).map(([id, style]) => ({
        id,
        name: style.name,
        subject: () => style,
        paint: paintStyle,
      })),
    );
    this.objectShelf.update(listObjectCards(this.bench));
    if (this.showsObject)
      return this.stage.show(selection.objectId, [wholeShape(selection.object, 0)]);
    this.mannequin?.play(this.settings.motion, seconds);
    return this.mannequin ? [this.mannequin.show(origin, colours)] : [];
  }

  draw(): void {
    if (this.showsObject) this.stage.draw();
  }

  async importFile(file: File): Promise<boolean> {
    if (!/\.json$/i.test(file.name)) return false;
    await documents.importDocument(this.bench, file);
    return true;
  }

  private createCharacterSection(): HTMLElement {
    const { bench, fields } = this;
    const { host, selection } = bench;
    const builds = (): ReturnType<typeof listBuilds> =>
      listBuilds(selection.library, selection.characterId);
    const wear = (): void => {
      const look = host.client.profileOf(host.client.id)?.look;
      if (look) host.wear({ ...look, character: selection.characterId, build: selection.build });
      host.notices.flash(`You are now ${selection.character.name}.`);
    };
    return section(
      'Character',
      fields.textBox('Name', documents.bindName(bench, 'characters')),
      fields.when(
        () => builds().length > 1,
        fields.menu('Build', builds, fieldOf(selection, 'build')),
      ),
      fields.menu('Clip', () => listMotions(selection.body), fieldOf(this.settings, 'motion')),
      fields.text('hint facts', () => this.describeCharacter()),
      row(button('Play as this', wear), ...createRemovers(bench, fields, 'characters')),
      row(
        withTip(
          button('Export model', () => documents.exportCharacter(bench)),
          'The mesh, skeleton and clips, for another world',
        ),
        withTip(
          button('Export rig', () => documents.exportRig(bench)),
          'Which joint has which style, stiffness, and painted weights',
        ),
      ),
    );
  }

  private createStyleSection(): HTMLElement {
    const { bench, fields } = this;
    return section(
      'Style',
      fields.textBox('Style name', documents.bindName(bench, 'styles')),
      row(
        button('Edit', () => bench.showPanel('Styles')),
        button('Duplicate', () => documents.addStyle(bench, bench.selection.style)),
      ),
      row(
        button('Export style', () => documents.exportStyle(bench)),
        ...createRemovers(bench, fields, 'styles'),
      ),
    );
  }

  private createObjectSection(): HTMLElement {
    const { bench, fields } = this;
    const { host, selection } = bench;
    const exportVox = (): void =>
      saveAsVox(wholeShape(selection.object, 0), (text) => host.notices.showProblem(text));
    return section(
      'Object',
      fields.textBox('Object name', documents.bindName(bench, 'objects')),
      fields.text('hint facts', () =>
        this.showsObject ? describeObjects(this.stage).replaceAll(' · ', '\n') : '',
      ),
      row(
        withTip(
          button('Place it', () => documents.placeObject(bench)),
          'Back to the game, with this in hand',
        ),
        ...createRemovers(bench, fields, 'objects'),
      ),
      row(
        withTip(
          button('Export object', () => documents.exportObject(bench)),
          'Its generator or its object file, for another world',
        ),
        withTip(button('Export .vox', exportVox), 'Its voxels, for MagicaVoxel'),
      ),
      fields.when(
        () => isGenerator(selection.object),
        button('Edit generator', () => bench.showPanel('Generators')),
      ),
    );
  }

  private describeCharacter(): string {
    const { body } = this.bench.selection;
    if (!body) return 'Loading…';
    const { skeleton, splines, levels, humanoid } = body.model;
    return [
      `${body.levelVertices[0].toLocaleString('en')} vertices`,
      `${levels.map(({ indices }) => (indices.length / 3).toLocaleString('en')).join(' › ')} triangles`,
      `${skeleton.length} joints, ${splines.length} splines`,
      humanoid
        ? 'A humanoid: it plays the built-in clips'
        : 'Not a humanoid: it plays its own clips',
    ].join('\n');
  }
}
