// Which components a replay holds, and how finely. Each file carries its own layout and is read by name,
// so it still plays after components have come, gone or changed.
import { z } from 'zod';
import { createComponents } from '../simulation/components.ts';

/** A set of components is one bit for each, in a 32-bit number. */
const MAX_COMPONENTS = 31;

const nameSchema = z.string().max(40);
const fieldSchema = z.object({
  name: nameSchema,
  /** The state track rounds to one part in this many. */
  steps: z.int().min(1),
  /** Whether it is expected to keep changing at the same rate, and not to stay as it is. */
  glides: z.boolean(),
  /** For one that goes round, the steps in a turn. It only helps to predict it. */
  period: z.int().min(1).optional(),
});

export const layoutSchema = z
  .array(z.object({ name: nameSchema, fields: z.array(fieldSchema).max(64) }))
  .max(MAX_COMPONENTS);
export type LayoutDocument = z.infer<typeof layoutSchema>;

type Precision = Omit<z.infer<typeof fieldSchema>, 'name'>;

const gliding = (steps: number): Precision => ({ steps, glides: true });
const steady = (steps: number): Precision => ({ steps, glides: false });
const turning = (steps: number, turn: number): Precision => ({
  ...gliding(steps),
  period: steps * turn,
});
const USUAL = steady(16);

/** By component, or by one of its fields. All that is drawn is at least as fine as on the wire. */
const PRECISIONS: Record<string, Precision | undefined> = {
  Position: gliding(128),
  Velocity: steady(8),
  Spin: steady(2),
  'Look.yaw': turning(4, 360),
  'Look.pitch': gliding(4),
  Rotation: gliding(8192),
  Gait: steady(1),
  'Animation.phase': turning(256, 1),
  'Animation.gesturePhase': gliding(256),
  'Creature.phase': turning(256, 1),
  'Creature.turning': steady(2),
  'Loose.freeTicks': gliding(1),
  'Loose.stillTicks': gliding(1),
  'Mind.ticksLeft': gliding(1),
  'Mind.loyalTicks': gliding(1),
  'Mind.detourTicks': gliding(1),
  'Mind.stuckTicks': steady(1),
  'Mind.swerve': steady(1),
  'Mind.effort': steady(1),
};

export interface Field extends z.infer<typeof fieldSchema> {
  readonly component: string;
  /** Its component's. */
  readonly bit: number;
  /** Its place in a row of an `EntityTable`. */
  readonly column: number;
}

export class Layout {
  readonly fields: readonly Field[];
  private readonly byMask = new Map<number, Field[]>();

  constructor(readonly document: LayoutDocument) {
    this.fields = document
      .flatMap(({ name: component, fields }, i) =>
        fields.map((field) => ({ ...field, component, bit: 1 << i })),
      )
      .map((field, column) => ({ ...field, column }));
  }

  /** 0 if there is no such component. */
  bitOf(component: string): number {
    return this.fields.find((field) => field.component === component)?.bit ?? 0;
  }

  find(component: string, name: string): Field | undefined {
    return this.fields.find((field) => field.component === component && field.name === name);
  }

  fieldsOf(mask: number): readonly Field[] {
    let fields = this.byMask.get(mask);
    if (!fields) this.byMask.set(mask, (fields = this.fields.filter(({ bit }) => bit & mask)));
    return fields;
  }
}

let current: Layout | undefined;

/** That of this version's simulation. */
export function currentLayout(): Layout {
  return (current ??= new Layout(
    Object.entries(createComponents()).map(([component, fields]: [string, object]) => ({
      name: component,
      fields: Object.keys(fields).map((name) => ({
        name,
        ...(PRECISIONS[`${component}.${name}`] ?? PRECISIONS[component] ?? USUAL),
      })),
    })),
  ));
}
