// The shapes that all versions of the storage come to.
import type { Job } from "./job.js";

/** A store of IndexedDB. */
export interface Records {
  get(key: string | string[]): Promise<unknown>;
  /** All records whose keys start with these parts. */
  list(prefix: string[]): Promise<unknown[]>;
  put(key: string[], record: unknown): Promise<void>;
  delete(key: string[]): Promise<void>;
  clear(): Promise<void>;
}

export interface Kept {
  time: number;
  job: Job;
}

/** The steps of Undo, and the position of the present one. */
export interface Steps {
  jobs: Job[];
  position: number;
}
