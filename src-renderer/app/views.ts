import type { ComponentType } from "react";
import type { DialogName, DialogProps, ViewName, ViewProps } from "./navigation.ts";

export const VIEWS: { readonly [Name in ViewName]?: ComponentType<ViewProps<Name>> } = {};

export const DIALOGS: { readonly [Name in DialogName]?: ComponentType<DialogProps<Name>> } = {};
