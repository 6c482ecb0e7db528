require('reflect-metadata');
const { setupAutoMocker } = require('inversify-automocker/sinon');

require('./cases.js')(globalThis, setupAutoMocker, require('sinon'));
