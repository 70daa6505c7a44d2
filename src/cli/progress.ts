// The progress bar, on standard error if that is a terminal.
import { nearestDouble } from '../numbers/ratio.js';
import { type Achievement, type Status, gapOf } from '../tasks/task.js';
import { showStatus } from './stderr.js';

const CELLS = 24;

/** The rate of a phase is taken from at least this much of it. */
const LEAST_SECONDS = 1;
const LEAST_SHARE = 0.002;

function duration(seconds: number): string {
  if (seconds < 100) return `${Math.round(seconds)} s`;
  if (seconds < 6000) return `${Math.round(seconds / 60)} min`;
  return seconds < 172_800 ? `${Math.round(seconds / 3600)} h` : `${Math.round(seconds / 86_400)} days`;
}

export function percent(share: number): string {
  return `${Number((100 * share).toPrecision(3))}%`;
}

function standingText(achieved: Achievement): string {
  const [value, bound] = [achieved.value, achieved.bound].map(
    (exact) => exact && Number(nearestDouble(exact).toPrecision(8)),
  );
  const gap = gapOf(achieved);
  const parts = [value === undefined ? 'no solution yet' : `best ${value}`];
  if (bound !== undefined) parts.push(`bound ${bound}`);
  if (gap !== undefined) parts.push(`gap ${percent(gap)}`);
  return parts.join(', ');
}

/** Turns reports into lines of text. The estimate assumes that the phase goes on at its rate so far. */
export class ProgressBar {
  private first: (Status & { readonly at: number }) | undefined;
  private lastShare = 0;

  /** `now` is in seconds from the start of the command. */
  describe({ phase, share, achieved }: Status, now: number): string {
    if (achieved) return `${phase}: ${standingText(achieved)}, ${duration(now)}`;
    if (share === undefined) return `${phase}, ${duration(now)}`;
    // A phase may come round again.
    if (this.first?.phase !== phase || share < this.lastShare - LEAST_SHARE) this.first = { phase, share, at: now };
    this.lastShare = share;
    const [done, seconds] = [share - this.first.share!, now - this.first.at];
    const isKnown = done >= LEAST_SHARE && seconds >= LEAST_SECONDS;
    const estimate = isKnown ? `, about ${duration(Math.max(((1 - share) * seconds) / done, 1))} left` : '';
    const bar = '#'.repeat(Math.floor(share * CELLS)).padEnd(CELLS, '-');
    return `${phase} [${bar}] ${Math.floor(100 * share)}%, ${duration(now)}${estimate}`;
  }

  draw(progress: Status, now: number): void {
    const { isTTY, columns } = process.stderr;
    if (isTTY && process.env.TERM !== 'dumb') showStatus(this.describe(progress, now).slice(0, (columns || 80) - 1));
  }
}
