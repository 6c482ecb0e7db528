// Postgres counts microseconds, but PGlite reads the time from `Date.now`, which has whole
// milliseconds. Rows that are written one after another would then share a timestamp.

const LAST_MICROSECOND = 0.999;

/** Gives `Date.now` a fraction. Call it only in the worker thread, which no test's code runs in. */
export function addMicrosecondsToClock(): void {
  const wallClock = Date.now;
  let origin = 0;
  Date.now = () => {
    const millisecond = wallClock();
    const elapsed = performance.now();
    const time = origin + elapsed;
    // The two clocks drift apart, as when the machine sleeps. The wall clock has the last word.
    const corrected = Math.min(Math.max(time, millisecond), millisecond + LAST_MICROSECOND);
    origin += corrected - time;
    return corrected;
  };
}
