import { parentPort } from "node:worker_threads";
import { ChainWork, type Offer } from "./chain-work.ts";

const work = new ChainWork();

parentPort!.on("message", (offer: Offer) =>
  work.take(offer, (delivery) => parentPort!.postMessage(delivery)),
);
