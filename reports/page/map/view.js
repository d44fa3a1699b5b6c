/** The part of the site that is on the screen. */
export class View {
  /**
   * @param {L.Map} map
   * @param {HTMLElement} container
   */
  constructor(map, container) {
    const { lng: left, lat: top } = map.containerPointToLatLng([0, 0]);
    this.width = container.clientWidth;
    this.height = container.clientHeight;
    /** Pixels in a metre. */
    this.scale = 2 ** map.getZoom();
    /** @type {import("./lines.js").Box} */
    this.box = { low: [left, top - this.height / this.scale], high: [left + this.width / this.scale, top] };
  }

  /**
   * @param {Point} point
   * @returns {Point}
   */
  pixelOf([x, y]) {
    return [(x - this.box.low[0]) * this.scale, (this.box.high[1] - y) * this.scale];
  }

  /**
   * Has `draw` draw in metres.
   * @param {CanvasRenderingContext2D} pen
   * @param {() => void} draw
   */
  inMetres(pen, draw) {
    pen.save();
    pen.scale(this.scale, -this.scale);
    pen.translate(-this.box.low[0], -this.box.high[1]);
    pen.lineJoin = "round";
    draw();
    pen.restore();
  }

  /**
   * Within `inMetres`, draws a line that is so many pixels wide.
   * @param {CanvasRenderingContext2D} pen
   * @param {Path2D} path
   * @param {string} colour
   * @param {number} pixels
   */
  stroke(pen, path, colour, pixels) {
    pen.strokeStyle = colour;
    pen.lineWidth = pixels / this.scale;
    pen.stroke(path);
  }
}
