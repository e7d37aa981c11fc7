// The import rules: what each folder may depend on. See docs/architecture.md.

const MAY_IMPORT = {
  shared: [],
  systems: ['shared'],
  assets: ['shared'],
  client: ['shared', 'systems', 'shaders', 'assets'],
  server: ['shared', 'systems', 'assets'],
  cli: ['shared', 'systems', 'shaders', 'client', 'server', 'assets'],
};

/** Code that only decides how things look. It may use any of Math, so the simulation may not reach it. */
export const APPEARANCE_ONLY = [
  'shared/animation',
  'shared/bake',
  'shared/characters/import',
  'shared/characters/model',
  'shared/characters/posing',
  'shared/characters/skinning',
  'shared/characters/styles',
  'shared/creatures/body',
  'shared/creatures/coat',
  'shared/creatures/posing',
  'shared/creatures/skin',
  'shared/figures/modelling',
  'shared/film',
  'shared/gltf',
  'shared/solids',
  'shared/view',
  'shared/voxels/import',
];

const folderRules = Object.entries(MAY_IMPORT).map(([folder, allowed]) => ({
  name: `${folder}-imports`,
  severity: 'error',
  from: { path: `^${folder}/` },
  to: {
    dependencyTypes: ['local'],
    pathNot: `^(${[folder, ...allowed].join('|')})/|^package\\.json$`,
  },
}));

export default {
  forbidden: [
    ...folderRules,
    {
      name: 'no-appearance-in-the-simulation',
      severity: 'error',
      from: { path: '^systems/simulation-schedule\\.ts$' },
      to: { path: `^(${APPEARANCE_ONLY.join('|')})/`, reachable: true },
    },
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    { name: 'no-missing-files', severity: 'error', from: {}, to: { couldNotResolve: true } },
    {
      name: 'no-node-in-the-browser',
      severity: 'error',
      from: { path: '^(shared|systems|client)/' },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'no-benchmark-peers',
      severity: 'error',
      from: {},
      to: { path: 'node_modules/(three|simplex-noise|isosurface)/' },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'node', 'default'],
      mainFields: ['module', 'main'],
    },
  },
};
