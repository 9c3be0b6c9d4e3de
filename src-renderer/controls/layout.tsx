import { ChevronRight } from "lucide-react";
import { type ReactElement, type ReactNode, useId } from "react";
import * as Aria from "react-aria-components";
import "./layout.css";

interface BoxProps {
  readonly className?: string;
  readonly children?: ReactNode;
}

/** A step of the spacing scale, `--space-1` to `--space-6`. */
type Gap = 1 | 2 | 3 | 4 | 5 | 6;

/** The scrolling body of a view. */
export function Page({ className = "", children }: BoxProps): ReactElement {
  return (
    <div className="page" tabIndex={0}>
      <div className={`page-content ${className}`}>{children}</div>
    </div>
  );
}

export interface PanelProps extends BoxProps {
  readonly title: string;
  readonly description?: ReactNode;
  readonly actions?: ReactNode;
  /** Lets a table run to the panel's edges. */
  readonly flush?: boolean;
}

export function Panel({
  title,
  description,
  actions,
  flush,
  className = "",
  children,
}: PanelProps): ReactElement {
  const titleId = useId();
  return (
    <section className={`panel ${className}`} aria-labelledby={titleId}>
      <div className="panel-header">
        <h2 id={titleId}>{title}</h2>
        {actions && <div className="panel-actions">{actions}</div>}
        {description && <p className="panel-description">{description}</p>}
      </div>
      <div className={flush ? "panel-body panel-flush" : "panel-body"}>{children}</div>
    </section>
  );
}

/** As many equal columns as fit, each at least `min` pixels wide. */
export function Columns({ min = 420, className = "", children }: BoxProps & { min?: number }): ReactElement {
  const gridTemplateColumns = `repeat(auto-fit, minmax(min(${min}px, 100%), 1fr))`;
  return (
    <div className={`columns ${className}`} style={{ gridTemplateColumns }}>
      {children}
    </div>
  );
}

export function Stack({ gap = 3, className = "", children }: BoxProps & { gap?: Gap }): ReactElement {
  return (
    <div className={`stack ${className}`} style={{ gap: `var(--space-${gap})` }}>
      {children}
    </div>
  );
}

export interface RowProps extends BoxProps {
  readonly gap?: Gap;
  /** "end" lines buttons up with labelled fields. */
  readonly align?: "center" | "start" | "end" | "baseline";
}

export function Row({ gap = 2, align = "center", className = "", children }: RowProps): ReactElement {
  return (
    <div className={`row ${className}`} style={{ gap: `var(--space-${gap})`, alignItems: align }}>
      {children}
    </div>
  );
}

/** Pushes what follows to the far end of a `Row` or a `Toolbar`. */
export function Spacer(): ReactElement {
  return <span className="spacer" />;
}

/** A strip of controls across the top of a view. */
export function Toolbar({ label, className = "", children }: BoxProps & { label?: string }): ReactElement {
  return (
    <div role="group" aria-label={label} className={`toolbar ${className}`}>
      {children}
    </div>
  );
}

export interface SplitProps extends BoxProps {
  readonly aside: ReactNode;
  readonly label: string;
  readonly side?: "left" | "right";
  readonly width?: number;
}

/** Fills the view, with a column of settings beside the main part. Each scrolls by itself. */
export function Split({
  aside,
  label,
  side = "left",
  width = 300,
  className = "",
  children,
}: SplitProps): ReactElement {
  const column = (
    <section aria-label={label} className={`split-aside split-${side}`} style={{ width }}>
      {aside}
    </section>
  );
  return (
    <div className={`split ${className}`}>
      {side === "left" && column}
      <div className="split-main">{children}</div>
      {side === "right" && column}
    </div>
  );
}

export interface TabsProps<Value> extends BoxProps {
  readonly label: string;
  readonly tabs: readonly { readonly value: Value; readonly label: string }[];
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

/** `children` is the content of the chosen tab. */
export function Tabs<Value extends string>({
  label,
  tabs,
  value,
  onChange,
  className = "",
  children,
}: TabsProps<Value>): ReactElement {
  return (
    <Aria.Tabs
      className={`tabs ${className}`}
      selectedKey={value}
      onSelectionChange={(key) => onChange(key as Value)}
    >
      <Aria.TabList aria-label={label} className="tab-list">
        {tabs.map((tab) => (
          <Aria.Tab key={tab.value} id={tab.value} className="tab">
            {tab.label}
          </Aria.Tab>
        ))}
      </Aria.TabList>
      <Aria.TabPanel key={value} id={value} className="tab-panel">
        {children}
      </Aria.TabPanel>
    </Aria.Tabs>
  );
}

export function Disclosure({
  title,
  defaultExpanded,
  className = "",
  children,
}: BoxProps & { title: ReactNode; defaultExpanded?: boolean }): ReactElement {
  return (
    <Aria.Disclosure className={`disclosure ${className}`} defaultExpanded={defaultExpanded}>
      <Aria.Button slot="trigger" className="disclosure-trigger">
        <ChevronRight aria-hidden />
        {title}
      </Aria.Button>
      <Aria.DisclosurePanel>
        <div className="disclosure-body">{children}</div>
      </Aria.DisclosurePanel>
    </Aria.Disclosure>
  );
}

export interface Fact {
  readonly label: string;
  readonly value: ReactNode;
  readonly hint?: string;
}

/** Labelled figures: in a strip, or as a list of two columns. */
export function Facts({
  items,
  layout = "strip",
}: {
  items: readonly Fact[];
  layout?: "strip" | "list";
}): ReactElement {
  return (
    <dl className={`facts-${layout}`}>
      {items.map(({ label, value, hint }, index) => (
        <div key={index}>
          <dt>{label}</dt>
          <dd className="numeric">{value}</dd>
          {hint && <dd className="facts-hint">{hint}</dd>}
        </div>
      ))}
    </dl>
  );
}

/** A formula or a command: in the line, or as a block that wraps. */
export function Code({ block, children }: { block?: boolean; children: ReactNode }): ReactElement {
  return block ? <pre className="code-block">{children}</pre> : <code className="code">{children}</code>;
}
