import { type LucideIcon, Check, ChevronDown, X } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import * as Aria from "react-aria-components";
import { type ButtonProps, Button, IconButton } from "./button.tsx";
import "./overlays.css";

export interface DialogFrameProps {
  readonly title: string;
  readonly onClose: () => void;
  /** 440, 640 or 1040 pixels wide. */
  readonly size?: "small" | "medium" | "large";
  /** The buttons at the foot, the main one last. */
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

/** Open for as long as it is rendered. */
export function Dialog({
  title,
  onClose,
  size = "medium",
  actions,
  children,
}: DialogFrameProps): ReactElement {
  return (
    <Aria.ModalOverlay isOpen onOpenChange={onClose} className="dialog-backdrop">
      <Aria.Modal className={`dialog-modal dialog-${size}`}>
        <Aria.Dialog className="dialog">
          <div className="dialog-header">
            <Aria.Heading slot="title" className="truncate">
              {title}
            </Aria.Heading>
            <Button
              variant="quiet"
              className="button-icon"
              icon={X}
              aria-label="Close dialog"
              onPress={onClose}
            />
          </div>
          <div className="dialog-body">{children}</div>
          {actions && <div className="dialog-actions">{actions}</div>}
        </Aria.Dialog>
      </Aria.Modal>
    </Aria.ModalOverlay>
  );
}

export interface MenuAction {
  readonly label: string;
  readonly onAction: () => void;
  readonly icon?: LucideIcon;
  readonly shortcut?: string;
  readonly isDisabled?: boolean;
  readonly isChecked?: boolean;
}

export type MenuEntry = MenuAction | "separator";

export function MenuPopover({ items }: { items: readonly MenuEntry[] }): ReactElement {
  return (
    <Aria.Popover className="popover" offset={4} placement="bottom start">
      <Aria.Menu className="menu">
        {items.map((item, index) =>
          item === "separator" ? (
            <Aria.Separator key={index} className="menu-separator" />
          ) : (
            <Aria.MenuItem
              key={index}
              id={index}
              textValue={item.label}
              isDisabled={item.isDisabled}
              onAction={item.onAction}
              className="menu-item"
            >
              {item.isChecked ? (
                <Check role="img" aria-label="Chosen" />
              ) : item.icon ? (
                <item.icon aria-hidden />
              ) : (
                <span className="menu-gap" />
              )}
              <Aria.Text slot="label" className="menu-text">
                {item.label}
              </Aria.Text>
              {item.shortcut && <Aria.Keyboard className="menu-shortcut">{item.shortcut}</Aria.Keyboard>}
            </Aria.MenuItem>
          ),
        )}
      </Aria.Menu>
    </Aria.Popover>
  );
}

export interface MenuButtonProps extends Pick<ButtonProps, "variant" | "icon" | "isDisabled" | "className"> {
  readonly label: string;
  readonly items: readonly MenuEntry[];
  /** Shows the icon alone. */
  readonly hideLabel?: boolean;
}

export function MenuButton({ label, items, hideLabel, icon, ...rest }: MenuButtonProps): ReactElement {
  return (
    <Aria.MenuTrigger>
      {hideLabel && icon ? (
        <IconButton {...rest} icon={icon} label={label} />
      ) : (
        <Button {...rest} icon={icon}>
          <span className="truncate">{label}</span>
          <ChevronDown aria-hidden />
        </Button>
      )}
      <MenuPopover items={items} />
    </Aria.MenuTrigger>
  );
}
