module.exports = {
  testTimeout: 30_000,
  testPathIgnorePatterns: ['<rootDir>/mocha/'],
  transform: { '\\.[jt]sx?$': 'ts-jest' },
  transformIgnorePatterns: ['/node_modules/(?!(.*/)?(inversify|@inversifyjs)/)', '/dist/cjs/'],
};
