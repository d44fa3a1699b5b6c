// The frame around every map and chart: a title, a note on how to read it, and a button that saves it.

import { colours } from "./colours.js";
import { button, element, penOf, typeface } from "./dom.js";

/**
 * @typedef {object} Caption
 * @property {string} id
 * @property {string} title
 * @property {string} [note]  Below the picture, on the page and in the saved image.
 * @property {boolean} [wide]  Takes a whole row of the page.
 * @property {{label: string, colour: string}[]} [legend]  For a picture that draws none itself.
 */

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {string} text
 * @param {number} width
 */
function wrapped(pen, text, width) {
  const lines = [""];
  for (const word of text.split(" ")) {
    if (pen.measureText(lines[lines.length - 1] + word).width > width) lines.push("");
    lines[lines.length - 1] += `${word} `;
  }
  return lines;
}

/**
 * The canvas on white, with its caption, so that the image stands on its own and a map keeps its credits.
 * @param {HTMLCanvasElement} canvas
 * @param {Caption} caption
 */
function captioned(canvas, { title, note = "", legend = [] }) {
  const [margin, lineHeight, top] = [16, 17, 44];
  const { clientWidth: width, clientHeight: height } = canvas;
  const image = element("canvas");
  const pen = penOf(image);
  pen.font = `12px ${typeface}`;
  const lines = wrapped(pen, note, width);
  const across = Math.max(1, Math.floor(width / 170));
  const noteTop = top + height + margin + Math.ceil(legend.length / across) * lineHeight;

  const scale = canvas.width / width;
  image.width = (width + 2 * margin) * scale;
  image.height = (noteTop + lines.length * lineHeight + margin) * scale;
  pen.fillStyle = "white";
  pen.fillRect(0, 0, image.width, image.height);
  pen.scale(scale, scale);
  pen.translate(margin, 0);
  pen.drawImage(canvas, 0, top, width, height);
  pen.fillStyle = colours.ink;
  pen.font = `600 16px ${typeface}`;
  pen.fillText(title, 0, top - margin, width);
  pen.font = `12px ${typeface}`;
  lines.forEach((line, i) => pen.fillText(line, 0, noteTop + (i + 0.5) * lineHeight));
  legend.forEach(({ label, colour }, i) => {
    const [x, y] = [(i % across) * 170, top + height + margin + Math.floor(i / across) * lineHeight];
    pen.fillStyle = colour;
    pen.fillRect(x, y - 10, 11, 11);
    pen.fillStyle = colours.ink;
    pen.fillText(label, x + 16, y);
  });
  return image;
}

/**
 * @param {string} colour
 * @param {string} [shape]  A class in style.css.
 */
export function swatch(colour, shape = "") {
  return element("i", { class: `swatch ${shape}`, style: `--colour: ${colour}` });
}

/**
 * @param {Caption} caption
 * @param {HTMLCanvasElement} canvas  What is saved.
 * @param {import("./dom.js").Child[]} body
 */
export function figure(caption, canvas, ...body) {
  const { id, title, note, wide, legend } = caption;
  canvas.setAttribute("role", "img");
  canvas.setAttribute("aria-label", title);
  const save = button("Save image", () => {
    element("a", { download: `${id}.png`, href: captioned(canvas, caption).toDataURL() }).click();
  });
  save.className = "save";
  const keys = legend?.map(({ label, colour }) => element("span", {}, swatch(colour), label));
  return element(
    "figure",
    { id, class: wide ? "wide" : "" },
    element("figcaption", {}, element("h3", {}, title), save),
    ...body,
    keys && element("p", { class: "legend" }, ...keys),
    note && element("p", { class: "note" }, note),
  );
}
