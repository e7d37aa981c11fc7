// What the editor's shell gives to a panel, and what it asks of one.
import type { Sculpt } from '../../shared/solids/sheets.ts';
import type { Vector } from '../../shared/maths/vector.ts';
import type { CreatureCue, Menagerie } from '../../shared/view/creatures/menagerie.ts';
import type { Figure, ShownBake, VoxelInstance } from '../../shared/view/scene.ts';
import type { GameHost } from '../game/game-host.ts';
import type { Drag } from '../ui/drag.ts';
import type { InspectionControls } from '../ui/inspection-controls.ts';
import type { History } from './history.ts';
import type { Selection } from './selection.ts';
import type { Viewport } from './viewport.ts';
import type { Land } from '../../shared/terrain/recipe/recipe.ts';
import type { Director } from '../../shared/view/presentation.ts';

export interface Workbench {
  readonly host: GameHost;
  readonly history: History;
  readonly selection: Selection;
  readonly viewport: Viewport;
  readonly inspecting: InspectionControls;
  /** Whatever is nearer than this, along the camera's axis, is cut away. */
  readonly cutMetres: number;
  /** Has the skins of a panel's creatures, from the first frame on. */
  readonly menagerie: Menagerie | undefined;
  /** The land that is in the picture, from the first frame on. It lags behind a panel's `landView`. */
  readonly shownLand: Land | undefined;
  /** `subject` is for the panel to open on. */
  showPanel(title: string, subject?: string): void;
  close(): void;
}

export type LandView = Pick<Director, 'land' | 'hour'>;

export interface Panel {
  readonly title: string;
  /** Docked either side of the viewport, and laid over it. */
  readonly left: HTMLElement;
  readonly right: HTMLElement;
  readonly floating: HTMLElement;
  /** Whether what it shows makes sense only in the studio. */
  readonly needsStudio?: boolean;
  /** With this it shows the land and never the studio, and places the camera itself, in `update`. */
  readonly landView?: LandView;
  /** Said in place of whether the library is saved. */
  readonly saveState?: string;
  /** Whether it has a change in hand that the history has not yet heard of. */
  readonly isHolding?: boolean;
  /** How far the camera may back away, in metres, if that is more than usual. */
  readonly farthest?: number;
  /** Called when it comes to the front. */
  enter(subject?: string): void;
  /** Called when another is about to, or it is itself about to again. */
  leave?(): void;
  /** Called every frame while it is in front. Returns the figures to show, standing at `origin`. */
  update(seconds: number, origin: Vector): Figure[];
  /** The voxel objects, creatures and bakes to show, as of the last `update`. */
  readonly objects?: readonly VoxelInstance[];
  readonly creatures?: readonly CreatureCue[];
  readonly bakes?: readonly ShownBake[];
  readonly sculpt?: Sculpt | undefined;
  /** Draws over the picture, after `update`. */
  draw?(): void;
  /** A press of the main button in the viewport. With nothing returned, the camera orbits. */
  grab?(event: PointerEvent): Drag | undefined;
  /** By `KeyboardEvent.code`. */
  readonly keys?: Readonly<Partial<Record<string, () => void>>>;
  /** Returns false for a file that is not for this panel. */
  importFile?(file: File): Promise<boolean>;
}
