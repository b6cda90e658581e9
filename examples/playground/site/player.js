/* exported Player */
'use strict';

/** Steps the scene in real time, has it painted, and times both. */
class Player {
  static #stepMs = 1000 / 60;
  static #readoutMs = 200;

  playing = true;
  /** Milliseconds a step and a painting, and frames a second: means since the last readout. */
  costs = { step: 0, paint: 0, rate: 0 };
  #tally = { steps: 0, stepMs: 0, frames: 0, paintMs: 0, since: 0 };
  #owedMs = 0;
  #lastFrame = 0;
  #stale = true;
  #engine;
  #stage;
  #showReadout;

  /**
   * @param {Engine} engine
   * @param {Stage} stage
   * @param {() => void} showReadout
   */
  constructor(engine, stage, showReadout) {
    this.#engine = engine;
    this.#stage = stage;
    this.#showReadout = showReadout;
    requestAnimationFrame(this.#frame);
  }

  /** Has the next frame painted, even while paused. */
  refresh() {
    this.#stale = true;
  }

  step() {
    const start = performance.now();
    this.#engine.step();
    this.#tally.stepMs += performance.now() - start;
    this.#tally.steps++;
    this.refresh();
  }

  /** @param {number} now */
  #frame = (now) => {
    // A scene that cannot keep up runs slowly, as catching up would only drop more frames.
    const mostSteps = this.costs.step < Player.#stepMs / 4 ? 3 : 1;
    const owed = Math.min(this.#owedMs + now - this.#lastFrame, mostSteps * Player.#stepMs);
    this.#lastFrame = now;
    // Rounded, so that a display at 60 Hz gets one step in every frame despite its jitter.
    const steps = this.playing ? Math.round(owed / Player.#stepMs) : 0;
    this.#owedMs = this.playing ? owed - steps * Player.#stepMs : 0;
    for (let step = 0; step < steps; step++) this.step();

    if (this.#stale) {
      this.#stale = false;
      const start = performance.now();
      this.#stage.paint();
      this.#tally.paintMs += performance.now() - start;
      this.#tally.frames++;
      if (!this.playing || now - this.#tally.since >= Player.#readoutMs) this.#readOut(now);
    }
    requestAnimationFrame(this.#frame);
  };

  /** @param {number} now */
  #readOut(now) {
    const { steps, stepMs, frames, paintMs, since } = this.#tally;
    const step = steps > 0 ? stepMs / steps : this.costs.step;
    this.costs = { step, paint: paintMs / frames, rate: (1000 * frames) / (now - since) };
    this.#tally = { steps: 0, stepMs: 0, frames: 0, paintMs: 0, since: now };
    this.#showReadout();
  }
}
