export { degreeAlongArcs, growSearchTrees, terminalShare } from "./boykov-kolmogorov.js";
export { finish, network, prepare, prepareAgain, pushAndRelabel, resume, send } from "./flow.js";
export { repair } from "./repair.js";
