import { type LucideIcon, Check, Copy } from "lucide-react";
import { type ReactElement, type ReactNode, useEffect, useState } from "react";
import * as Aria from "react-aria-components";
import { reportError } from "./toast-store.ts";
import "./button.css";

export interface ButtonProps extends Omit<Aria.ButtonProps, "children" | "className"> {
  readonly variant?: "default" | "primary" | "quiet" | "danger" | "link";
  readonly icon?: LucideIcon;
  readonly className?: string;
  readonly children?: ReactNode;
}

export function Button({
  variant = "default",
  icon: Icon,
  className = "",
  children,
  ...rest
}: ButtonProps): ReactElement {
  return (
    <Aria.Button {...rest} className={`button button-${variant} ${className}`}>
      {Icon && <Icon aria-hidden />}
      {children}
    </Aria.Button>
  );
}

export interface IconButtonProps extends Omit<ButtonProps, "children"> {
  readonly icon: LucideIcon;
  /** The accessible name, and the tooltip. */
  readonly label: string;
}

export function IconButton({
  label,
  variant = "quiet",
  className = "",
  ...rest
}: IconButtonProps): ReactElement {
  return (
    <Aria.TooltipTrigger delay={600} closeDelay={0}>
      <Button {...rest} variant={variant} aria-label={label} className={`button-icon ${className}`} />
      <Aria.Tooltip className="tooltip" offset={6}>
        {label}
      </Aria.Tooltip>
    </Aria.TooltipTrigger>
  );
}

export interface CopyButtonProps extends Pick<ButtonProps, "variant" | "children" | "aria-label"> {
  readonly text: string | (() => string);
}

export function CopyButton({ text, children = "Copy", ...rest }: CopyButtonProps): ReactElement {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    const timer = copied ? setTimeout(() => setCopied(false), 1500) : undefined;
    return () => clearTimeout(timer);
  }, [copied]);
  const copy = (): void => {
    navigator.clipboard
      .writeText(typeof text === "string" ? text : text())
      .then(() => setCopied(true), reportError);
  };
  return (
    <Button {...rest} icon={copied ? Check : Copy} onPress={copy}>
      {children}
    </Button>
  );
}
