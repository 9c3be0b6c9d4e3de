export * from "./table-actions.tsx";
export * from "./table-view.tsx";
export * from "./commands.ts";
