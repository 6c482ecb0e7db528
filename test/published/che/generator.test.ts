import { EditorResolver } from '@eclipse-che/che-devworkspace-generator/lib/editor/editor-resolver';
import { UrlFetcher } from '@eclipse-che/che-devworkspace-generator/lib/fetch/url-fetcher';
import { InversifyBinding } from '@eclipse-che/che-devworkspace-generator/lib/inversify/inversify-binding';
import { Main } from '@eclipse-che/che-devworkspace-generator/lib/main';
import { GitUrlResolver } from '@eclipse-che/che-devworkspace-generator/lib/resolve/git-url-resolver';
import axios from 'axios';
import { assertWired, AutoMocker } from 'inversify-automocker';

const AXIOS = Symbol.for('AxiosInstance');
const EDITOR_URL = 'https://editors.invalid/code.yaml';
const EDITOR = 'schemaVersion: 2.2.0\nmetadata: { name: code }';
const DEVFILE = `
schemaVersion: 2.2.0
metadata: { name: shop }
components: [{ name: tools, container: { image: node } }]`;

// The application gets a real client, which notes its requests and sends none.
let realRequests;
const axiosInstance = axios.create({
  adapter: async ({ url }) => {
    realRequests.push(url);
    throw new Error('The real client ran.');
  },
});
const createContainer = () => new InversifyBinding().initBindings({ axiosInstance });

beforeEach(() => void (realRequests = []));
afterEach(() => jest.restoreAllMocks());

test('without an override, the real client runs', async () => {
  const resolver = await new AutoMocker(EditorResolver, { createContainer }).build();

  await expect(resolver.loadEditor(EDITOR_URL)).rejects.toThrow('The real client ran.');
  expect(realRequests).toEqual([EDITOR_URL]);
});

test('a real resolver and a real fetcher read an editor through the mocked client', async () => {
  const automocker = new AutoMocker(EditorResolver, { createContainer });
  const http = automocker.stub(AXIOS, { get: async () => ({ data: EDITOR }) });
  const resolver = await automocker.build();

  expect(await resolver.loadEditor(EDITOR_URL)).toMatchObject({ metadata: { name: 'code' } });
  expect(resolver.urlFetcher).toBeInstanceOf(UrlFetcher);
  expect(http.get.mock.calls).toEqual([[EDITOR_URL, { responseType: 'text' }]]);
  expect(realRequests).toEqual([]);
});

test('a default mocks the client, and the test stubs that mock', async () => {
  const defaults = (automocker) => automocker.useMock(AXIOS, 'strict');
  const automocker = new AutoMocker(UrlFetcher, { createContainer, defaults });
  automocker.getMock(AXIOS).get.mockRejectedValue({ response: { status: 404 } });
  const fetcher = await automocker.build();

  expect(await fetcher.fetchTextOptionalContent(EDITOR_URL)).toBeUndefined();
  expect(realRequests).toEqual([]);
  automocker.verify();
});

test('the container that the application keeps for itself gives the mock too', async () => {
  const binding = new InversifyBinding();
  const automocker = new AutoMocker(EditorResolver, {
    createContainer: () => binding.initBindings({ axiosInstance }),
  });
  const fetcher = automocker.getMock(UrlFetcher);
  await automocker.build();

  expect(binding.container.get(UrlFetcher)).toBe(fetcher);
});

test('the whole generator runs over the mocked client', async () => {
  const automocker = new AutoMocker(GitUrlResolver, { createContainer });
  const http = automocker.stub(AXIOS, {
    get: async (url) => ({ data: url === EDITOR_URL ? EDITOR : DEVFILE }),
  });
  await automocker.build();
  // Main never hands out the container that it makes, so it is given this one.
  jest.spyOn(InversifyBinding.prototype, 'initBindings').mockResolvedValue(automocker.container);
  jest.spyOn(console, 'log').mockImplementation(() => undefined);

  const { devWorkspace } = await new Main().generateDevfileContext(
    { devfileUrl: 'https://github.com/acme/shop/tree/next', editorUrl: EDITOR_URL, projects: [] },
    axiosInstance,
  );

  expect(devWorkspace.spec.template.projects).toMatchObject([
    { name: 'shop', git: { checkoutFrom: { revision: 'next' } } },
  ]);
  expect(devWorkspace.spec.contributions).toMatchObject([{ kubernetes: { name: 'code-shop' } }]);
  expect(http.get.mock.calls.map(([url]) => url)).toEqual([
    'https://raw.githubusercontent.com/acme/shop/next/devfile.yaml',
    EDITOR_URL,
  ]);
  expect(realRequests).toEqual([]);
});

test('assertWired passes the application, and notices a binding that is taken away', async () => {
  const parent = await createContainer();
  const roots = [EditorResolver, GitUrlResolver];
  assertWired({ parent, roots });

  await parent.unbind(AXIOS);
  expect(() => assertWired({ parent, roots })).toThrow('AxiosInstance');
});
