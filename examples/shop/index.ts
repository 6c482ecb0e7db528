export * from './app';
export * from './archiver';
export * from './file-order-repo';
export * from './http-mailer';
export * from './modules';
export * from './order-service';
export * from './price-list';
export * from './types';
