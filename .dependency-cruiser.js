// The import rules: what each folder may depend on. See docs/architecture.md.

const MAY_IMPORT = {
  shared: [],
  systems: ['shared'],
  client: ['shared', 'systems', 'shaders'],
  server: ['shared', 'systems', 'assets'],
  cli: ['shared', 'systems', 'shaders', 'client', 'server', 'assets'],
};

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
