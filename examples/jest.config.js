module.exports = {
  testTimeout: 30_000,
  transform: { '\\.[jt]sx?$': 'ts-jest' },
  transformIgnorePatterns: ['/node_modules/(?!(.*/)?(inversify|@inversifyjs)/)', '/dist/cjs/'],
};
