import { EXTMeshoptCompression, KHRDracoMeshCompression } from '@gltf-transform/extensions';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MAX_SOURCE_BYTES } from '../../../../shared/characters/model/limits.ts';
import { InputError } from '../../../../shared/errors.ts';
import {
  importBytes,
  importEdited,
  importRig,
  toGltf,
  type Json,
} from '../../../support/importing.ts';
import {
  createRig,
  createTexturePng,
  createTubeRig,
  floatsOf,
  toGlb,
  type TestRig,
} from '../../../support/rigs.ts';

const glb = await toGlb(createTubeRig());
const { model: expected } = await importBytes(glb);

async function expectRefusal(attempt: Promise<unknown>, cause: string) {
  await expect(attempt).rejects.toThrow(InputError);
  await expect(attempt).rejects.toThrow(cause);
}

function primitiveOf(json: Json) {
  return json.meshes[0].primitives[0];
}

function positionsOf(json: Json) {
  return json.accessors[primitiveOf(json).attributes.POSITION];
}

describe('a .gltf file gives the same character as a .glb', () => {
  const utf16 = (text: string) => Buffer.from(text, 'utf16le');
  it.each<[string, (text: string) => Uint8Array]>([
    ['a byte-order mark and CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['UTF-16', (text) => utf16(`\ufeff${text}`)],
    ['big-endian UTF-16 with no mark', (text) => utf16(text).swap16()],
  ])('with %s', async (_, save) => {
    const { text, files } = await toGltf(createTubeRig());
    expect((await importBytes(save(text), files)).model).toEqual(expected);
  });

  it('with data URIs, a node matrix and an extension that nobody knows', async () => {
    const { files } = await toGltf(createTubeRig());
    const { bytes } = await toGltf(createTubeRig(), (json) => {
      for (const file of [...json.buffers, ...json.images])
        file.uri = `data:application/octet-stream;base64,${Buffer.from(files[file.uri ?? '']).toString('base64')}`;
      const lower = json.nodes.findIndex(({ name }) => name === 'lower');
      json.nodes[lower] = {
        name: 'lower',
        matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 1, 0, 1],
      };
      json.extensionsUsed = ['ACME_sparkle'];
      json.extensions = { ACME_sparkle: { amount: 11 } };
    });
    expect((await importBytes(bytes)).model).toEqual(expected);
  });

  it.each([
    ['my%20r%C3%ADg.bin', 'my ríg.bin'],
    ['100%.bin', '100%.bin'],
    ['data\\rig.bin', 'data/rig.bin'],
    ['C:\\Users\\artist\\rig.bin', 'rig.bin'],
  ])('with its buffer at %s', async (uri, path) => {
    const { bytes, files } = await toGltf(createTubeRig(), (json) => (json.buffers[0].uri = uri));
    const { 'rig.bin': buffer, ...images } = files;
    expect((await importBytes(bytes, { ...images, [path]: buffer })).model).toEqual(expected);
  });
});

describe('a bad file is refused with its cause', () => {
  const patched = (at: number, value: number) => {
    const bytes = Buffer.from(glb);
    bytes.writeUInt32LE(value, at);
    return bytes;
  };
  it.each<[string, Uint8Array]>([
    ['it is empty', new Uint8Array()],
    ['it is not a glTF file', createTexturePng()],
    ['it has no asset.version', Buffer.from('{"hello": 1}')],
    ['it is not valid JSON', Buffer.from('{"asset": {"vers')],
    ['an FBX file', Buffer.from('Kaydara FBX Binary  \0')],
    ['cut off within its header', glb.slice(0, 9)],
    [`it is cut off: it has 3000 of its ${glb.length} bytes`, glb.slice(0, 3000)],
    ['it is glTF version 1', patched(4, 1)],
    ['a chunk runs past the end', patched(12, 4e9)],
    ['it has no JSON chunk', patched(16, 0)],
    ['larger than the limit of 64 MB', new Uint8Array(MAX_SOURCE_BYTES + 1)],
  ])('%s', (cause, bytes) => expectRefusal(importBytes(bytes), cause));

  it.each<[string, (json: Json) => unknown]>([
    ['it has no skin', ({ nodes }) => nodes.forEach((node) => delete node.skin)],
    ['buffer "lost one.bin" is missing', ({ buffers }) => (buffers[0].uri = 'lost%20one.bin')],
    ['not valid base64', ({ buffers }) => (buffers[0].uri = 'data:;base64,!!')],
    ['buffer "rig.bin" is cut off', ({ bufferViews }) => (bufferViews[0].byteLength = 4e9)],
    ['needs the extension ACME_sparkle', (json) => (json.extensionsRequired = ['ACME_sparkle'])],
    ['is its own ancestor', ({ nodes }) => nodes.push({ children: [nodes.length] })],
    ['two parents', ({ nodes }) => nodes.push({ children: nodes[0].children })],
    [
      'skins.0.joints.1: refers to one of the nodes that is not there',
      ({ skins }) => (skins[0].joints[1] = 99),
    ],
    ['2 inverse bind matrices for 3 joints', ({ skins }) => skins[0].joints.push(0)],
    ['joint out of range: joint 1 of 1', ({ skins }) => skins[0].joints.pop()],
    ['nodes.0.scale.1', ({ nodes }) => (nodes[0].scale = [1, NaN, 1])],
    [
      '2000000000 vertices, more than the limit of 250000',
      (json) => (positionsOf(json).count = 2e9),
    ],
    [
      'triangles, more than the limit',
      (json) => (json.accessors[primitiveOf(json).indices ?? 0].count = 3e9),
    ],
    ['does not fit in its buffer view', (json) => (positionsOf(json).count = 5000)],
    ['index out of range', (json) => (positionsOf(json).count = 20)],
    ['POSITION cannot be VEC2', (json) => (positionsOf(json).type = 'VEC2')],
    [
      'weights for only 5',
      (json) => (json.accessors[primitiveOf(json).attributes.WEIGHTS_0].count = 5),
    ],
    ['its mesh has no size', (json) => delete positionsOf(json).bufferView],
    [
      'it unpacks to more than',
      (json) => (json.accessors[json.animations[0].samplers[0].input].count = 1e9),
    ],
    [
      '1 values for 2 key times',
      (json) => (json.accessors[json.animations[0].samplers[0].output].count = 1),
    ],
    ['channels.0.sampler', ({ animations }) => (animations[0].channels[0].sampler = 7)],
    [
      '200 clips',
      (json) => (json.animations = Array.from({ length: 200 }, () => json.animations[0])),
    ],
  ])('%s', (cause, edit) => expectRefusal(importEdited(createTubeRig(), edit), cause));

  const samplerOf = ({ document }: TestRig) =>
    document.getRoot().listAnimations()[0].listSamplers()[0];
  it.each<[string, (rig: TestRig) => unknown]>([
    [
      'positions include a value that is not a finite',
      (rig) => rig.primitive.getAttribute('POSITION')?.setElement(3, [0, NaN, 0]),
    ],
    [
      'weights include a value',
      (rig) => rig.primitive.getAttribute('WEIGHTS_0')?.setElement(3, [NaN, 0, 0, 0]),
    ],
    ['the joint "lower" is flat', (rig) => floatsOf(rig.skin.getInverseBindMatrices()).fill(0, 16)],
    [
      'keys in the clip "move" include',
      (rig) => floatsOf(samplerOf(rig).getOutput()).fill(Infinity),
    ],
    ['key times that go backward', (rig) => floatsOf(samplerOf(rig).getInput()).reverse()],
    [
      'is 60000×2 pixels, more than the limit of 8192',
      ({ document }) => {
        const png = createTexturePng().slice();
        new DataView(png.buffer).setUint32(16, 60000);
        document.getRoot().listTextures()[0].setImage(png);
      },
    ],
    [
      '71 different materials',
      ({ document, mesh, primitive }) => {
        for (let i = 0; i < 70; i++)
          mesh.addPrimitive(
            primitive.clone().setMaterial(document.createMaterial().setAlpha(i / 70)),
          );
      },
    ],
  ])('%s', async (cause, spoil) => {
    const rig = createTubeRig();
    spoil(rig);
    await expectRefusal(importRig(rig), cause);
  });

  it('too many joints', async () => {
    const bones = Array.from({ length: 520 }, (_, i) => ({
      name: `${i}`,
      start: [i, 0, 0],
      end: [i, 1, 0],
    }));
    await expectRefusal(importRig(createRig(bones)), '521 joints, more than the limit of 512');
  });

  it.each([
    ['Draco-compressed mesh is damaged', KHRDracoMeshCompression],
    ['meshopt-compressed data is damaged', EXTMeshoptCompression],
  ])('%s', async (cause, extension) => {
    const rig = createTubeRig();
    rig.document
      .createExtension<KHRDracoMeshCompression | EXTMeshoptCompression>(extension)
      .setRequired(true);
    const { bytes, files } = await toGltf(rig);
    files['rig.bin'].fill(0);
    await expectRefusal(importBytes(bytes, files), cause);
  });

  it('or else imported, whichever of its bytes are damaged', async () => {
    const damage = fc.array(
      fc.tuple(fc.nat(glb.length - 1), fc.constantFrom(0, 48, 49, 57, 127, 255)),
      { minLength: 1, maxLength: 4 },
    );
    const property = fc.asyncProperty(damage, async (changes) => {
      const bytes = glb.slice();
      for (const [at, value] of changes) bytes[at] = value;
      await importBytes(bytes).catch((error: unknown) => expect(error).toBeInstanceOf(InputError));
    });
    await fc.assert(property, { numRuns: 100, seed: 1 });
  });
});
