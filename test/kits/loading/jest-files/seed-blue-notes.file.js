require('./use-migration.js')('blue', 'note');
