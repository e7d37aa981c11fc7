// Packs the hour's light and the lamps, for shaders/common/daylight.wesl and shaders/common/lamps.wesl.
import { MORNING_HOUR } from '../../shared/light/day.ts';
import { DAYLIGHT_COLOURS, daylightAt, type Daylight } from '../../shared/light/daylight.ts';
import { MOST_LAMPS, type Lamp } from '../../shared/light/lamps.ts';
import { POLE } from '../../shared/light/sun-path.ts';
import { createUniformBuffer, packRow } from './gpu.ts';

const LANES = 4;
const LAMP_FLOATS = 7;
const DIRECTIONS_AT = DAYLIGHT_COLOURS.length * 4;
const USED_FOURS_AT = MOST_LAMPS.high * LAMP_FLOATS;

export class LightUniforms {
  /** As last written. */
  daylight: Daylight = daylightAt(MORNING_HOUR);
  hasLamps = false;
  readonly daylightBuffer: GPUBuffer;
  readonly lampBuffer: GPUBuffer;
  private hour: number | undefined;
  private readonly daylightData = new Float32Array(DIRECTIONS_AT + 3 * 4);
  private readonly lampData = new Float32Array(USED_FOURS_AT + 4);
  private readonly lampWords = new Uint32Array(this.lampData.buffer);

  constructor(private readonly device: GPUDevice) {
    this.daylightBuffer = createUniformBuffer(device, 'daylight', this.daylightData.byteLength);
    this.lampBuffer = createUniformBuffer(device, 'lamps', this.lampData.byteLength);
  }

  writeHour(hour: number): void {
    if (hour === this.hour) return;
    this.hour = hour;
    const daylight = (this.daylight = daylightAt(hour));
    const data = this.daylightData;
    DAYLIGHT_COLOURS.forEach((name, row) => data.set(daylight[name], row * 4));
    packRow(data, DIRECTIONS_AT, daylight.toSun, daylight.dusk);
    packRow(data, DIRECTIONS_AT + 4, daylight.toMoon, daylight.night);
    packRow(data, DIRECTIONS_AT + 8, POLE, 0);
    this.device.queue.writeBuffer(this.daylightBuffer, 0, data);
  }

  writeLamps(lamps: readonly Lamp[]): void {
    if (lamps.length === 0 && !this.hasLamps) return;
    this.hasLamps = lamps.length > 0;
    const data = this.lampData.fill(0);
    lamps.forEach(({ position: { x, y, z }, reachMetres, colour }, index) => {
      const first = Math.floor(index / LANES) * LANES * LAMP_FLOATS + (index % LANES);
      // The faintest glow has next to no reach, whose inverse a float could not hold.
      [x, y, z, 1 / Math.max(reachMetres ** 2, 0.01), ...colour].forEach(
        (value, field) => (data[first + field * LANES] = value),
      );
    });
    this.lampWords[USED_FOURS_AT] = Math.ceil(lamps.length / LANES);
    this.device.queue.writeBuffer(this.lampBuffer, 0, data);
  }
}
