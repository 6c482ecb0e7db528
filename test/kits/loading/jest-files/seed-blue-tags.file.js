require('./use-migration.js')('blue', 'tag');
