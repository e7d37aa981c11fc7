// The land's vertices, as shaders/terrain/ground.wesl reads them.
import {
  NORMAL_OFFSET,
  PARENT_NORMAL_OFFSET,
  PARENT_POSITION_OFFSET,
  POSITION_OFFSET,
  VERTEX_BYTES,
} from '../../../shared/terrain/mesh/vertex-format.ts';

export const VERTEX_LAYOUT: GPUVertexBufferLayout = {
  arrayStride: VERTEX_BYTES,
  attributes: [
    { shaderLocation: 0, offset: POSITION_OFFSET, format: 'uint16x4' },
    { shaderLocation: 1, offset: PARENT_POSITION_OFFSET, format: 'uint16x4' },
    { shaderLocation: 2, offset: NORMAL_OFFSET, format: 'snorm8x4' },
    { shaderLocation: 3, offset: PARENT_NORMAL_OFFSET, format: 'snorm8x4' },
  ],
};
