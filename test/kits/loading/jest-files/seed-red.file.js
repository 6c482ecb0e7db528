require('./use-migration.js')('red', 'note');
