// Loaded with --require: reports the process's peak resident memory on standard error as it exits.
const { existsSync, readFileSync, writeSync } = require('node:fs');
const { isMainThread } = require('node:worker_threads');

// On Linux, getrusage would also count what the parent held when it forked.
const STATUS = '/proc/self/status';
const peak = () =>
  existsSync(STATUS) ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1] : process.resourceUsage().maxRSS;

if (isMainThread) process.on('exit', () => writeSync(2, `peak memory: ${peak()} kB\n`));
