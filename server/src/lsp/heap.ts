import { constants, type NodeGCPerformanceDetail, PerformanceObserver } from 'node:perf_hooks';
import { getHeapStatistics, setFlagsFromString } from 'node:v8';

/** What a heap may reach before a full collection, however little is alive. Such a collection doubles the time of an edit. */
const ROOM_BYTES = 130 * 2 ** 20;
const LEAST_GROWTH_PERCENT = 30;
const MOST_GROWTH_PERCENT = 200;

/** By how much a heap may grow before the next full collection. */
export function growthPercent(liveBytes: number): number {
  return Math.min(MOST_GROWTH_PERCENT, Math.max(LEAST_GROWTH_PERCENT, Math.round(100 * (ROOM_BYTES / liveBytes - 1))));
}

/** Each edit makes the last analysis garbage. Left alone, V8 lets a server's heap grow to four times what is alive. */
export function limitHeapGrowth(): void {
  setFlagsFromString(`--heap-growing-percent=${LEAST_GROWTH_PERCENT}`);
  const isFull = (entry: object): boolean =>
    'detail' in entry && (entry.detail as NodeGCPerformanceDetail).kind === constants.NODE_PERFORMANCE_GC_MAJOR;
  new PerformanceObserver((list) => {
    if (list.getEntries().some(isFull)) setFlagsFromString(`--heap-growing-percent=${growthPercent(getHeapStatistics().used_heap_size)}`);
  }).observe({ entryTypes: ['gc'] });
}
