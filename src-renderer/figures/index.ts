export * from "./figure-button.tsx";
