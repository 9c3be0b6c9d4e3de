import { Waypoints } from "lucide-react";
import { type ReactElement, useState } from "react";
import { MISERABLES_CREDIT, miserablesFile } from "../../examples/miserables.ts";
import { navigate } from "../app/navigation.ts";
import { Badge, Button, reportError } from "../controls/index.ts";
import { service } from "../service/index.ts";

const NAME = "Les Misérables";

async function openExample(): Promise<void> {
  const files = [{ name: "miserables.net", bytes: new TextEncoder().encode(miserablesFile()) }];
  await service.project.ensure({ name: "Example" });
  const [{ id }] = await service.data.import({ files, networks: [{ position: 1, name: NAME }] });
  await service.items.annotate({ id, note: MISERABLES_CREDIT });
  navigate({ view: "network", networkId: id });
}

export function RealExampleCard(): ReactElement {
  const [isBusy, setBusy] = useState(false);
  const open = (): void => {
    setBusy(true);
    openExample()
      .catch(reportError)
      .finally(() => setBusy(false));
  };
  return (
    <section className="welcome-card" aria-label={NAME}>
      <div className="row">
        <h2>Explore a network</h2>
        <Badge>Real data</Badge>
      </div>
      <p className="muted">{MISERABLES_CREDIT}</p>
      <div className="row">
        <Button icon={Waypoints} isDisabled={isBusy} onPress={open}>
          Open {NAME}
        </Button>
      </div>
    </section>
  );
}
