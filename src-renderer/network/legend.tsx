import type { ReactElement } from "react";
import { type ActorMark, type LegendSection, type TieMark, shapePath } from "./marks.ts";
import "./network.css";

function Swatch({ mark }: { mark: ActorMark | TieMark }): ReactElement {
  if ("shape" in mark) {
    const side = mark.size + 2;
    return (
      <svg aria-hidden width={side} height={side}>
        <path
          d={shapePath(mark, [side / 2, side / 2])}
          fill={mark.colour}
          stroke="currentColor"
          strokeOpacity={0.7}
        />
      </svg>
    );
  }
  return (
    <svg aria-hidden width={20} height={12}>
      <path
        d="M0 6H20"
        stroke={mark.colour}
        strokeWidth={mark.width}
        strokeDasharray={mark.dashed ? "6 3" : undefined}
      />
    </svg>
  );
}

export function Legend({
  sections,
  note,
}: {
  sections: readonly LegendSection[];
  note?: string | null;
}): ReactElement {
  return (
    <div className="network-legend" role="group" aria-label="Legend">
      {sections.map(({ title, entries }, section) => (
        <div key={section}>
          <strong className="truncate">{title}</strong>
          {entries.map(({ label, mark }, entry) => (
            <span key={entry}>
              <Swatch mark={mark} />
              <span className="truncate">{label}</span>
            </span>
          ))}
        </div>
      ))}
      {note && <p>{note}</p>}
    </div>
  );
}
