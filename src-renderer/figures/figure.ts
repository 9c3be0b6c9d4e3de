/** Draws a figure on white with its legend, `width` CSS pixels wide, styled by attributes alone. */
export type DrawFigure = (width: number) => SVGSVGElement;

export const SVG_NAMESPACE = "http://www.w3.org/2000/svg";
export const MILLIMETRES_PER_INCH = 25.4;
export const PIXELS_PER_INCH = 96;

/** A drawing with its size on paper. */
export interface Figure {
  readonly svg: SVGSVGElement;
  /** In millimetres. */
  readonly width: number;
  readonly height: number;
}

/** Many programs that read SVG take an em for 16 pixels, whatever the size of the type. */
function resolveEms(svg: SVGSVGElement): void {
  for (const text of svg.querySelectorAll("text, tspan")) {
    const size = Number.parseFloat(text.closest("[font-size]")?.getAttribute("font-size") ?? "16");
    for (const name of ["x", "y", "dx", "dy"]) {
      const length = text.getAttribute(name);
      if (length?.endsWith("em")) text.setAttribute(name, (Number.parseFloat(length) * size).toFixed(2));
    }
  }
}

/** The figure is laid out at its size on paper, so type is as large in one column as across the page. */
export function drawFigure(draw: DrawFigure, width: number): Figure {
  const svg = draw(Math.round((width / MILLIMETRES_PER_INCH) * PIXELS_PER_INCH));
  const viewBox =
    svg.getAttribute("viewBox") ?? `0 0 ${svg.getAttribute("width")} ${svg.getAttribute("height")}`;
  const [, , across, down] = viewBox.split(/[\s,]+/).map(Number);
  const height = Number(((width * down) / across).toFixed(2));
  const paper = document.createElementNS(SVG_NAMESPACE, "rect");
  for (const [name, value] of Object.entries({ width: across, height: down, fill: "white" })) {
    paper.setAttribute(name, String(value));
  }
  svg.prepend(paper);
  resolveEms(svg);
  svg.setAttribute("viewBox", viewBox);
  svg.setAttribute("width", `${width}mm`);
  svg.setAttribute("height", `${height}mm`);
  return { svg, width, height };
}

/** XML has no way to write most control characters, and one in a label would spoil the whole file. */
export function svgText(svg: SVGSVGElement): string {
  const xml = new XMLSerializer()
    .serializeToString(svg)
    .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ");
  return `<?xml version="1.0" encoding="UTF-8"?>\n${xml}\n`;
}

export function svgAddress(svg: SVGSVGElement): string {
  return `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svgText(svg))}`;
}

export async function rasterise(
  svg: SVGSVGElement,
  width: number,
  height: number,
  opaque: boolean,
): Promise<HTMLCanvasElement> {
  const image = new Image();
  image.src = svgAddress(svg);
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const context = canvas.getContext("2d")!;
  if (opaque) {
    context.fillStyle = "white";
    context.fillRect(0, 0, width, height);
  }
  context.drawImage(image, 0, 0, width, height);
  return canvas;
}
