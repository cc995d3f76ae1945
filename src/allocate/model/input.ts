// An allocation as a caller gives it.
export type Goal = "total" | "fair" | "first";

export type StatedChoice = { option: string; slot?: string } & (
  { rank: number; score?: number } | { rank?: number; score: number }
);

export interface PersonInput {
  name: string;
  /** Best first. An inner list is a tie, and `{ option, rank }` states the rank outright. With a `slot`, it is a choice for that slot only.
   * With a `score` on every choice of everyone, higher is better, and the ranks may be left out.
   */
  choices: readonly (string | readonly string[] | StatedChoice)[];
  /** How many places the person needs, each in another option. The default is 1. */
  places?: number;
  /** In place of `places`: how many units of stock, of which one option may give several. */
  units?: number;
  /** Decides who misses out: 1 is served before 2, and those without come last. */
  priority?: number;
  /** What the lottery knows the person by, if not the name. */
  id?: string;
  /** What `require`, `mix` and `together` look at, such as `{ Year: 7, Class: "7A" }`. */
  traits?: Readonly<Record<string, string | number | undefined>>;
}

/** A session. An option that runs several times has one for each, under the same name. */
export interface OptionInput {
  name: string;
  /** What the lottery knows the session by, if not its name and slots. With it, a new name changes no draw. */
  id?: string;
  capacity: number;
  minimum?: number;
  group?: string;
  /** Nobody gets two sessions that share a slot. A session counts as one place for each. */
  slots?: readonly string[];
  /** Who may come, such as `{ Year: [7, 8] }`. */
  require?: Readonly<Record<string, readonly (string | number)[]>>;
}

export interface PlaceInput {
  person: string;
  option: string;
  /** Picks one session of the option. */
  slots?: readonly string[];
  /** How much stock. The default is 1. */
  units?: number;
}

export interface AllocateInput {
  people: readonly PersonInput[];
  options: readonly OptionInput[];
  /** A group's sessions take at most `capacity` people in all, and at least `minimum`. */
  groups?: readonly { name: string; capacity: number; minimum?: number }[];
  goal?: Goal;
  seed?: number;
  fixed?: readonly PlaceInput[];
  forbidden?: readonly { person: string; option: string }[];
  /** Gives leftover places to those still without, whatever they chose. */
  placeEveryone?: boolean;
  /** The most people with one value of a trait that a session takes, such as `{ Class: 3 }`. */
  mix?: Readonly<Record<string, number>>;
  /**
   * People with one value of any of these traits get the same sessions, chosen by all of them. Where the values are
   * other people's names, two who name each other do.
   */
  together?: readonly string[];
  /** A session either reaches its minimum or does not run. */
  mayCancel?: boolean;
  /** The most by which the sizes of two sessions that run may differ. */
  spread?: number;
  /** When places are short, shares them evenly before looking at ranks. */
  share?: boolean;
  /** The placements of a published result. As many as possible keep their session, and then their option. */
  revise?: readonly PlaceInput[];
}

/** The scores of a table. `ofChoices` has one per choice of each person, and `all` also has those of closed options. */
export interface Scores {
  ofChoices: number[][];
  all: number[];
}
