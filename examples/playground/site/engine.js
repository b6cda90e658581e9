/* exported Engine */
'use strict';

/** Veer and its scenes, in WebAssembly, and what the user has chosen of them. */
class Engine {
  /** @type {Choices} */
  choices = { scene: '', seed: 1, agents: 0, settings: new Map() };
  /** The name of the dropped map that is in use, if one is. */
  mapName = '';
  /** @type {SceneReport | undefined} */
  #scene;
  /** @type {[Point, Point, boolean][]} Kept so that a restart can draw them again. */
  #strokes = [];
  #veer;

  /** @param {VeerModule} veer */
  constructor(veer) {
    this.#veer = veer;
    /** @type {Catalog} */
    this.catalog = this.#json(veer._catalog());
  }

  /** @returns {SceneReport} */
  get scene() {
    if (!this.#scene) throw new Error('no scene has been started');
    return this.#scene;
  }

  /** @returns {number} Its place in the catalog; -1 if there is no such scene. */
  get sceneIndex() {
    return this.catalog.scenes.findIndex(({ name }) => name === this.choices.scene);
  }

  /**
   * Forgets the walls that were drawn. Call `restart` next.
   * @param {Choices} choices
   * @param {string} mapName
   */
  choose(choices, mapName) {
    this.choices = choices;
    this.mapName = mapName;
    this.#strokes = [];
    this.#scene = undefined;
  }

  /** Runs the choices from the start, and drops those that the scene has no use for. */
  restart() {
    const { seed, agents, settings } = this.choices;
    const before = this.#scene?.halfView.x;
    const inspected = this.#scene ? this.markers().inspected : null;
    this.#scene = this.#json(this.#veer._start(this.sceneIndex, seed, agents, this.mapName !== ''));
    this.choices.agents = agents && this.scene.agents;
    this.choices.settings = new Map();
    for (const [key, value] of settings) this.setSlider(key, value);
    const strokes = this.#strokes.splice(0);
    if (before === this.scene.halfView.x) for (const stroke of strokes) this.strokeWall(...stroke);
    this.inspect(inspected);
  }

  /**
   * @param {string} key
   * @param {number} value
   */
  setSlider(key, value) {
    const index = this.scene.sliders.findIndex((slider) => slider.key === key);
    if (index < 0) return;
    const kept = Number(this.#veer._set_slider(index, value).toPrecision(6));
    if (kept === this.scene.sliders[index].usual) this.choices.settings.delete(key);
    else this.choices.settings.set(key, kept);
  }

  /**
   * @param {Point} from
   * @param {Point} to
   * @param {boolean} erases
   */
  strokeWall(from, to, erases) {
    this.#strokes.push([from, to, erases]);
    this.#veer._stroke_wall(from.x, from.y, to.x, to.y, erases);
  }

  /**
   * @param {Uint8Array} bytes
   * @returns {string} What is wrong with it; empty if nothing is.
   */
  loadMap(bytes) {
    const address = this.#veer._map_buffer(bytes.length); // which may replace the heap
    this.#veer.HEAPU8.set(bytes, address);
    return this.#json(this.#veer._load_map());
  }

  /**
   * @param {Point} point
   * @param {number} reach
   * @returns {number | null}
   */
  agentAt({ x, y }, reach) {
    const agent = this.#veer._agent_at(x, y, reach);
    return agent < 0 ? null : agent;
  }

  /** @param {number | null} agent */
  inspect(agent) { this.#veer._inspect(agent ?? -1); }
  /** @param {Point} point */
  moveTarget({ x, y }) { this.#veer._move_target(x, y); }
  step() { this.#veer._step(); }
  act() { this.#veer._act(); }
  /** @returns {Markers} */
  markers() { return this.#json(this.#veer._markers()); }
  /** @returns {Progress} */
  progress() { return this.#json(this.#veer._progress()); }
  /** @returns {string} */
  code() { return this.#json(this.#veer._code()); }
  /** @returns {boolean} */
  takeWallChange() { return this.#veer._take_wall_change() !== 0; }

  /**
   * @param {'walls' | 'bodies' | 'lines'} kind See engine/drawing.hpp for the layout of each.
   * @returns {Float32Array} It lasts until the next list is asked for.
   */
  list(kind) {
    const start = this.#veer[`_${kind}`]() / 4 + 1;
    const heap = this.#veer.HEAPF32;
    return heap.subarray(start, start + heap[start - 1]);
  }

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {DOMMatrix} toCanvas From the world.
   * @returns {ImageData} Every body. It lasts until the next call to the engine.
   */
  bodyImage({ width, height }, toCanvas) {
    const address = this.#veer._body_image(width, height, toCanvas.e, toCanvas.f, toCanvas.a);
    return new ImageData(new Uint8ClampedArray(this.#veer.HEAPU8.buffer, address, 4 * width * height), width);
  }

  /**
   * @param {number} address
   * @returns {any}
   */
  #json(address) {
    return JSON.parse(this.#veer.UTF8ToString(address));
  }
}
