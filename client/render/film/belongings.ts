// Keeps track of the buffers and textures that a renderer makes, so that it can be put away while its device lives on.

export class Belongings {
  /** Stands in for the real one. What is made through it is tracked. */
  readonly device: GPUDevice;
  private readonly living = new Set<GPUBuffer | GPUTexture>();

  constructor(device: GPUDevice) {
    const makers: Pick<GPUDevice, 'createBuffer' | 'createTexture'> = {
      createBuffer: (descriptor) => this.track(device.createBuffer(descriptor)),
      createTexture: (descriptor) => this.track(device.createTexture(descriptor)),
    };
    this.device = new Proxy(device, {
      get(_, name): unknown {
        const member: unknown = Reflect.get(Object.hasOwn(makers, name) ? makers : device, name);
        // A device's methods refuse any other `this`.
        return typeof member === 'function' ? member.bind(device) : member;
      },
    });
  }

  destroy(): void {
    for (const made of this.living) made.destroy();
  }

  private track<Made extends GPUBuffer | GPUTexture>(made: Made): Made {
    const destroy = made.destroy.bind(made);
    made.destroy = (): undefined => {
      this.living.delete(made);
      destroy();
    };
    this.living.add(made);
    return made;
  }
}
