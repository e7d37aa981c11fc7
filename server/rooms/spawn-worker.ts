// The thread that searches new worlds for their spawn points, which takes as long as several ticks.
import { findSpawn } from '../../shared/terrain/spawn.ts';
import { serveInThread } from '../threads.ts';

serveInThread(findSpawn);
