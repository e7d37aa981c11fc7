// Loads the WebAssembly kernels. Their parameters are documented in ../kernels.
import { KERNELS_BASE64 } from './kernels.generated.ts';

/** Every kernel takes only numbers: pointers, counts and settings. */
type Kernel<Result = void> = (...parameters: number[]) => Result;

interface KernelExports {
  memory: WebAssembly.Memory;
  allocate: Kernel<number>;
  combine: Kernel;
  curve: Kernel;
  fill: Kernel;
  fillHeights: Kernel;
  measure: Kernel;
  squareRoot: Kernel;
  setLattice: Kernel;
  flatNoise: Kernel;
  volumeNoise: Kernel;
  addSolid: Kernel;
  solidDistance: Kernel<number>;
  applyTerm: Kernel;
  calculate: Kernel<number>;
  applyBrush: Kernel;
  subdivide: Kernel;
  describeSurface: Kernel;
  meshBlock: Kernel;
}

let compiled: WebAssembly.Module | undefined;

/** One instance of the kernels, with a memory of its own. */
export class Kernels {
  readonly run: KernelExports;
  /** Views of the whole memory. Allocating replaces them, so never keep one. */
  bytes = new Uint8Array();
  integers = new Int32Array();
  floats = new Float32Array();
  doubles = new Float64Array();

  constructor() {
    compiled ??= new WebAssembly.Module(
      Uint8Array.from(atob(KERNELS_BASE64), (letter) => letter.charCodeAt(0)),
    );
    this.run = new WebAssembly.Instance(compiled).exports as unknown as KernelExports;
  }

  allocate(byteCount: number): number {
    const pointer = this.run.allocate(byteCount);
    const { buffer } = this.run.memory;
    if (buffer !== this.bytes.buffer) {
      this.bytes = new Uint8Array(buffer);
      this.integers = new Int32Array(buffer);
      this.floats = new Float32Array(buffer);
      this.doubles = new Float64Array(buffer);
    }
    return pointer;
  }

  copyIn(values: Float32Array): number {
    const pointer = this.allocate(values.byteLength);
    this.floats.set(values, pointer / 4);
    return pointer;
  }

  floatsAt(pointer: number, count: number): Float32Array {
    return this.floats.subarray(pointer / 4, pointer / 4 + count);
  }
}
