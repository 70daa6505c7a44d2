import fc from 'fast-check';

// Property tests are repeatable. SEED=7 npm test tries other inputs.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1) });
