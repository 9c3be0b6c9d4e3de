export { type NetworkLayout, NetworkDrawing, useNetworkLayout } from "./network-drawing.tsx";
export { networkFigure } from "./network-figure.ts";
export { type Scene, buildScene } from "./scene.ts";
