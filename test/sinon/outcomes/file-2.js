require('./top-of-file.js')('Second');
