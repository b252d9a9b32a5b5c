import { constants, type NodeGCPerformanceDetail, PerformanceObserver } from 'node:perf_hooks';
import { getHeapStatistics, setFlagsFromString } from 'node:v8';

/** What a heap may reach before a full collection, however little is alive. Such a collection doubles the time of an edit. */
const ROOM_BYTES = 130 * 2 ** 20;
const LEAST_GROWTH_PERCENT = 30;
const MOST_GROWTH_PERCENT = 100;
const STEADY = 1.2;

/**
 * By how much a heap may grow, from what the last two full collections left. V8 applies it only at the next one, so a heap
 * that is still growing gets the least.
 */
export function growthPercent(liveBytes: number, bytesBefore: number): number {
  const room = liveBytes < STEADY * bytesBefore ? Math.round(100 * (ROOM_BYTES / liveBytes - 1)) : 0;
  return Math.min(MOST_GROWTH_PERCENT, Math.max(LEAST_GROWTH_PERCENT, room));
}

/** Each edit makes the last analysis garbage. Left alone, V8 lets a server's heap grow to four times what is alive. */
export function limitHeapGrowth(): void {
  setFlagsFromString(`--heap-growing-percent=${LEAST_GROWTH_PERCENT}`);
  const isFull = (entry: object): boolean =>
    'detail' in entry && (entry.detail as NodeGCPerformanceDetail).kind === constants.NODE_PERFORMANCE_GC_MAJOR;
  let bytesBefore = 0;
  new PerformanceObserver((list) => {
    if (!list.getEntries().some(isFull)) return;
    const liveBytes = getHeapStatistics().used_heap_size;
    setFlagsFromString(`--heap-growing-percent=${growthPercent(liveBytes, bytesBefore)}`);
    bytesBefore = liveBytes;
  }).observe({ entryTypes: ['gc'] });
}
