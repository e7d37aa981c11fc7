// Counts the draw calls that are made on a device, and times each of its passes by timestamp queries.
import { readBuffer } from '../../client/render/read-back.ts';

const MAX_PASSES = 2048;
const DRAWS = ['draw', 'drawIndexed', 'drawIndirect', 'drawIndexedIndirect'] as const;

function countDraws(encoder: GPURenderPassEncoder | GPURenderBundleEncoder, onDraw: () => void) {
  for (const name of DRAWS) {
    const draw = encoder[name].bind(encoder) as (...values: unknown[]) => undefined;
    encoder[name] = (...values: unknown[]) => {
      onDraw();
      draw(...values);
    };
  }
}

/** It replaces methods of the device, which should be the benchmark's own. */
export class PassMeter {
  private drawCalls = 0;
  private labels: string[] = [];
  private readonly queries: GPUQuerySet | undefined;
  private readonly drawsInBundles = new WeakMap<GPURenderBundle, number>();

  /** `nameOf` is given the labels of a pass and of its encoder. */
  constructor(
    private readonly device: GPUDevice,
    private readonly nameOf: (pass: string, encoder: string) => string,
  ) {
    if (device.features.has('timestamp-query'))
      this.queries = device.createQuerySet({ type: 'timestamp', count: 2 * MAX_PASSES });
    const createEncoder = device.createCommandEncoder.bind(device);
    const createBundler = device.createRenderBundleEncoder.bind(device);
    device.createCommandEncoder = (descriptor) => this.watchEncoder(createEncoder(descriptor));
    device.createRenderBundleEncoder = (descriptor) => this.watchBundler(createBundler(descriptor));
  }

  /** All since the last call. Passes with one name are summed, and without a clock there are none. */
  async take() {
    const { device, queries, labels, drawCalls } = this;
    const msByPass = new Map<string, number>();
    this.labels = [];
    this.drawCalls = 0;
    if (!queries || labels.length === 0) return { drawCalls, msByPass };
    const usage = GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC;
    const buffer = device.createBuffer({ size: labels.length * 16, usage });
    const encoder = device.createCommandEncoder();
    encoder.resolveQuerySet(queries, 0, labels.length * 2, buffer, 0);
    device.queue.submit([encoder.finish()]);
    const stamps = new BigUint64Array(await readBuffer(device, buffer));
    buffer.destroy();
    labels.forEach((label, pass) => {
      const ms = Number(stamps[2 * pass + 1] - stamps[2 * pass]) / 1e6;
      msByPass.set(label, (msByPass.get(label) ?? 0) + ms);
    });
    return { drawCalls, msByPass };
  }

  /** One that has a clock of its own keeps it. */
  private timed<Pass extends GPUComputePassDescriptor>(pass: Pass, encoder: GPUCommandEncoder) {
    if (!this.queries || pass.timestampWrites) return pass;
    const first = 2 * (this.labels.push(this.nameOf(pass.label ?? '', encoder.label)) - 1);
    const timestampWrites = {
      querySet: this.queries,
      beginningOfPassWriteIndex: first,
      endOfPassWriteIndex: first + 1,
    };
    return { ...pass, timestampWrites };
  }

  private watchEncoder(encoder: GPUCommandEncoder) {
    const beginCompute = encoder.beginComputePass.bind(encoder);
    const beginRender = encoder.beginRenderPass.bind(encoder);
    encoder.beginComputePass = (descriptor = {}) => beginCompute(this.timed(descriptor, encoder));
    encoder.beginRenderPass = (descriptor) => {
      const pass = beginRender(this.timed(descriptor, encoder));
      const execute = pass.executeBundles.bind(pass);
      countDraws(pass, () => this.drawCalls++);
      pass.executeBundles = (bundles) => {
        for (const bundle of bundles) this.drawCalls += this.drawsInBundles.get(bundle) ?? 0;
        execute(bundles);
      };
      return pass;
    };
    return encoder;
  }

  private watchBundler(bundler: GPURenderBundleEncoder) {
    const finish = bundler.finish.bind(bundler);
    let draws = 0;
    countDraws(bundler, () => draws++);
    bundler.finish = (descriptor) => {
      const bundle = finish(descriptor);
      this.drawsInBundles.set(bundle, draws);
      return bundle;
    };
    return bundler;
  }
}
