require('./use-database.js');
