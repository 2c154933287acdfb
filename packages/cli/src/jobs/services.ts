import { blockService } from "./blocks.js";
import { encodingService } from "./encoding.js";

/** The work that helper threads do. Each takes a setup, and returns the function that does one task. */
export const SERVICES = { blocks: blockService, encoding: encodingService };

export type Services = typeof SERVICES;
