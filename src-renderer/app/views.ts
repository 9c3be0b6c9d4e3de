import type { ComponentType } from "react";
import { TableBuilder } from "../tables/table-builder.tsx";
import type { DialogName, DialogProps, ViewName, ViewProps } from "./navigation.ts";

export const VIEWS: { readonly [Name in ViewName]?: ComponentType<ViewProps<Name>> } = {
  table: TableBuilder,
};

export const DIALOGS: { readonly [Name in DialogName]?: ComponentType<DialogProps<Name>> } = {};
