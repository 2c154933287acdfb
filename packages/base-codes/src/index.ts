export {
  subspaceDesign,
  type SubspaceDesignCode,
  type SubspaceDesignOptions,
} from "./subspace-design/code.js";
export { subspaceRecoverer, type SubspaceRecovererOptions } from "./subspace-design/recoverer.js";
