// What moves by itself: the rotation about each axis, and the explosion.
import type { Pose } from '../camera.js';
import { turnAboutAxis } from '../space.js';

const RADIANS_A_SECOND = 2;
const EXPLOSION_PACE = 3;

export class Motion {
  /** For each axis. */
  readonly isTurning = [false, false, false];
  isExploding = false;
  /** Both from 0 to 1. */
  turnSpeed = 0.25;
  explosionSpeed = 0.4;
  /** The explosion is `(1 - cos(phase)) / 2`. */
  private phase = 0;

  get isMoving(): boolean {
    return this.isExploding || this.isTurning.includes(true);
  }

  advance(pose: Pose, seconds: number): void {
    const angle = seconds * this.turnSpeed * RADIANS_A_SECOND;
    this.isTurning.forEach((isOn, axis) => isOn && (pose.orientation = turnAboutAxis(pose.orientation, axis, angle)));
    if (this.isExploding) {
      this.phase += seconds * this.explosionSpeed * EXPLOSION_PACE;
      pose.explosion = (1 - Math.cos(this.phase)) / 2;
    } else {
      this.phase = Math.acos(1 - 2 * pose.explosion);
    }
  }
}
