// The controls for seeing into things, which the editor and the replay viewer share.
import { createInspection, type Findings, type Inspection } from '../../shared/view/inspection.ts';
import { element } from './element.ts';
import { Fields, fieldOf, type Binding, type Range } from './fields.ts';
import './inspection.css';

const VIEWS: Record<Inspection['view'], string> = {
  plain: 'As in the game',
  xray: 'X-ray',
  trimmed: 'Trimmed to one solid',
  overlaps: 'Overlaps',
  fighting: 'Z-fighting',
};
const RULES = { positive: 'Positive', parity: 'Parity', alternating: 'Alternating' };
const LAYERS = { min: 0, max: 16, step: 1 };
/** For two faces at one depth, three, and so on, as in shaders/inspection/fighting.wesl. */
const HEAT = [
  '#ff3b30',
  '#2f7bff',
  '#2fd158',
  '#ffd60a',
  '#d65cff',
  '#35e0e0',
  '#ff9230',
  '#ffffff',
];

export interface CutBindings {
  readonly isOn: Binding<boolean>;
  /** In metres, from wherever its owner measures. */
  readonly depth: Binding<number>;
  readonly range: Range;
}

function formatVolume(cubicMetres: number): string {
  if (cubicMetres >= 1) return `${cubicMetres.toFixed(2)} m³`;
  return cubicMetres >= 0.01
    ? `${(cubicMetres * 1e3).toFixed(1)} L`
    : `${(cubicMetres * 1e6).toFixed(0)} cm³`;
}

export class InspectionControls {
  readonly inspection: Inspection = {
    ...createInspection(),
    onFindings: (findings) => (this.findings = findings),
  };
  readonly view: HTMLElement;
  private readonly fields = new Fields();
  private findings: Findings | undefined;

  constructor(cut: CutBindings) {
    const { fields, inspection } = this;
    const inView = (views: Inspection['view'][], view: HTMLElement): HTMLElement =>
      fields.when(() => views.includes(inspection.view), view);
    const key = HEAT.map((colour, index) => {
      const swatch = element('span', {}, index === HEAT.length - 1 ? '9+' : String(index + 2));
      swatch.style.background = colour;
      return swatch;
    });
    const readout = fields.text('findings', () => this.describe());
    readout.role = 'status';
    this.view = element(
      'div',
      { className: 'inspection' },
      fields.menu('View', () => Object.entries(VIEWS), fieldOf(inspection, 'view')),
      inView(['xray'], fields.slider('Layer', LAYERS, fieldOf(inspection, 'layer'))),
      inView(['trimmed'], fields.choice('Rule', RULES, fieldOf(inspection, 'rule'))),
      inView(['xray', 'trimmed'], fields.checkbox('Wireframe', fieldOf(inspection, 'hasWire'))),
      inView(
        ['fighting'],
        element('div', { className: 'heat', title: 'Faces at one depth' }, ...key),
      ),
      fields.when(() => inspection.view !== 'plain', readout),
      fields.checkbox('Cutaway', cut.isOn),
      fields.when(() => cut.isOn.get(), fields.slider('Cut depth', cut.range, cut.depth)),
    );
  }

  /** Call every frame while they are on show. */
  refresh(): void {
    this.fields.refresh();
  }

  /** What the view has found, in words. */
  describe(): string {
    const { findings, inspection } = this;
    if (findings?.view !== inspection.view) return '';
    const { view, openMeshes, deepest, overlapCubicMetres, robustness, fightingShare } = findings;
    if (deepest === 0) return 'No character, creature or near object is in view.';
    if (view === 'xray') return `Up to ${deepest} faces deep. Layer 0 shows them all.`;
    if (view === 'fighting') {
      const share = (100 * fightingShare).toFixed(1);
      return `Robustness ${robustness.toFixed(3)}: layers over fragments. ${share}% of pixels fight.`;
    }
    const subject = openMeshes === 1 ? 'One mesh is' : `${openMeshes} meshes are`;
    const outcome = view === 'overlaps' ? 'not measured' : 'drawn untrimmed';
    const notice = openMeshes > 0 ? `${subject} open, with no inside, and so ${outcome}.` : '';
    return view === 'overlaps'
      ? `Overlap ${formatVolume(overlapCubicMetres)}. ${notice}`.trim()
      : notice;
  }
}
