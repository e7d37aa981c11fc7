// Starting and stopping a long recording.
import { messageOf } from '../../shared/errors.ts';
import type { Handler } from './handler.ts';

export const record: Handler<'record'> = {
  role: 'designer',
  rate: { perSecond: 0.5, burst: 6 },
  isStored: false,
  apply({ world: { replay }, command: { isOn }, reply }): void {
    const refuse = (error: unknown): void => reply({ ok: false, reason: messageOf(error) });
    if (isOn) return void replay.start().then(() => reply({ ok: true }), refuse);
    replay.stop().then((name) => {
      reply(
        name ? { ok: true, replay: name } : { ok: false, reason: 'Nothing was being recorded.' },
      );
    }, refuse);
  },
};
