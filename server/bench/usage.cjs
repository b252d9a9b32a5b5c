// Preloaded into a measured process, to report its CPU time and memory: when asked, or else to descriptor 3 as it ends.
function usage() {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  return { cpu: (userCPUTime + systemCPUTime) / 1000, megabytes: maxRSS / 1024 };
}

if (process.send) {
  process.on('message', () => {
    globalThis.gc();
    process.send({ ...usage(), liveMegabytes: process.memoryUsage().heapUsed / 2 ** 20 });
  });
} else {
  process.on('exit', () => process.getBuiltinModule('node:fs').writeSync(3, JSON.stringify(usage())));
}
