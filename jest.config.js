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
function project(displayName, inversify, folders) {
  return {
    displayName,
    testMatch: folders.map((folder) => `<rootDir>/${folder}/**/*.test.{ts,tsx}`),
    moduleNameMapper: { '^inversify$': inversify },
    setupFiles: ['reflect-metadata'],
    transform: { '\\.[jt]sx?$': swc },
    transformIgnorePatterns: [
      '<rootDir>/dist/',
      '/node_modules/(?!(.*/)?(inversify|inversify-8\\.0|@inversifyjs)/)',
    ],
    modulePathIgnorePatterns: ['<rootDir>/test/package/'],
  };
}

const EVERY_VERSION = ['test/behaviour', 'test/contracts'];
const EVERY_MAJOR = [...EVERY_VERSION, 'test/kits'];

module.exports = {
  projects: [
    project('6.0', 'inversify-6.0', EVERY_VERSION),
    project('6', 'inversify-6', EVERY_MAJOR),
    project('7.6', 'inversify-7.6', EVERY_VERSION),
    project('7', 'inversify-7', EVERY_MAJOR),
    project('8.0', 'inversify-8.0', EVERY_VERSION),
    project('8', 'inversify', [...EVERY_MAJOR, 'test/jest']),
    project('sprotty', '<rootDir>/node_modules/sprotty/node_modules/inversify', ['test/published/sprotty']),
    project('glsp', 'inversify', ['test/published/glsp']),
  ],
};
