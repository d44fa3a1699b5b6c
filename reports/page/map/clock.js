/** The simulated time that the map, the machine list and the Gantt chart all show. */
export class Clock {
  /** @param {import("./playback.js").Playback} playback */
  constructor(playback) {
    this.playback = playback;
    this.time = 0;
    /** Simulated seconds in a real one. */
    this.speed = 1;
    this.playing = false;
    this.frame = 0;
    /** @type {(() => void)[]} */
    this.listeners = [];
  }

  /** @param {() => void} listener */
  onChange(listener) {
    this.listeners.push(listener);
  }

  /** @param {number} time */
  set(time) {
    this.time = Math.min(Math.max(time, 0), this.playback.end);
    if (this.time === this.playback.end) this.playing = false;
    for (const listener of this.listeners) listener();
  }

  /** @param {import("./playback.js").Playback} playback */
  switchTo(playback) {
    this.playback = playback;
    this.set(this.time);
  }

  playOrPause() {
    cancelAnimationFrame(this.frame);
    this.playing = !this.playing;
    this.set(this.playing && this.time === this.playback.end ? 0 : this.time);
    let before = performance.now();
    const tick = () => {
      if (!this.playing) return;
      const now = performance.now();
      // A hidden tab gets no frames; coming back to it must not skip ahead.
      this.set(this.time + (Math.min(now - before, 250) / 1000) * this.speed);
      before = now;
      this.frame = requestAnimationFrame(tick);
    };
    tick();
  }
}
