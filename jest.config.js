const swc = [
  '@swc/jest',
  {
    jsc: {
      target: 'es2022',
      parser: { syntax: 'typescript', decorators: true, tsx: true },
      transform: {
        legacyDecorator: true,
        decoratorMetadata: true,
        useDefineForClassFields: false,
        react: { runtime: 'automatic' },
      },
    },
  },
];

/** Tests import the built package by name. `inversify` is the installed package of that name. */
function project(displayName, inversify, globs, aliases = {}) {
  return {
    displayName,
    testMatch: globs.map((glob) => `<rootDir>/${glob}.test.{ts,tsx}`),
    moduleNameMapper: { '^inversify$': inversify, ...aliases },
    setupFiles: ['reflect-metadata'],
    transform: { '\\.[jt]sx?$': swc },
    transformIgnorePatterns: [
      '<rootDir>/dist/',
      '/node_modules/(?!(.*/)?(inversify|inversify-8\\.0|@inversifyjs|uuid)/)',
    ],
    modulePathIgnorePatterns: ['<rootDir>/test/package/'],
  };
}

const ON_6 = ['test/behaviour/*', 'test/contracts/inversify-6'];
const ON_7_AND_8 = ['test/behaviour/*', 'test/contracts/inversify-7'];
const KITS = 'test/kits/*';
const SQL = 'test/kits/sql/{sqlite,pglite}*';
const SPROTTY_INVERSIFY = '<rootDir>/node_modules/sprotty/node_modules/inversify';
const CHE_INVERSIFY =
  '<rootDir>/node_modules/@eclipse-che/che-devworkspace-generator/node_modules/inversify';

module.exports = {
  projects: [
    project('6.0.1', 'inversify-6.0.1', ON_6),
    project('6.0', 'inversify-6.0', ON_6),
    project('6', 'inversify-6', [...ON_6, KITS]),
    project('7.6', 'inversify-7.6', ON_7_AND_8),
    project('7', 'inversify-7', [...ON_7_AND_8, KITS]),
    project('8.0', 'inversify-8.0', ON_7_AND_8),
    project('8', 'inversify', [
      ...ON_7_AND_8,
      KITS,
      SQL,
      'test/kits/loading/*',
      'test/{jest,stubs}/*',
    ]),
    project('typeorm-0.3', 'inversify', ['test/kits/{typeorm,jsdom}', SQL], {
      '^typeorm$': 'typeorm-0.3',
    }),
    project('sprotty', SPROTTY_INVERSIFY, ['test/published/sprotty/*']),
    project('glsp', 'inversify', ['test/published/glsp/*']),
    project('che', CHE_INVERSIFY, ['test/published/che/*']),
  ],
};
