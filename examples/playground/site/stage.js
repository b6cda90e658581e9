/* exported Stage */
/* global byId, Camera */
'use strict';

/** Paints a scene: its walls on one canvas, when they change, and all else on another above it. */
class Stage {
  static #bodyFields = 6;
  static #lineFields = 5;
  static #dart = new Path2D('M.8 0-.6.48-.28 0-.6-.48z');

  camera = new Camera();
  /** @type {Point | null} Where the brush is shown. */
  brush = null;
  /** @type {Set<number>} The inks in the last frame. */
  inksInUse = new Set();
  #back = Stage.#contextOf('walls');
  #front = Stage.#contextOf('view');
  #paintedView = '';
  #engine;

  /** @param {Engine} engine */
  constructor(engine) {
    this.#engine = engine;
  }

  /**
   * @param {string} id
   * @returns {CanvasRenderingContext2D}
   */
  static #contextOf(id) {
    const context = byId(id, HTMLCanvasElement).getContext('2d');
    if (!context) throw new Error('this browser has no 2D canvas');
    return context;
  }

  paint() {
    const { camera } = this;
    camera.size = { x: this.#front.canvas.clientWidth || 1, y: this.#front.canvas.clientHeight || 1 };
    const view = JSON.stringify([camera, devicePixelRatio]);
    if (this.#engine.takeWallChange() || view !== this.#paintedView) this.#paintWalls();
    this.#paintedView = view;

    const context = this.#begin(this.#front);
    const { crowded } = this.#engine.scene;
    if (crowded) context.putImageData(this.#engine.bodyImage(context.canvas, context.getTransform()), 0, 0);
    this.#paintLines(context);
    if (!crowded) this.#paintBodies(context);
    const { target, targetColor, inspected } = this.#engine.markers();
    if (inspected !== null) {
      const [x, y, , , radius] = this.#engine.list('bodies').subarray(inspected * Stage.#bodyFields);
      this.#ring(context, { x, y }, radius + 4 / camera.scale, '#fff');
    }
    if (targetColor) {
      this.#ring(context, target, 12 / camera.scale, targetColor);
      this.#ring(context, target, 1.5 / camera.scale, targetColor);
    }
    if (this.brush) this.#ring(context, this.brush, this.#engine.scene.brushRadius, '#fff');
  }

  /**
   * Clears a canvas, and sets it to draw in the world's coordinates.
   * @param {CanvasRenderingContext2D} context
   * @returns {CanvasRenderingContext2D}
   */
  #begin(context) {
    const { canvas } = context;
    const { size, scale } = this.camera;
    // More pixels cost much and show little, most of all where a crowd's image is copied in.
    const mostPixels = this.#engine.scene.crowded ? 2e6 : 8e6;
    const density = Math.min(devicePixelRatio, 2, Math.sqrt(mostPixels / size.x / size.y));
    const [width, height] = [Math.ceil(size.x * density), Math.ceil(size.y * density)];
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    context.resetTransform();
    context.clearRect(0, 0, width, height);
    const origin = this.camera.toPixel({ x: 0, y: 0 });
    context.setTransform(scale * density, 0, 0, -scale * density, origin.x * density, origin.y * density);
    return context;
  }

  #paintWalls() {
    const context = this.#begin(this.#back);
    const { catalog, scene } = this.#engine;
    const { x, y } = scene.halfView;
    context.save();
    context.beginPath();
    context.rect(-x, -y, 2 * x, 2 * y);
    context.fillStyle = catalog.groundColor;
    context.fill();
    context.clip();

    context.fillStyle = context.strokeStyle = catalog.wallColor;
    context.lineCap = 'round';
    const walls = this.#engine.list('walls');
    const polygons = new Path2D(); // filled as one, so that no seam shows between tiles
    for (let at = 0; at < walls.length; at += 2 + 2 * walls[at + 1]) {
      const count = walls[at + 1];
      const path = count > 2 ? polygons : new Path2D();
      path.moveTo(walls[at + 2], walls[at + 3]);
      for (let point = Math.min(2, count); point <= count; point++) {
        // A line of no length is not drawn, and a disc is such a line.
        path.lineTo(walls[at + 2 * point] + (count === 1 ? 0.01 : 0), walls[at + 2 * point + 1]);
      }
      if (path === polygons) continue;
      context.lineWidth = Math.max(2 * walls[at], 3 / this.camera.scale);
      context.stroke(path);
    }
    context.fill(polygons);
    context.restore();

    context.scale(1 / this.camera.scale, -1 / this.camera.scale);
    context.fillStyle = catalog.labelColor;
    context.font = `${this.camera.size.x < 600 ? 10 : 14}px system-ui, sans-serif`;
    context.textAlign = 'center';
    context.textBaseline = 'middle';
    for (const { position, text } of scene.labels) {
      context.fillText(text, position.x * this.camera.scale, -position.y * this.camera.scale);
    }
  }

  /** @param {CanvasRenderingContext2D} context */
  #paintLines(context) {
    const { inks, teamColors } = this.#engine.catalog;
    const lines = this.#engine.list('lines');
    /** @type {Map<number, Path2D>} */
    const paths = new Map();
    for (let at = 0; at < lines.length; at += Stage.#lineFields) {
      const path = paths.get(lines[at + 4]) ?? new Path2D();
      paths.set(lines[at + 4], path);
      path.moveTo(lines[at], lines[at + 1]);
      path.lineTo(lines[at + 2], lines[at + 3]);
    }
    for (const [style, path] of paths) {
      const isInk = style < inks.length;
      context.strokeStyle = isInk ? inks[style].color : `${teamColors[style - inks.length]}90`;
      context.lineWidth = (isInk || this.#engine.scene.bodies <= 20 ? 1.5 : 1) / this.camera.scale;
      context.stroke(path);
    }
    this.inksInUse = new Set(paths.keys());
  }

  /** @param {CanvasRenderingContext2D} context */
  #paintBodies(context) {
    const { teamColors, groundColor } = this.#engine.catalog;
    const { scale } = this.camera;
    const bodies = this.#engine.list('bodies');
    for (let at = 0; at < bodies.length; at += Stage.#bodyFields) {
      const [x, y, forwardX, forwardY, trueRadius, team] = bodies.subarray(at);
      const radius = Math.max(trueRadius, 1.5 / scale);
      context.save();
      context.transform(forwardX * radius, forwardY * radius, -forwardY * radius, forwardX * radius, x, y);
      context.fillStyle = teamColors[team];
      context.beginPath();
      context.arc(0, 0, 1, 0, 2 * Math.PI);
      context.fill();
      context.fillStyle = groundColor;
      if (radius * scale > 3) context.fill(Stage.#dart);
      context.restore();
    }
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Point} center
   * @param {number} radius
   * @param {string} color
   */
  #ring(context, { x, y }, radius, color) {
    context.strokeStyle = color;
    context.lineWidth = 2 / this.camera.scale;
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.stroke();
  }
}
