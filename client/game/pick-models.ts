// Tells, among files that are dropped together, the models from what comes with them.

const MODEL = /\.(glb|gltf|vrm|character|object|vox|ply|obj|stl|nrrd|nhdr)$/i;
const SCAN_HEADER = /\.(nrrd|nhdr)$/i;
const RAW_SCAN = /\.raw$/i;

export function pickModels(files: readonly File[]): File[] {
  // Beside a header, a raw file holds that scan's samples.
  const hasHeader = files.some(({ name }) => SCAN_HEADER.test(name));
  return files.filter(({ name }) => MODEL.test(name) || (RAW_SCAN.test(name) && !hasHeader));
}
