// One test, after a thousand others in the same file. warm.mjs runs this and prints the results.
const inversify = require('inversify');
const ours = require('inversify-automocker');
const { emit, race } = require('./measure.js');
const { applicationOf, graphOf, parentOf, TESTS } = require('./workload.js');

const { OTHER_BUILD, RACE } = process.env;
const ten = graphOf(inversify);

function typical(test, library, graph = ten, options = undefined) {
  return () => TESTS[test](library, graph, options);
}

const otherBuild = (test, entry) =>
  OTHER_BUILD && { otherBuild: typical(test, require(`${OTHER_BUILD}/cjs/${entry}.js`)) };

const RACES = {
  jest: () =>
    race({
      ours: typical('automocked', ours),
      plainObjects: typical('plainObjects', jest),
      mockExtended: typical('mockExtended', require('jest-mock-extended')),
      smallParent: typical('automocked', ours, ten, { parent: parentOf(inversify, 10) }),
      largeParent: typical('automocked', ours, ten, { parent: parentOf(inversify, 5000) }),
      hundred: typical('automocked', ours, graphOf(inversify, 100)),
      ...otherBuild('automocked', 'index'),
    }),
  application() {
    const application = applicationOf(inversify);
    return race(
      {
        ours: typical('createContainer', ours, application),
        byHand: typical('reboundByHand', jest, application),
      },
      { runs: 10 },
    );
  },
  suites: () =>
    race({
      ours: typical('automocked', ours),
      suites: typical('suites', require('@suites/unit')),
      ...otherBuild('automocked', 'index'),
    }),
  sinon: () =>
    race(
      {
        ours: typical('automockedOnSinon', require('inversify-automocker/sinon')),
        stubInstances: typical('stubInstances', require('sinon')),
        ...otherBuild('automockedOnSinon', 'sinon'),
      },
      { runs: 10 },
    ),
};

test(RACE, async () => void emit(await RACES[RACE]()));
