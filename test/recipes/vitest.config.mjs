// Jest runs the samples on every major. These run on the Inversify that this folder installs.
export default { test: { include: ['generated/6/*.spec.ts'] } };
