import { describe, expect, it } from 'vitest';
import { importBytes, importEdited, importRig, toGltf } from '../../../support/importing.ts';
import { createTexturePng, createTubeRig, store } from '../../../support/rigs.ts';

/** One transparent pixel. */
const WEBP_URI = 'data:image/webp;base64,UklGRhoAAABXRUJQVlA4TA0AAAAvAAAAEAcQERGIiP4HAA==';

describe('an imported material', () => {
  it('keeps its colour, texture, wrapping, cut-out and sides', async () => {
    const rig = createTubeRig();
    const material = rig.primitive.getMaterial()?.setBaseColorFactor([0.5, 0.25, 1, 1]);
    material?.setAlphaMode('MASK').setAlphaCutoff(0.25).setDoubleSided(true);
    material?.getBaseColorTextureInfo()?.setWrapS(33071).setWrapT(33648);
    const { materials, textures } = (await importRig(rig)).model;
    const wrap = ['clamp-to-edge', 'mirror-repeat'];
    expect(materials).toEqual([
      { colour: [0.5, 0.25, 1, 1], texture: 0, wrap, cutoff: 0.25, isTwoSided: true },
    ]);
    expect(textures).toEqual([{ type: 'image/png', bytes: createTexturePng() }]);
  });

  it('is cut out where it was blended, unless nothing would be left', async () => {
    const cutoffAt = async (alpha: number) => {
      const rig = createTubeRig();
      rig.primitive.getMaterial()?.setAlphaMode('BLEND').setAlpha(alpha);
      return (await importRig(rig)).model.materials[0].cutoff;
    };
    expect([await cutoffAt(1), await cutoffAt(0.3)]).toEqual([0.5, 0]);
  });

  it('has its triangles together, and is merged with others that look the same', async () => {
    const rig = createTubeRig();
    const { mesh, primitive } = rig;
    mesh.addPrimitive(primitive.clone().setMaterial(null));
    mesh.addPrimitive(primitive.clone().setMaterial(primitive.getMaterial()?.clone() ?? null));
    const { levels, materials } = (await importRig(rig)).model;
    expect(materials.map(({ texture }) => texture)).toEqual([0, undefined]);
    expect(levels[0].counts).toEqual([1440, 720]);
    expect([0, 720, 1440].map((at) => levels[0].indices[at])).toEqual([0, 280, 140]);
  });

  it('has its set of coordinates and its transform baked into the mesh', async () => {
    const rig = createTubeRig();
    rig.primitive.setAttribute(
      'TEXCOORD_1',
      store(
        rig.document,
        'VEC2',
        new Float32Array(280).map((_, i) => 1 + (i % 2)),
      ),
    );
    const { model } = await importEdited(rig, ({ materials: [{ pbrMetallicRoughness }] }) => {
      const transform = { offset: [10, 20], rotation: Math.PI / 2, scale: [2, 3] };
      Object.assign(pbrMetallicRoughness?.baseColorTexture ?? {}, {
        texCoord: 1,
        extensions: { KHR_texture_transform: transform },
      });
    });
    expect([...model.mesh.uvs.subarray(0, 2)]).toEqual([16, 18]);
  });

  it('takes the diffuse of specular-glossiness, and a WebP image', async () => {
    const { model } = await importEdited(createTubeRig(), (json) => {
      const diffuse = { diffuseFactor: [1, 0, 0, 1], diffuseTexture: { index: 0 } };
      json.materials = [{ extensions: { KHR_materials_pbrSpecularGlossiness: diffuse } }];
      json.textures = [{ extensions: { EXT_texture_webp: { source: 0 } } }];
      json.images = [{ uri: WEBP_URI }];
      json.extensionsRequired = ['EXT_texture_webp', 'KHR_materials_pbrSpecularGlossiness'];
    });
    expect(model.materials[0]).toMatchObject({ colour: [1, 0, 0, 1], texture: 0 });
    expect(model.textures[0].type).toBe('image/webp');
  });

  it('has vertex colours in sRGB, with no tint', async () => {
    const rig = createTubeRig();
    rig.primitive.setAttribute(
      'COLOR_0',
      store(
        rig.document,
        'VEC3',
        new Float32Array(420).map((_, i) => (i % 3) / 2),
      ),
    );
    expect([...(await importRig(rig)).model.mesh.colours.subarray(4, 8)]).toEqual([0, 188, 255, 0]);
  });

  it.each([
    ['is missing', {}],
    ['is not a readable PNG, JPEG or WebP', { 'skin.png': createTexturePng().slice(0, 14) }],
  ])('is plain, with a warning, if its image %s', async (cause, image) => {
    const { bytes, files } = await toGltf(
      createTubeRig(),
      (json) => (json.images[0].uri = 'skin.png'),
    );
    const { model, warnings } = await importBytes(bytes, { ...files, ...image });
    expect(model.textures).toEqual([]);
    expect(warnings).toEqual([`the image "skin.png" ${cause}, so a plain colour is used`]);
  });
});
