/** A list of states, of which one is the present. */
export class History<State> {
  constructor(
    private states: State[],
    private position = states.length - 1,
    private readonly longest = Infinity,
  ) {}

  get present(): State {
    return this.states[this.position];
  }

  get all(): [states: State[], position: number] {
    return [this.states, this.position];
  }

  /** `amends` makes it part of the last change, as the next letter of a word is. */
  push(state: State, amends = false): void {
    this.states = [...this.states.slice(0, amends ? this.position : this.position + 1), state].slice(-this.longest);
    this.position = this.states.length - 1;
  }

  /** Returns a function that takes back all that has happened since. */
  mark(): () => void {
    const { states, position } = this;
    return () => void Object.assign(this, { states, position });
  }

  /** -1 is a step back, and 1 a step forwards. */
  canMove(step: number): boolean {
    return this.position + step in this.states;
  }

  move(step: number): void {
    if (this.canMove(step)) this.position += step;
  }
}

/** -1 for the keys of undo, 1 for those of redo, and else 0. */
export function historyStep({ key, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): number {
  if (!(ctrlKey || metaKey) || altKey) return 0;
  if (key.toLowerCase() !== "z") return Number(key.toLowerCase() === "y" && ctrlKey);
  return shiftKey ? 1 : -1;
}
