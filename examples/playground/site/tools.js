/* exported Tools */
/* global byId */
'use strict';

/** What a mouse, a finger and the arrow keys do on the scene. */
class Tools {
  /** Pixels that a press may move and still be a click, and that a click may miss an agent by. */
  static #slack = 8;
  /** @type {Record<string, Point>} */
  static #arrows = {
    ArrowLeft: { x: -1, y: 0 }, ArrowRight: { x: 1, y: 0 }, ArrowUp: { x: 0, y: 1 }, ArrowDown: { x: 0, y: -1 },
  };

  /** @type {Map<number, Point>} The last pixel that each pressed pointer acted at. */
  #pointers = new Map();
  #isClick = false;
  #engine;
  #stage;
  #inspect;

  /**
   * @param {Engine} engine
   * @param {Stage} stage
   * @param {Player} player
   * @param {(agent: number) => void} inspect
   */
  constructor(engine, stage, player, inspect) {
    this.#engine = engine;
    this.#stage = stage;
    this.#inspect = inspect;
    const view = byId('view');
    view.onpointerdown = (event) => {
      if (event.button !== 0) return;
      view.setPointerCapture(event.pointerId);
      this.#pointers.set(event.pointerId, Tools.#pixelOf(event));
      this.#isClick = this.#pointers.size === 1;
    };
    view.onpointermove = (event) => this.#drag(event);
    view.onpointerup = (event) => {
      if (this.#pointers.delete(event.pointerId) && this.#isClick) this.#click(Tools.#pixelOf(event));
      this.#pointers.clear(); // so that the finger left over from a pinch does not draw
    };
    view.onpointercancel = () => this.#pointers.clear();
    view.onpointerleave = view.onblur = () => { stage.brush = null; };
    view.onwheel = (event) => {
      event.preventDefault();
      stage.camera.move(2 ** (-Math.max(-100, Math.min(event.deltaY, 100)) / 300), Tools.#pixelOf(event));
    };
    view.onkeydown = (event) => this.#pressArrow(event);
    for (const type of ['pointermove', 'pointerup', 'pointerleave', 'blur', 'wheel', 'keydown']) {
      view.addEventListener(type, () => player.refresh(), { passive: true });
    }
  }

  /** @returns {string} 'point', 'wall', 'erase' or 'pan'. */
  get chosen() {
    return String(new FormData(byId('tools', HTMLFormElement)).get('tool'));
  }

  /** @returns {boolean} */
  get #paints() { return this.chosen === 'wall' || this.chosen === 'erase'; }
  /** @returns {boolean} */
  get #movesTarget() { return this.chosen === 'point' && this.#engine.scene.hasTarget; }

  /**
   * @param {MouseEvent} event
   * @returns {Point}
   */
  static #pixelOf({ offsetX, offsetY }) {
    return { x: offsetX, y: offsetY };
  }

  /** @param {Point} pixel */
  #click(pixel) {
    const { camera } = this.#stage;
    const point = camera.toWorld(pixel);
    const agent = this.#engine.agentAt(point, (2 * Tools.#slack) / camera.scale);
    if (this.#paints) this.#engine.strokeWall(point, point, this.chosen === 'erase');
    else if (agent !== null) this.#inspect(agent);
    else if (this.#movesTarget) this.#engine.moveTarget(point);
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    const { camera } = this.#stage;
    const to = Tools.#pixelOf(event);
    this.#stage.brush = this.#paints ? camera.toWorld(to) : null;
    const from = this.#pointers.get(event.pointerId);
    const apart = (/** @type {Point} */ a, /** @type {Point} */ b) => Math.hypot(a.x - b.x, a.y - b.y);
    // A wall is also made of pieces no shorter than this.
    if (!from || ((this.#isClick || this.#paints) && apart(from, to) < Tools.#slack)) return;
    this.#isClick = false;
    this.#pointers.set(event.pointerId, to);

    const other = [...this.#pointers.values()].find((pixel) => pixel !== to);
    if (other) camera.move(apart(to, other) / Math.max(1, apart(from, other)), from, to);
    else if (this.#paints) this.#engine.strokeWall(camera.toWorld(from), camera.toWorld(to), this.chosen === 'erase');
    else if (this.#movesTarget) this.#engine.moveTarget(camera.toWorld(to));
    else camera.move(1, from, to);
  }

  /** @param {KeyboardEvent} event */
  #pressArrow(event) {
    const arrow = Tools.#arrows[event.key];
    if (!arrow || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const { camera } = this.#stage;
    const { halfView, brushRadius } = this.#engine.scene;
    const stride = this.#paints ? 2 * brushRadius : halfView.x / 24 / camera.zoom;
    const onward = (/** @type {Point} */ { x, y }) => ({
      x: Math.max(-halfView.x, Math.min(x + arrow.x * stride, halfView.x)),
      y: Math.max(-halfView.y, Math.min(y + arrow.y * stride, halfView.y)),
    });
    if (this.#paints) {
      const from = this.#stage.brush ?? { ...camera.center };
      this.#stage.brush = onward(from);
      if (event.shiftKey) this.#engine.strokeWall(from, this.#stage.brush, this.chosen === 'erase');
    } else if (this.#movesTarget) {
      this.#engine.moveTarget(onward(this.#engine.markers().target));
    } else {
      camera.move(1, { x: 40 * arrow.x, y: -40 * arrow.y }, { x: 0, y: 0 });
    }
  }
}
