// What the generator panel calls each kind and parameter, and where it puts it. Ranges come from the schema.
import type { Generator, Tree } from '../../../shared/voxels/generators/generator.ts';
import type { ParameterName } from '../../../shared/voxels/generators/parameters.ts';

export const KIND_NAMES: Record<Generator['kind'], string> = {
  tree: 'Tree',
  rock: 'Rock',
  crystal: 'Crystal',
  ruin: 'Ruin',
  lamp: 'Lamp',
};

export const GROUPS = [
  'Form',
  'Trunk',
  'Crown',
  'Weathering',
  'Light',
  'Colours',
  'Family',
  'Voxels',
] as const;

type Caption = readonly [group: (typeof GROUPS)[number], label: string, tip: string];

/** In the order shown within each group. */
export const CAPTIONS: Record<ParameterName, Caption> = {
  habit: [
    'Form',
    'Habit',
    'Clumps on forking limbs, tiers of boughs, fronds, ribbed arms, or a cap',
  ],
  shape: ['Form', 'Shape', 'What it is'],
  heightMetres: ['Form', 'Height, m', 'Variants differ a little from this'],
  widthMetres: ['Form', 'Width, m', 'Variants differ a little from this'],
  stones: ['Form', 'Stones', 'A boulder and those that lean on it, or a stack’s layers'],
  roundness: ['Form', 'Roundness', 'From a few sharp facets to many worn ones'],
  prisms: ['Form', 'Prisms', 'How many grow from the rock'],
  sides: ['Form', 'Sides', 'Of each prism'],
  stoutness: ['Form', 'Stoutness', 'A prism’s width over its length'],
  spreadDegrees: ['Form', 'Spread, °', 'How far the outer prisms lean'],
  thicknessMetres: ['Form', 'Thickness, m', 'Of walls and pillars'],
  courseMetres: ['Form', 'Course, m', 'The height of a block'],

  bark: ['Trunk', 'Bark', 'The pattern of its marks'],
  trunkMetres: ['Trunk', 'Thickness, m', 'The trunk’s width above the roots'],
  lean: ['Trunk', 'Lean', 'How far the top is to one side'],
  crookedness: ['Trunk', 'Crookedness', 'How much limbs bend'],
  leader: ['Trunk', 'Leader', 'How far the trunk goes on up through the crown'],

  clearance: ['Crown', 'Clearance', 'The share of the height that is below the crown'],
  taper: ['Crown', 'Taper', 'How much the crown narrows upward'],
  boughs: ['Crown', 'Boughs', 'How many branch tips, boughs or fronds'],
  foliage: ['Crown', 'Foliage', 'The size of their leafy parts. At 0 the tree is bare'],
  droop: ['Crown', 'Droop', 'From flat and stiff to hanging'],
  raggedness: ['Crown', 'Raggedness', 'How uneven the leaves’ outline is'],
  fruit: ['Crown', 'Fruit', 'How many flowers, cones or nuts'],

  decay: ['Weathering', 'Decay', 'How much has fallen, and how much rubble lies about'],
  moss: ['Weathering', 'Moss', 'It grows on what faces the sky'],
  ivy: ['Weathering', 'Ivy', 'How many vines climb it. They take the moss’s colours'],

  clarity: ['Light', 'Clarity', 'Of the glass'],
  glow: ['Light', 'Glow', 'How brightly it shines, and lights what is around it'],

  leafShadeColour: ['Colours', 'Leaf shade', 'The underside of the leaves'],
  leafColour: ['Colours', 'Leaf', 'Most of the leaves'],
  leafLightColour: ['Colours', 'Leaf light', 'The top of the leaves'],
  barkColour: ['Colours', 'Bark', 'Most of the trunk and limbs'],
  barkMarkColour: ['Colours', 'Bark marks', 'Furrows, flecks or rings'],
  heartwoodColour: ['Colours', 'Heartwood', 'What carving exposes'],
  fruitColour: ['Colours', 'Fruit', 'Flowers, cones or nuts'],
  rootColour: ['Colours', 'Root', 'The foot of each prism'],
  tipColour: ['Colours', 'Tip', 'The top of each prism'],
  glowColour: ['Colours', 'Glow', 'What shines, and the light that it sheds'],
  frameColour: ['Colours', 'Frame', 'The post, the bars and the roof'],
  stoneShadeColour: ['Colours', 'Stone shade', 'The darkest stone'],
  stoneLightColour: ['Colours', 'Stone light', 'The palest stone'],
  insideColour: ['Colours', 'Inside', 'What carving exposes'],
  mossShadeColour: ['Colours', 'Moss shade', 'The darkest moss'],
  mossLightColour: ['Colours', 'Moss light', 'The palest moss'],

  variants: ['Family', 'Variants', 'How many different objects are grown'],
  seed: ['Family', 'Seed', 'Picks another family from the same settings'],

  voxelMetres: ['Voxels', 'Voxel, m', 'The side of a voxel. A large object gets larger ones'],
  footingMetres: ['Voxels', 'Footing, m', 'How far roots or foundations go below the ground'],
};

const IGNORED_BY_HABIT: Record<Tree['habit'], readonly ParameterName[]> = {
  broadleaf: [],
  conifer: ['leader', 'taper'],
  palm: ['leader', 'taper', 'clearance'],
  cactus: [
    'leader',
    'taper',
    'crookedness',
    'foliage',
    'droop',
    'raggedness',
    'bark',
    'barkColour',
    'barkMarkColour',
    'heartwoodColour',
  ],
  mushroom: ['leader', 'taper', 'clearance', 'boughs'],
};

/** Some of a tree's parameters do nothing to some habits. */
export function hasEffect(name: ParameterName, generator: Generator): boolean {
  return generator.kind !== 'tree' || !IGNORED_BY_HABIT[generator.habit].includes(name);
}
