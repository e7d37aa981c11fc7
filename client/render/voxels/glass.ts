// The glass in voxel objects, as a source of fragments. Each instance's box casts rays through its own.
import code from '../../../shaders/translucency/glass.wesl';
import { createVector, setVector, type Vector } from '../../../shared/maths/vector.ts';
import type { FragmentBindings } from '../fragments/bindings.ts';
import { createSource, extentOf, type Item, type Lens, type Source } from '../fragments/source.ts';
import { BOX_CORNERS, BOX_PRIMITIVE } from './hit-targets.ts';
import { InstanceBuffer, countInstances } from './instance-buffer.ts';
import { Placed, type InstanceGroup } from './instance-group.ts';
import type { Hider } from './instance-list.ts';

/** An indirect draw cannot have a first instance, so its first vertex says which. */
const VERTICES_EACH = 16;
/** Glass that is smaller than this in the picture is not worth a capture. */
const LEAST_PIXELS = 2;

const placed = new Placed();
const half = createVector();

export class Glass {
  private readonly instances: InstanceBuffer;
  private source: Source | undefined;

  constructor(
    private readonly bindings: FragmentBindings,
    private readonly objectsLayout: GPUBindGroupLayout,
    private readonly bindObjects: (instances: InstanceBuffer) => GPUBindGroup,
  ) {
    this.instances = new InstanceBuffer(bindings.device, 'glass instances');
  }

  list(groups: readonly InstanceGroup[], eye: Vector, lens: Lens, hides?: Hider): Item[] {
    const { instances } = this;
    const pixelAngle = (2 * lens.projection.halfHeight) / lens.height;
    const items: Item[] = [];
    let objects: GPUBindGroup | undefined;
    const bind: Item['bind'] = (pass) =>
      pass.setBindGroup(1, (objects ??= this.bindObjects(instances)));
    instances.begin(countInstances(groups));
    for (const group of groups) {
      group.uses.forEach(({ glass }, index) => {
        if (!glass || !group.place(index, eye, placed) || hides?.(placed)) return;
        setVector(half, placed.groundRadius, placed.halfHeight, placed.groundRadius);
        const extent = extentOf(placed, half, lens);
        if (!extent || 2 * Math.max(half.x, half.y) < LEAST_PIXELS * pixelAngle * extent.nearMetres)
          return;
        const drawArguments = [BOX_CORNERS, 1, instances.count * VERTICES_EACH, 0];
        items.push({
          ...extent,
          source: (this.source ??= this.createSource()),
          drawArguments,
          bind,
        });
        instances.add(placed, glass);
      });
    }
    instances.upload();
    return items;
  }

  private createSource(): Source {
    const parts = { label: 'glass', code, layouts: [this.objectsLayout] };
    return createSource(this.bindings, parts, BOX_PRIMITIVE);
  }
}
