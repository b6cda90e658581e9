/* exported Camera */
'use strict';

/** Which part of a scene is seen. The world's y is up, and pixels are CSS pixels. */
class Camera {
  /** Pixels. */
  size = { x: 1, y: 1 };
  halfView = { x: 1, y: 1 };
  center = { x: 0, y: 0 };
  zoom = 1;

  /** @returns {number} Pixels to a metre. */
  get scale() {
    return (this.zoom * Math.min(this.size.x / this.halfView.x, this.size.y / this.halfView.y)) / 2;
  }

  /**
   * @param {Point} pixel
   * @returns {Point}
   */
  toWorld({ x, y }) {
    const { center, size, scale } = this;
    return { x: center.x + (x - size.x / 2) / scale, y: center.y - (y - size.y / 2) / scale };
  }

  /**
   * @param {Point} point
   * @returns {Point}
   */
  toPixel({ x, y }) {
    const { center, size, scale } = this;
    return { x: size.x / 2 + (x - center.x) * scale, y: size.y / 2 - (y - center.y) * scale };
  }

  /**
   * Zooms by `factor`, and takes what is under the pixel `from` to the pixel `to`.
   * @param {number} factor
   * @param {Point} from
   * @param {Point} to
   */
  move(factor, from = { x: this.size.x / 2, y: this.size.y / 2 }, to = from) {
    const held = this.toWorld(from);
    this.zoom = Math.max(1, Math.min(this.zoom * factor, Math.max(this.halfView.x, this.halfView.y, 16) / 3));
    const under = this.toWorld(to);
    for (const axis of /** @type {const} */ (['x', 'y'])) {
      const room = Math.max(0, this.halfView[axis] - this.size[axis] / 2 / this.scale);
      this.center[axis] = Math.max(-room, Math.min(this.center[axis] + held[axis] - under[axis], room));
    }
  }
}
