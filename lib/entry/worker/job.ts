import type { Desk } from "@/lib/platform/context/desk";

export interface Task {
  /** Tasks with one key never run together in a process. Against other processes, `run` claims its own work. */
  key: string;
  /** Tasks that wait on the same outside party. A slow lane holds up no other. */
  lane: string;
  /** Must leave the work no longer due, or it is found again at once. `stopping` aborts on shutdown. */
  run(stopping: AbortSignal): Promise<void>;
}

export interface Busy {
  keys: string[];
  fullLanes: string[];
}

export interface DueTasks {
  tasks: Task[];
  /** Given when work falls due before the next regular poll. */
  lookAgainAt?: Date;
}

/** One kind of background work. All of its state is in the database, so a restart loses nothing. */
export interface Job {
  /** The name under which `wakeAfterCommit` reaches it. */
  name: string;
  maxTasksPerLane: number;
  /** How often it looks for work that no signal announced. Default: each second. */
  pollMs?: number;
  /** Runs once when a worker starts, before any task. */
  recover?(desk: Desk): Promise<void>;
  /** A bounded number of due tasks, leaving out what is busy. */
  findTasks(desk: Desk, busy: Busy): Promise<DueTasks>;
}
