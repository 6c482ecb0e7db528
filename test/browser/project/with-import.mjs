import 'reflect-metadata';
import * as entry from 'inversify-automocker/sinon';
import sinon from 'sinon';
import { defineTests } from './mocha-tests.mjs';

defineTests(entry, sinon);
