// What every pass is given of the bind groups that it does not make itself.
import type { FragmentBindings } from './fragments/bindings.ts';

export interface SharedBindings {
  /** Bind group 0 is one kind when lit, and another in shadow maps. */
  readonly frameLayout: GPUBindGroupLayout;
  readonly shadowLayout: GPUBindGroupLayout;
  readonly shadowGroup: GPUBindGroup;
  readonly fragments: FragmentBindings;
}
