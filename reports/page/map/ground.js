// What lies under the fields and never changes: shaded terrain and roads.

import { element, freshPen, penOf } from "../dom.js";
import { report } from "../report.js";

/**
 * One pixel for each cell, lit from the north-west. Slopes are scaled to the site's own, so that gentle land shows too.
 * @param {Terrain} terrain
 */
function hillshade({ heights, columns }) {
  /** @type {(column: number, row: number) => number} */
  const heightAt = (column, row) => (column >= 0 && column < columns ? heights[row * columns + column] ?? NaN : NaN);
  const facing = heights.map((_, cell) => {
    const [column, row] = [cell % columns, Math.floor(cell / columns)];
    const eastwards = heightAt(column + 1, row) - heightAt(column - 1, row);
    const southwards = heightAt(column, row - 1) - heightAt(column, row + 1);
    return eastwards + southwards || 0;
  });
  const typical = facing.reduce((sum, slope) => sum + Math.abs(slope), 0) / facing.length || 1;

  const pixels = new ImageData(columns, heights.length / columns);
  facing.forEach((slope, cell) => {
    const strength = Math.tanh(Math.abs(slope) / typical / 3);
    pixels.data.set(slope > 0 ? [255, 255, 255, 170 * strength] : [40, 60, 50, 75 * strength], 4 * cell);
  });
  const image = element("canvas", { width: `${pixels.width}`, height: `${pixels.height}` });
  penOf(image).putImageData(pixels, 0, 0);
  return image;
}

export class Ground {
  /** @param {Path2D} roads */
  constructor(roads) {
    this.roads = roads;
    this.shading = report.site.terrain && hillshade(report.site.terrain);
    this.canvas = element("canvas");
  }

  /** @param {import("./view.js").View} view */
  redraw(view) {
    const pen = freshPen(this.canvas, view);
    pen.fillStyle = "#e6ebe2";
    pen.fillRect(0, 0, view.width, view.height);
    view.inMetres(pen, () => {
      if (this.shading && report.site.terrain) {
        const { origin: [x, y], cell } = report.site.terrain;
        pen.imageSmoothingQuality = "high";
        pen.drawImage(this.shading, x - cell / 2, y - cell / 2, this.shading.width * cell, this.shading.height * cell);
      }
      const width = 4 * view.scale;
      view.stroke(pen, this.roads, "#b4bab2", width < 1 ? 1 : width + 2);
      if (width >= 1) view.stroke(pen, this.roads, "white", width);
    });
  }
}
