// Prints what it costs to type-check a mock, in instantiations, beside mockDeep for the same usage.
// Fails if a case costs more than twice mockDeep, and more than 100,000.
import { join } from 'node:path';
import ts from 'typescript';
import { FOLDER, prepare } from '../test/libraries/prepare.mjs';

/** Each case makes a mock of `type`, stubs it, and passes it where a `type` is expected. */
const CASES = [
  {
    name: 'Three methods',
    type: '{ find(id: number): Promise<string>; save(text: string): void; count(): number }',
    stub: `mock.find.calledWith(1).mockResolvedValue('tea')`,
  },
  { name: 'HTMLElement', type: 'HTMLElement', stub: `mock.getAttribute.mockReturnValue('menu')` },
  { name: 'window', type: 'typeof window', stub: 'mock.confirm.mockReturnValue(true)' },
  {
    name: 'Prisma',
    type: `import('@prisma/client').PrismaClient`,
    stub: 'mock.shop.findMany.mockResolvedValue([])',
  },
  { name: 'Knex', type: `import('knex').Knex`, stub: 'mock.destroy.mockResolvedValue()' },
  {
    name: 'Mongoose Model',
    type: `import('mongoose').Model<{ name: string }>`,
    stub: 'mock.countDocuments.mockResolvedValue(1)',
  },
  {
    name: 'TypeORM Repository',
    type: `import('typeorm').Repository<{ id: number }>`,
    stub: 'mock.findOneBy.calledWith({ id: 1 }).mockResolvedValue({ id: 1 })',
  },
  {
    name: 'Sequelize',
    type: `import('sequelize').Sequelize`,
    stub: 'mock.authenticate.mockResolvedValue()',
  },
  {
    name: 'Kysely',
    type: `import('kysely').Kysely<{ orders: { id: number } }>`,
    stub: 'mock.selectFrom.mockReturnThis()',
  },
  {
    name: 'Drizzle',
    type: `import('drizzle-orm/node-postgres').NodePgDatabase`,
    stub: 'mock.transaction.mockResolvedValue(1)',
  },
  { name: 'pg Pool', type: `import('pg').Pool`, stub: 'mock.query.mockReturnValue()' },
  {
    name: 'ioredis',
    type: `import('ioredis').Redis`,
    stub: `mock.set.mockResolvedValue('OK')`,
  },
  {
    name: 'redis',
    type: `import('redis').RedisClientType`,
    stub: `mock.get.calledWith('tea').mockResolvedValue('3')`,
  },
  {
    name: 'AWS S3',
    type: `import('@aws-sdk/client-s3').S3`,
    stub: 'mock.send.mockReturnValue()',
  },
  {
    name: 'Stripe',
    type: `import('stripe').Stripe`,
    stub: 'mock.customers.create.mockRejectedValue(new Error())',
  },
  {
    name: 'axios',
    type: `import('axios').AxiosInstance`,
    stub: 'mock.get.mockResolvedValue({ data: 1 })',
  },
  {
    name: 'Express Response',
    type: `import('express').Response`,
    stub: 'mock.status.mockReturnValue(mock)',
  },
  {
    name: 'Socket.IO Server',
    type: `import('socket.io').Server`,
    stub: 'mock.emit.mockReturnValue(true)',
  },
  { name: 'pino', type: `import('pino').Logger`, stub: 'mock.child.mockReturnThis()' },
  { name: 'winston', type: `import('winston').Logger`, stub: 'mock.child.mockReturnValue(mock)' },
  {
    name: 'RxJS Subject',
    type: `import('rxjs').Subject<number>`,
    stub: 'mock.asObservable.mockReturnValue(mock)',
  },
  {
    name: 'VS Code',
    type: `typeof import('vscode')`,
    stub: 'mock.window.showInputBox.mockResolvedValue(undefined)',
  },
];

const OURS = `import { AutoMocker } from 'inversify-automocker';
  const mock = new AutoMocker().getMock<Real>('Id');`;
const MOCK_DEEP = `import { mockDeep } from 'jest-mock-extended';
  const mock = mockDeep<Real>();`;

const FILE = join(FOLDER, 'usage.ts').replaceAll('\\', '/');
const { config } = ts.readConfigFile(join(FOLDER, 'tsconfig.json'), ts.sys.readFile);
const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, FOLDER);
const host = ts.createCompilerHost(options);
const parsed = new Map();

/** Each program has a checker of its own, so sharing parsed files does not change the count. */
function parse(name, ...rest) {
  if (!parsed.has(name)) parsed.set(name, host.getSourceFile(name, ...rest));
  return parsed.get(name);
}

function measure(makeMock, { type, stub }) {
  const text = `${makeMock}\ntype Real = ${type};\n${stub};\nexport const real: Real = mock;`;
  const getSourceFile = (name, version, ...rest) =>
    name === FILE ? ts.createSourceFile(name, text, version) : parse(name, version, ...rest);
  const program = ts.createProgram([FILE], options, { ...host, getSourceFile });
  const errors = program.getSemanticDiagnostics(program.getSourceFile(FILE));
  return { count: program.getInstantiationCount(), compiles: errors.length === 0 };
}

const show = ({ count, compiles }) => count.toLocaleString('en') + (compiles ? '' : ' (error)');

prepare();
console.log(`Instantiations on TypeScript ${ts.version}\n`);
console.log('| Type | getMock | mockDeep | Ratio |\n| --- | --: | --: | --: |');
for (const each of CASES) {
  const ours = measure(OURS, each);
  const theirs = measure(MOCK_DEEP, each);
  const ratio = (ours.count / theirs.count).toFixed(2);
  console.log(`| ${each.name} | ${show(ours)} | ${show(theirs)} | ${ratio} |`);
  if (!ours.compiles || ours.count > Math.max(2 * theirs.count, 100_000)) process.exitCode = 1;
}
