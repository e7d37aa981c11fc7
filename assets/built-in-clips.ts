// The clips on the standard humanoid, one for each gait and gesture.
import { parseClip, type Clip } from '../shared/animation/clip.ts';

const documents = import.meta.glob('./clips/*.json', { eager: true, import: 'default' });

export const BUILT_IN_CLIPS: readonly Clip[] = Object.values(documents).map(parseClip);
