// Runs once before the tests, so that their processes inherit a GPU driver and start with no old data.
import { realpathSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { softwareGpuVariables } from '../../cli/gpu.ts';
import { findChromium } from './chromium.ts';
import { SCRATCH } from './command.ts';

export default function setUp() {
  rmSync(SCRATCH, { recursive: true, force: true });
  Object.assign(process.env, softwareGpuVariables([dirname(realpathSync(findChromium()))]));
}
