import regular from "@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf" with { type: "bytes" };
import bold from "@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf" with { type: "bytes" };
import { strFromU8 } from "fflate";
import { jsPDF } from "jspdf";
import { svg2pdf } from "svg2pdf.js";
import { type Figure, MILLIMETRES_PER_INCH, SVG_NAMESPACE, rasterise } from "./figure.ts";

/** Journals want fonts embedded. This one has the widths of Arial, in Latin, Greek and Cyrillic. */
const FONT = "Arimo";
const POINTS_PER_INCH = 72;

/** Scripts whose letters join, combine or run from the right: the PDF writer only sets glyphs in a row. */
const NEEDS_SHAPING = /[\p{M}\p{Script=Hebrew}\p{Script=Arabic}]/u;

/** Dots per CSS pixel of a label that becomes a picture: 768 to the inch. */
const LABEL_SCALE = 8;

const TEXT_STYLES = [
  "font-family",
  "font-size",
  "font-weight",
  "font-style",
  "fill",
  "text-anchor",
  "dominant-baseline",
];

/** A label that the font cannot set is drawn by the system's fonts, and placed as a sharp picture. */
async function replaceWithPicture(text: SVGTextElement): Promise<void> {
  const box = text.getBBox();
  const frame = { x: box.x - 1, y: box.y - 1, width: box.width + 2, height: box.height + 2 };
  const copy = text.cloneNode(true) as SVGTextElement;
  const computed = getComputedStyle(text);
  for (const name of TEXT_STYLES) copy.setAttribute(name, computed.getPropertyValue(name));
  copy.removeAttribute("transform");
  const alone = document.createElementNS(SVG_NAMESPACE, "svg");
  alone.setAttribute("viewBox", Object.values(frame).join(" "));
  alone.setAttribute("width", String(frame.width));
  alone.setAttribute("height", String(frame.height));
  alone.append(copy);
  const canvas = await rasterise(
    alone,
    Math.ceil(frame.width * LABEL_SCALE),
    Math.ceil(frame.height * LABEL_SCALE),
    false,
  );
  const image = document.createElementNS(SVG_NAMESPACE, "image");
  const attributes = { ...frame, href: canvas.toDataURL(), transform: text.getAttribute("transform") ?? "" };
  for (const [name, value] of Object.entries(attributes)) image.setAttribute(name, String(value));
  text.replaceWith(image);
}

async function prepareText(svg: SVGSVGElement, hasGlyph: (character: string) => boolean): Promise<void> {
  for (const text of svg.querySelectorAll("text")) {
    const content = text.textContent ?? "";
    if (NEEDS_SHAPING.test(content) || ![...content].every(hasGlyph)) {
      // A stroked copy is the label's halo, and as a picture its soft edge would print grey.
      if (getComputedStyle(text).stroke === "none") await replaceWithPicture(text);
      else text.remove();
      continue;
    }
    const weight = Number(getComputedStyle(text).fontWeight) >= 600 ? "bold" : "normal";
    text.setAttribute("font-weight", weight);
    text.setAttribute("font-style", "normal");
    // The writer sets the first font that it has, and measures with the first that the system has.
    text.setAttribute("font-family", `${FONT}, Arial, Helvetica, sans-serif`);
  }
}

/** One page, the size of the figure, with lines and text as vectors. */
export async function writePdf({ svg, ...size }: Figure): Promise<Uint8Array> {
  const [width, height] = [size.width, size.height].map(
    (length) => (length / MILLIMETRES_PER_INCH) * POINTS_PER_INCH,
  );
  const pdf = new jsPDF({
    unit: "pt",
    format: [width, height],
    orientation: width > height ? "landscape" : "portrait",
    putOnlyUsedFonts: true,
    compress: true,
    floatPrecision: 4,
  });
  for (const [style, bytes] of Object.entries({ bold, normal: regular })) {
    pdf.addFileToVFS(`${style}.ttf`, strFromU8(bytes, true));
    pdf.addFont(`${style}.ttf`, FONT, style);
  }
  const { metadata } = pdf.setFont(FONT, "normal").getFont();
  const drawing = svg.cloneNode(true) as SVGSVGElement;
  // Text can be measured only in the document.
  const stage = document.createElement("div");
  Object.assign(stage.style, { position: "fixed", left: "-100000px", font: "initial" });
  stage.ariaHidden = "true";
  stage.append(drawing);
  document.body.append(stage);
  try {
    await prepareText(drawing, (character) => metadata.characterToGlyph(character.codePointAt(0)) > 0);
    await svg2pdf(drawing, pdf, { x: 0, y: 0, width, height });
  } finally {
    stage.remove();
  }
  return new Uint8Array(pdf.output("arraybuffer"));
}
