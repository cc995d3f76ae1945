import { compileKernels } from "../../scripts/kernels.js";

export default () => compileKernels(true);
