// Draws figures, creatures, objects and clay from all their fragments, in the view that the scene asks for.
import { mat4, vec3 } from 'wgpu-matrix';
import fightingCode from '../../../shaders/inspection/fighting.wesl';
import layersCode from '../../../shaders/inspection/layers.wesl';
import overlapsCode from '../../../shaders/inspection/overlaps.wesl';
import { createVector } from '../../../shared/maths/vector.ts';
import {
  DYNAMIC_RULES,
  MAX_SHEETS,
  OPERATORS,
  STATIC_RULES,
  addWindings,
  type Sheet,
} from '../../../shared/solids/sheets.ts';
import type { Findings, Inspection } from '../../../shared/view/inspection.ts';
import type { Scene } from '../../../shared/view/scene.ts';
import type { FragmentBindings } from '../fragments/bindings.ts';
import type { Allowance, FragmentBuffer } from '../fragments/fragment-buffer.ts';
import { createPainter, type Painter } from '../fragments/resolve.ts';
import type { Lens } from '../fragments/source.ts';
import type { Tally } from '../fragments/tally.ts';
import {
  createBindGroup,
  createBindGroupLayout,
  createUniformBuffer,
  createVariants,
  type Lighting,
} from '../gpu.ts';
import type { Targets } from '../targets.ts';
import { MeshSource, boxOf } from './mesh-source.ts';
import { listBodies, listSculpt, type Subject } from './subjects.ts';

const RESOLVES = {
  layers: { code: layersCode, walkBytes: 112 },
  overlaps: { code: overlapsCode, walkBytes: 16 },
  fighting: { code: fightingCode, walkBytes: 20 },
};
type ResolveName = keyof typeof RESOLVES;

const RULES = [...STATIC_RULES, ...DYNAMIC_RULES];
const SETTING_WORDS = 40;
const XRAY_OPACITY = 0.26;
const WIRE_OPACITY = 0.3;
/** Peeling takes faces that differ only by rounding in separate rounds, though they are one layer. */
const SPARE_LAYERS = 2;

export function isInspected({ sculpt, inspection }: Scene): boolean {
  return sculpt !== undefined || inspection.view !== 'plain';
}

/** The camera may be inside things, and a ray's count must then start from there. */
function windingsAtEye(subjects: readonly Subject[]): Int32Array {
  const windings = new Int32Array(MAX_SHEETS + 1);
  for (const { mesh, matrix } of subjects) {
    const eye = vec3.getTranslation(mat4.inverse(matrix));
    const { middle, half } = boxOf(mesh);
    if (half.every((side, axis) => Math.abs(eye[axis] - middle[axis]) <= side))
      addWindings(windings, mesh, createVector(eye[0], eye[1], eye[2]));
  }
  return windings;
}

function findingsOf(
  view: Inspection['view'],
  subjects: readonly Subject[],
  tally?: Tally,
): Findings {
  const [first, second, fighting, covered] = tally?.findings ?? [0, 0, 0, 0];
  const hasHeat = view === 'fighting' && covered > 0;
  return {
    view,
    openMeshes: subjects.filter(({ isOpen }) => isOpen).length,
    deepest: tally?.deepest ?? 0,
    overlapCubicMetres: view === 'overlaps' ? (first + second * 2 ** 32) / 1e9 : 0,
    robustness: hasHeat ? first / second : 1,
    fightingShare: hasHeat ? fighting / covered : 0,
  };
}

export class Inspector {
  private readonly meshes: MeshSource;
  private readonly setting: GPUBuffer;
  private readonly settingGroup: GPUBindGroup;
  private readonly painterFor: (name: ResolveName) => Painter;

  constructor(
    private readonly bindings: FragmentBindings,
    private readonly fragments: FragmentBuffer,
  ) {
    const { device } = bindings;
    const settingLayout = createBindGroupLayout(device, 'inspection', [{ buffer: {} }]);
    this.meshes = new MeshSource(bindings);
    this.setting = createUniformBuffer(device, 'inspection', SETTING_WORDS * 4);
    this.settingGroup = createBindGroup(device, 'inspection', settingLayout, [
      { buffer: this.setting },
    ]);
    this.painterFor = createVariants((label: ResolveName) =>
      createPainter(bindings, { label, ...RESOLVES[label], settingLayout }),
    );
  }

  draw(scene: Scene, lens: Lens, lighting: Lighting, targets: Targets, allowance: Allowance): void {
    const { sculpt, inspection } = scene;
    const { layer, rule, onFindings } = inspection;
    // Clay has no other picture for a view to mark.
    const view = sculpt && inspection.view !== 'xray' ? 'trimmed' : inspection.view;
    const subjects = sculpt ? listSculpt(sculpt, scene) : listBodies(scene, lens);
    const items = this.meshes.list(subjects, lens);
    if (items.length === 0) this.fragments.idle();
    else {
      this.writeSetting(scene, view, subjects, sculpt?.sheets ?? [{ rule, operator: 'union' }]);
      const painter = this.painterFor(view === 'overlaps' || view === 'fighting' ? view : 'layers');
      const resolve = painter(targets, this.settingGroup);
      const isStepping = view === 'xray' && layer > 0 && scene.cutMetres === 0;
      this.fragments.capture(
        { items, resolve, lighting, depth: targets.depth, seesThrough: view !== 'trimmed' },
        { ...allowance, layers: isStepping ? layer + SPARE_LAYERS : undefined },
      );
    }
    void this.fragments.tally.then((tally) => {
      // Sums over lists that were cut short would be wrong, and the next frame has more room.
      if (!tally?.hasOverflowed) onFindings?.(findingsOf(view, subjects, tally));
    });
  }

  /** As shaders/inspection/setting.wesl has it. */
  private writeSetting(
    { inspection, cutMetres }: Scene,
    view: Inspection['view'],
    subjects: readonly Subject[],
    sheets: readonly Sheet[],
  ): void {
    const words = new Int32Array(SETTING_WORDS);
    const program = sheets.map(
      ({ rule, operator }) =>
        RULES.indexOf(rule) + (operator ? 8 * (OPERATORS.indexOf(operator) + 1) : 0),
    );
    const layer = view === 'xray' ? inspection.layer : 1;
    const [peeled, opacity] = layer > 0 ? [layer - 1, 1] : [0, XRAY_OPACITY];
    words.set(windingsAtEye(subjects));
    words.set(program, 16);
    words.set([sheets.length, Number(view === 'trimmed')], 32);
    const wire = inspection.hasWire ? WIRE_OPACITY : 0;
    new Float32Array(words.buffer).set([peeled, opacity, wire, cutMetres], 34);
    this.bindings.device.queue.writeBuffer(this.setting, 0, words);
  }
}
