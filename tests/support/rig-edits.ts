// Changes to test rigs that make them more like real exports.
import { mat4 } from 'wgpu-matrix';
import { transformPoints } from '../../shared/maths/points.ts';
import { floatsOf, store, turn, type TestRig } from './rigs.ts';

export function valuesOf({ primitive }: TestRig, name: string) {
  return floatsOf(primitive.getAttribute(name));
}

export function changeBinds(
  rig: TestRig,
  change: (inverseBind: Float32Array, joint: number) => unknown,
) {
  const values = floatsOf(rig.skin.getInverseBindMatrices()).slice();
  for (let at = 0; at < values.length; at += 16) change(values.subarray(at, at + 16), at / 16);
  return store(rig.document, 'MAT4', values);
}

export function addBody(rig: TestRig, skin = rig.skin, mesh = rig.mesh) {
  rig.scene.addChild(rig.document.createNode('more').setMesh(mesh).setSkin(skin));
}

export function addProp({ document, joints }: TestRig) {
  const positions = store(document, 'VEC3', [0, 0, 0, 0.3, 0, 0, 0, 0.3, 0.1]);
  const mesh = document
    .createMesh()
    .addPrimitive(document.createPrimitive().setAttribute('POSITION', positions));
  const prop = document.createNode('prop').setMesh(mesh).setTranslation([0.1, 0.2, 0]);
  joints.leftHand.addChild(
    document
      .createNode('socket')
      .setRotation(turn([1, 2, 3], 50))
      .addChild(prop),
  );
  return prop;
}

export function dropIndices(rig: TestRig) {
  const indices = Array.from(rig.primitive.getIndices()?.getArray() as Uint32Array);
  for (const accessor of rig.primitive.setIndices(null).listAttributes()) {
    const values = indices.flatMap((index) => accessor.getElement(index, [] as number[]));
    accessor.setArray(
      accessor.getComponentSize() === 2 ? Uint16Array.from(values) : Float32Array.from(values),
    );
  }
}

export function addBodyInCentimetres(rig: TestRig) {
  const primitive = rig.primitive.clone();
  const positions = transformPoints(valuesOf(rig, 'POSITION').slice(), mat4.uniformScaling(100));
  primitive.setAttribute('POSITION', store(rig.document, 'VEC3', positions));
  const binds = changeBinds(rig, (bind) => mat4.uniformScale(bind, 0.01, bind));
  addBody(
    rig,
    rig.skin.clone().setInverseBindMatrices(binds),
    rig.document.createMesh().addPrimitive(primitive),
  );
}
