import { AutoMocker } from 'inversify-automocker';

export { exactly } from '../../types/model.mjs';

export const automocker = new AutoMocker();

/** Stands for production code that wants the real type. */
export declare function takes<T>(value: T): void;
