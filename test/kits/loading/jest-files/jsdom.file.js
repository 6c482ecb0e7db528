/** @jest-environment jsdom */
require('./use-database.js');
