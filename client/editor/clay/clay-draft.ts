// The clay that is being worked on: its changes, their place in the history, and its copy in this browser.
import { parseJson } from '../../../shared/documents.ts';
import { InputError, messageOf } from '../../../shared/errors.ts';
import { createPiece, parseClay, writeClay, type Piece } from '../../../shared/solids/clay/clay.ts';
import { formOf } from '../../../shared/solids/clay/form-of.ts';
import type { Form } from '../../../shared/solids/clay/form.ts';
import { SculptBuilder, countSheets } from '../../../shared/solids/clay/sculpt-builder.ts';
import { MAX_SHEETS, type Sculpt } from '../../../shared/solids/sheets.ts';
import type { Binding } from '../../ui/fields.ts';
import { memory } from '../../ui/memory.ts';
import { STUDIO_ORIGIN } from '../../ui/orbit-view.ts';
import type { Workbench } from '../panel.ts';
import { OUT_OF_SHEETS } from './captions.ts';

/** Where new pieces go: high enough for the camera to get under them. */
export const MIDDLE = [0, 1, 0];

const FIRST_PIECE = createPiece('ball', { name: 'Ball', place: MIDDLE });

export class ClayDraft {
  pieces: readonly Piece[] = [];
  chosen = 0;
  /** The chosen piece's form, in the middle of a pull. */
  pulled: Form | undefined;
  isSaved = true;
  /** How things stood before the change in hand. */
  private held: { label: string; pieces: readonly Piece[]; chosen: number } | undefined;
  private isLoaded = false;
  private readonly builder = new SculptBuilder();
  private built: { pieces: readonly Piece[]; pulled?: Form; sculpt: Sculpt } | undefined;

  constructor(private readonly bench: Workbench) {}

  get piece(): Piece | undefined {
    return this.pieces.at(this.chosen);
  }

  get isHeld(): boolean {
    return !!(this.held ?? this.pulled);
  }

  /** The same object for as long as nothing changes. */
  get sculpt(): Sculpt {
    const { pieces, pulled, built, chosen } = this;
    if (built?.pieces === pieces && built.pulled === pulled) return built.sculpt;
    const forms = pieces.map((piece, index) => (index === chosen && pulled) || formOf(piece));
    const sculpt = { ...this.builder.build(pieces, forms), position: STUDIO_ORIGIN };
    this.built = { pieces, pulled, sculpt };
    return sculpt;
  }

  /** Going through stored pulls takes a moment, so it waits until the panel is first opened. */
  load(): void {
    if (this.isLoaded) return;
    this.isLoaded = true;
    this.pieces = [FIRST_PIECE];
    const stored = memory.clay;
    if (stored === undefined) return;
    try {
      const pieces = parseClay(parseJson(new TextEncoder().encode(stored)));
      pieces.forEach(formOf);
      if (countSheets(pieces) > MAX_SHEETS)
        throw new InputError(`it needs more than ${MAX_SHEETS} sheets`);
      this.pieces = pieces;
    } catch (error) {
      this.bench.host.notices.showProblem(
        `The clay kept in this browser cannot be opened: ${messageOf(error)}. Here is a new ball, and changing it replaces what was kept.`,
      );
    }
  }

  /** What a worker has made waits for this, since it must not land in the middle of a drag. */
  async whenFree(): Promise<void> {
    while (this.isHeld) await new Promise(requestAnimationFrame);
  }

  /** Changes with one label make one step, until `commit`. One that needs too many sheets is refused. */
  change(label: string, pieces: readonly Piece[], chosen = this.chosen): void {
    if (countSheets(pieces) > MAX_SHEETS) return this.bench.host.notices.showProblem(OUT_OF_SHEETS);
    if (this.held?.label !== label) this.commit();
    this.held ??= { label, pieces: this.pieces, chosen: this.chosen };
    Object.assign(this, { pieces, chosen });
  }

  changePiece(label: string, fields: Partial<Piece>): void {
    const { piece, pieces, chosen } = this;
    if (piece) this.change(label, pieces.with(chosen, { ...piece, ...fields }));
  }

  commit(): void {
    const { held, pieces, chosen } = this;
    if (!held) return;
    this.held = undefined;
    this.bench.history.record(held.label, {
      undo: () => this.restore(held.pieces, held.chosen),
      redo: () => this.restore(pieces, chosen),
    });
    this.save();
  }

  /** A change that is a whole step. */
  apply(label: string, pieces: readonly Piece[], chosen = this.chosen): void {
    this.change(label, pieces, chosen);
    this.commit();
  }

  applyToPiece(label: string, change: (piece: Piece) => Partial<Piece>): void {
    if (this.piece) this.changePiece(label, change(this.piece));
    this.commit();
  }

  /** Binds a control to something about the chosen piece. */
  bind<Value>(
    label: string,
    read: (piece: Piece) => Value,
    write: (value: Value, piece: Piece) => Partial<Piece>,
  ): Binding<Value> {
    const get = (): Value => read(this.piece ?? FIRST_PIECE);
    return {
      get,
      set: (value): void => {
        if (this.piece && value !== get()) this.changePiece(label, write(value, this.piece));
      },
      commit: () => this.commit(),
    };
  }

  private restore(pieces: readonly Piece[], chosen: number): void {
    Object.assign(this, { pieces, chosen, held: undefined });
    this.save();
  }

  private save(): void {
    const wasSaved = this.isSaved;
    this.isSaved = memory.rememberClay(writeClay(this.pieces));
    if (wasSaved && !this.isSaved)
      this.bench.host.notices.showProblem(
        'This browser’s storage is full or blocked, so changes to the clay last only until the page is closed.',
      );
  }
}
