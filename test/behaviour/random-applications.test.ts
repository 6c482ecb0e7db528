// Random applications, with plain Inversify running the same code as the reference.
import fc from 'fast-check';
import { assertWired, AutoMocker } from 'inversify-automocker';
import { expectPristinePrototype, membersOf } from '../support/application';
import { assertForAll, assertForAllAsync } from '../support/property';
import { applicationOf, applications, graphOf, KINDS } from '../support/random-application';
import { attempt, isError } from '../support/scenario';

/** A long run, with `GRAPHS=10000`, takes minutes. */
const property = (title, check) => test(title, check, 3_600_000);

const standInIfChosen = ({ isChosen }) => (isChosen ? { standsIn: true } : undefined);
const everything = ({ nodes, get }, app) => graphOf(nodes.map((node) => get(app, node)));

function override(automocker, nodes) {
  for (const { id, slot, isChosen, index } of nodes) {
    if (isChosen && index % 2 === 0) automocker.getMock(id, slot);
    else if (isChosen) automocker.inject(id, { standsIn: true }, slot);
  }
}

/** What the application gives, and what it constructs, with the chosen bindings swapped by hand. */
function swappedByHand(spec) {
  const application = applicationOf(spec);
  const graph = everything(application, application.prepare(standInIfChosen)());
  return { graph, built: application.built };
}

property('createContainer gives what swapping the bindings by hand does', () =>
  assertForAllAsync(fc.tuple(applications(), fc.boolean()), async ([spec, inDefaults]) => {
    const application = applicationOf(spec);
    const setUp = (it) => override(it, application.nodes);
    const automocker = new AutoMocker({
      createContainer: application.prepare(),
      ...(inDefaults && { defaults: setUp }),
    });
    if (!inDefaults) setUp(automocker);
    const graph = everything(application, automocker.container);
    await automocker.dispose();
    expectPristinePrototype();
    expect({ graph, built: application.built }).toEqual(swappedByHand(spec));
  }),
);

property('so does globalContainer, and the container is as it was afterwards', () =>
  assertForAllAsync(
    fc.tuple(applications(KINDS.filter((kind) => kind !== 'eager')), fc.boolean()),
    async ([spec, isWarm]) => {
      const [application, untouched] = [applicationOf(spec), applicationOf(spec)];
      const [app, reference] = [application.prepare()(), untouched.prepare()()];
      const [before, referenceBefore] = isWarm
        ? [app.get(application.nodes[0].id), reference.get(untouched.nodes[0].id)]
        : [[], []];
      const members = membersOf(app);
      const automocker = new AutoMocker({ globalContainer: app });
      override(automocker, application.nodes);
      application.built.length = 0;
      expect({ graph: everything(application, app), built: application.built }).toEqual(
        swappedByHand(spec),
      );
      await automocker.dispose();
      expect(membersOf(app)).toEqual(members);
      const history = ({ nodes, get }, container, first) =>
        graphOf([first, nodes.map((node) => get(container, node))]);
      expect(history(application, app, before)).toEqual(
        history(untouched, reference, referenceBefore),
      );
    },
  ),
);

property('with eager constants, globalContainer hands out no real object of an override', () =>
  assertForAllAsync(
    applications(['class', 'class', 'eager', 'eager', 'constant']),
    async (spec) => {
      const application = applicationOf(spec);
      const { nodes, get } = application;
      const app = application.prepare()();
      const holdsChosen = (value) =>
        [value]
          .flat()
          .some(
            (it) =>
              !it.standsIn &&
              typeof it !== 'function' &&
              (nodes[it.index].isChosen || holdsChosen(it.args.flat())),
          );
      const automocker = new AutoMocker({ globalContainer: app });
      override(automocker, nodes);
      const reachesStale = (node) =>
        !node.isChosen &&
        (node.kind === 'eager'
          ? reachesChosen(node)
          : node.kind === 'class' && node.needs.some((it) => reachesStale(it.node)));
      const reachesChosen = ({ kind, needs }) =>
        kind !== 'constant' && needs.some(({ node }) => node.isChosen || reachesChosen(node));
      for (const node of nodes) {
        const result = attempt(() => get(app, node));
        expect(isError(result) ? result.code : holdsChosen(result)).toBe(
          reachesStale(node) && 'ALREADY_RESOLVED',
        );
      }
      await automocker.dispose();
    },
  ),
);

property('with any binding deleted, assertWired throws exactly when getting the roots does', () =>
  // It cannot see look-ups inside dynamic values.
  assertForAll(
    fc.tuple(applications(['class', 'class', 'class', 'constant', 'alias', 'eager']), fc.nat()),
    ([spec, pick]) => {
      const { nodes, prepare, get } = applicationOf(spec);
      const roots = [nodes[0], nodes[pick % nodes.length]];
      for (const deleted of [undefined, ...nodes]) {
        const createContainer = prepare((node) => (node === deleted ? 'deleted' : undefined));
        const start = () => {
          const app = createContainer();
          for (const root of roots) get(app, root);
        };
        const check = (wiring) =>
          attempt(() => assertWired({ ...wiring, roots: roots.map(({ id }) => id) }))?.code;
        const [viaFunction, parent] = [check({ createContainer }), attempt(createContainer)];
        const expected = attempt(start) ? 'MISSING_BINDINGS' : undefined;
        // If the function itself throws, the code depends on how Inversify words that.
        if (isError(parent)) expect(viaFunction).toBeDefined();
        else
          expect([deleted?.index, viaFunction, check({ parent })]).toEqual([
            deleted?.index,
            expected,
            expected,
          ]);
      }
      expectPristinePrototype();
    },
  ),
);
