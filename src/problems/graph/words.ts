// What the headings of network tables mean. Each word is written as `plainWords` leaves it.
import { type Clues, containing, exactly } from "../../formats/tables/vocabulary.js";

const NODE = "( ?(node|id|name))?";
const AMOUNT =
  "load|flow|amount|quantity|qty|units?|volume|shipments?|shipping|order|delivery|tonnes?|tons?|kg|bound|capacity|cap|throughput|required|allowed|daily|weekly|monthly|yearly|annual|arc|edge|route|link|lane|menge";
/** "Minimum load" and "Daily max", but not "Min age" or "Speed limit". */
const limitOnAmount = (limit: string): RegExp => exactly(`((${AMOUNT}) )*(${limit})\\.?( (${AMOUNT}))*`);

export const FROM: Clues = [
  exactly(`(from|source|src|tail|origin|start|init|u)${NODE}`, "node ?1"),
  containing(
    "from|source|src|origin|sender|departure|von|quelle|depart|origine|desde|origen|origem|出発地?|始点",
    "^de$",
  ),
  containing("start|plant|factory|mill|depot|warehouse|supplier|producer|werk|usine|fabrica|planta"),
];
export const TO: Clues = [
  exactly(`(to|target|dst|head|destination|dest|end|sink|term|v)${NODE}`, "node ?2"),
  containing(
    "to|target|dst|dest|destination|receiver|arrival|nach|ziel|vers|arrivee|hasta|hacia|destino|para|到着地?|目的地|終点",
    "^a$",
  ),
  containing("end|customer|client|consumer|shop|store|market|kunde|cliente"),
];
export const CAPACITY: Clues = [
  exactly("capacity|cap|upper|upper bound|max|maximum|max flow|limit"),
  limitOnAmount("max|maximum|upper|limit|upper limit|ub|at most"),
  containing("capacity|capacities|cap|bandwidth|throughput|[a-z]*kapazitat|hochstmenge|capacite|capacidade?|容量|上限"),
];
/** Where a table has no other number, an amount of goods is a capacity too. */
export const GOODS = exactly("amount|quantity|qty|units|volume|tonnes|tons|kg|load|weight|value|flow");
export const COST: Clues = [
  exactly("cost|unit cost|price"),
  containing(
    "costs?|prices?|tariff|fare|freight|[a-z]*kosten|[a-z]*preis|couts?|prix|cost[eo]|precio|custo|preco|費用|コスト|単価",
  ),
  exactly("weight"),
  containing("profits?|margin|revenue|gewinn|benefice|beneficio|lucro|利益"),
];
export const LOWER: Clues = [
  exactly("lower|low|lower bound|min|minimum|min flow"),
  limitOnAmount("min|minimum|lower|lower limit|lb|at least|mindestmenge|minimo|下限"),
];
export const SUPPLY: Clues = [
  exactly("supply|balance|net supply"),
  containing("supply|supplies|balance|angebot|offre|oferta|供給量?"),
  containing("production|output|stock|inventory|on hand|available|availability"),
];
export const DEMAND: Clues = [
  exactly("demand"),
  containing("demands?|nachfrage|bedarf|demande|demanda|需要量?"),
  containing("requirements?|required|needs?|needed|consumption|^orders?$|ordered"),
];
export const NODE_NAME: Clues = [
  exactly("node|name|node name"),
  containing("node|name|site|location|city|place|knoten"),
];

/** A word of cost that is not the cost of one unit. */
export const NOT_PER_UNIT = containing("total|fixed|setup|centre|center");
export const NODE_SHEET = containing(
  "nodes?|stock|inventory|orders|supply|supplies|demands?|balances?|angebot|nachfrage|bedarf|offre|demande|oferta|demanda",
);
