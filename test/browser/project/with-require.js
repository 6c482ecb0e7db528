require('reflect-metadata');
const { defineTests } = require('./mocha-tests.mjs');

defineTests(require('inversify-automocker/sinon'), require('sinon'));
