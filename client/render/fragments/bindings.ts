// The bind group layouts that every capture on a device shares. Group 3 is the fragments', and 0 the frame's.
import { WRITE_ENTRY, createBindGroup, createBindGroupLayout, createVariants } from '../gpu.ts';

export type Constants = Readonly<Record<string, number>>;

export class FragmentBindings {
  /** For a source, whose last entry is the depth of solid things. */
  readonly capturing: GPUBindGroupLayout;
  /** For a compute step, whose last entry is the items, and for a resolve, whose last entry is its walks. */
  readonly working: GPUBindGroupLayout;
  private readonly empty: GPUBindGroupLayout;
  private readonly nothing: GPUBindGroup;

  constructor(
    readonly device: GPUDevice,
    private readonly frameLayout: GPUBindGroupLayout,
  ) {
    const { FRAGMENT, COMPUTE } = GPUShaderStage;
    const shared = [{ buffer: {} }, WRITE_ENTRY, WRITE_ENTRY, WRITE_ENTRY];
    this.capturing = createBindGroupLayout(
      device,
      'capturing',
      [...shared, { texture: { sampleType: 'depth' } }],
      FRAGMENT,
    );
    this.working = createBindGroupLayout(
      device,
      'fragments',
      [...shared, WRITE_ENTRY],
      FRAGMENT | COMPUTE,
    );
    this.empty = createBindGroupLayout(device, 'nothing', []);
    this.nothing = createBindGroup(device, 'nothing', this.empty, []);
  }

  /** `own` is for groups 1 and 2, as far as a shader uses them. */
  layoutsWith(own: readonly GPUBindGroupLayout[], last: GPUBindGroupLayout): GPUBindGroupLayout[] {
    return [this.frameLayout, own.at(0) ?? this.empty, own.at(1) ?? this.empty, last];
  }

  /** Groups 1 and 2 are left empty, for a shader to replace with its own. */
  bind(pass: GPUBindingCommandsMixin, frame: GPUBindGroup, last: GPUBindGroup): void {
    [frame, this.nothing, this.nothing, last].forEach((group, index) =>
      pass.setBindGroup(index, group),
    );
  }
}

const declarations = new Map<string, string[]>();

/** WebGPU refuses a value for a constant that the shader does not have. */
export function declaredIn(code: string, constants: Constants): Constants {
  const names =
    declarations.get(code) ??
    Array.from(code.matchAll(/\boverride (\w+)\s*:/g), (match) => match[1]);
  declarations.set(code, names);
  return Object.fromEntries(
    names.filter((name) => name in constants).map((name) => [name, constants[name]]),
  );
}

/** Makes a variant for each set of values of the constants that `code` declares. The rest are ignored. */
export function createOverridden<Variant>(
  code: string,
  create: (constants: Constants) => Variant,
): (constants: Constants) => Variant {
  const variantFor = createVariants((json: string) => create(JSON.parse(json) as Constants));
  return (constants) => variantFor(JSON.stringify(declaredIn(code, constants)));
}
