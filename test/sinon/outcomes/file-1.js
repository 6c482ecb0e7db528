require('./top-of-file.js')('First');
