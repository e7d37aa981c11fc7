// A dialog that asks for some choices, and then shows the progress of the work, which can be cancelled.
import { messageOf } from '../../shared/errors.ts';
import { button, element, form, releaseFocus, showModal } from './element.ts';

export interface Task {
  title: string;
  /** The label of the button that starts it. */
  verb: string;
  content: Node[];
  /** The dialog closes when this resolves, and shows why if it rejects. */
  run(signal: AbortSignal, onProgress: (share: number, text: string) => void): Promise<void>;
}

export function showTask(task: Task): void {
  const view = element('dialog', { className: 'card prompt', ariaLabel: task.title });
  const start = element('button', { className: 'primary' }, task.verb);
  const choices = element('fieldset', { className: 'task-choices' }, ...task.content);
  const progress = element('progress', { hidden: true, ariaLabel: 'Progress' });
  const status = element('p', { role: 'status' });
  const problem = element('p', { role: 'alert', className: 'problem' });
  const cancelling = new AbortController();
  const setBusy = (isBusy: boolean): void => {
    start.disabled = choices.disabled = isBusy;
    progress.hidden = status.hidden = !isBusy;
  };
  const run = (): void => {
    setBusy(true);
    problem.textContent = '';
    task
      .run(
        cancelling.signal,
        (share, text) => ([progress.value, status.textContent] = [share, text]),
      )
      .then(() => view.close())
      .catch((error: unknown) => {
        setBusy(false);
        problem.textContent = `That did not work: ${messageOf(error).replace(/\.$/, '')}.`;
      });
  };
  setBusy(false);
  const buttons = element(
    'div',
    { className: 'row' },
    start,
    button('Cancel', () => view.close()),
  );
  view.append(
    form(run, element('h2', {}, task.title), choices, progress, status, problem, buttons),
  );
  view.onclose = (): void => {
    cancelling.abort();
    view.remove();
    releaseFocus();
  };
  document.body.append(view);
  showModal(view);
}
