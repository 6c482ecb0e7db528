# We rely on internals of Inversify and of the runners, so this looks for a release that moves one.
name: Latest releases

on:
  schedule:
    - cron: '17 5 * * 1'
  workflow_dispatch:

permissions:
  contents: read

jobs:
  tests:
    name: ${{ matrix.name }}
    runs-on: ubuntu-latest
    timeout-minutes: 30
    strategy:
      fail-fast: false
      # One family at a time, so that a failure names its cause.
      matrix:
        include:
          - name: Inversify
            packages: inversify@latest inversify-7@npm:inversify@7 inversify-6@npm:inversify@6
          - name: Jest
            packages: jest@latest @jest/globals@latest jest-environment-jsdom@latest jest-mock-extended@latest
          - name: Vitest
            packages: vitest@latest @vitest/browser-playwright@latest vitest-mock-extended@latest
          - name: Sinon, Mocha and Jasmine
            packages: sinon@latest mocha@latest jasmine-7@npm:jasmine@latest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          # This is also the latest node:test.
          node-version: latest
          cache: npm
      - run: npm ci
      # Other packages' peer ranges lag behind a new release.
      - run: npm install --save-dev --force ${{ matrix.packages }}
      - run: npm test
