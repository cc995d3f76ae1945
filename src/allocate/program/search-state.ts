// The state of a search: the incumbent, which is the best allocation so far, and a lower bound for each objective.
import { type Int, subtract } from "../../core/integers.js";
import type { Allocation } from "../model/allocation.js";
import { obeysRules } from "../model/ledger.js";
import { type Criterion, criteriaOf, valueOf } from "./criteria.js";
import type { Findings } from "./program.js";

export class SearchState {
  readonly criteria: Criterion[];
  readonly findings: Findings;
  /** Each criterion's value in the best allocation, and in the best flow. */
  values: Int[] = [];
  readonly ofFlow: Int[];
  /** Is called when the findings have changed. */
  onUpdate = (): void => undefined;
  /**
   * The first criterion in which the incumbent differs from the relaxation. Up to there, the relaxation's values are
   * lower bounds.
   */
  private firstDifference = 0;

  constructor(
    readonly allocation: Allocation,
    readonly flow: Float64Array,
    findings?: Findings,
  ) {
    this.criteria = criteriaOf(allocation);
    this.ofFlow = this.valuesOf(flow);
    this.findings = { bounds: this.criteria.map(({ least }) => least), isFinished: false };
    if (findings) this.adopt(findings);
  }

  private valuesOf(places: Float64Array): Int[] {
    return this.criteria.map((criterion) => valueOf(this.allocation, criterion, places));
  }

  adopt({ places, ...rest }: Findings): void {
    Object.assign(this.findings, rest);
    if (places && places !== this.findings.places) this.offer(places);
  }

  /** Takes an allocation if it obeys every rule and is better. */
  offer(places: Float64Array): void {
    const values = this.valuesOf(places);
    const differing = values.findIndex((value, k) => value !== this.values[k]);
    const isBetter = !this.findings.places || values[differing] < this.values[differing];
    if (!isBetter || !obeysRules(this.allocation, places)) return;
    this.values = values;
    this.findings.places = places;
    const apart = values.findIndex((value, k) => value !== this.ofFlow[k]);
    this.firstDifference = apart < 0 ? values.length : apart;
    this.onUpdate();
  }

  raiseBound(criterion: number, bound: Int): void {
    if (bound <= this.findings.bounds[criterion]) return;
    this.findings.bounds[criterion] = bound;
    this.onUpdate();
  }

  /** The incumbent's value minus the lower bound: how much it can improve in a criterion, if not in those before it. */
  slack(criterion: number): Int {
    const known = this.findings.bounds[criterion];
    const ofFlow = this.ofFlow[criterion];
    const isBounded = criterion <= this.firstDifference && !this.criteria[criterion].isHeuristic && ofFlow > known;
    if (!isBounded) return subtract(this.values[criterion], known);
    // The sum of a flow's fractions is a double, and may lie a rounding above a whole number.
    return subtract(
      this.values[criterion],
      typeof ofFlow === "number" && !Number.isInteger(ofFlow) ? Math.ceil(ofFlow - 1e-6) : ofFlow,
    );
  }

  /** The first step at which a better allocation may exist, and by how much at most. */
  gap(): { step: string; atMost: number } {
    const open = this.criteria.findIndex(({ isHeuristic }, k) => !isHeuristic && this.slack(k) > 0);
    return open < 0
      ? { step: "places", atMost: 0 }
      : { step: this.criteria[open].name, atMost: Number(this.slack(open)) };
  }
}
