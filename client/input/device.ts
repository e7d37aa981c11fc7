// Which kind of device the player last used. Styles follow it through `data-device` on the root element.

export type Device = 'keyboard' | 'gamepad' | 'touch';

let device: Device = 'keyboard';

/** The mouse counts as the keyboard. */
export function lastDevice(): Device {
  return device;
}

export function noteDevice(used: Device): void {
  device = used;
  const { dataset } = document.documentElement;
  if (dataset.device !== used) dataset.device = used;
}

export function listenForDevices(): void {
  noteDevice(matchMedia('(pointer: coarse)').matches ? 'touch' : 'keyboard');
  addEventListener(
    'pointerdown',
    ({ pointerType }) => noteDevice(pointerType === 'mouse' ? 'keyboard' : 'touch'),
    { capture: true },
  );
  addEventListener(
    'keydown',
    ({ isTrusted, target }) => {
      // A phone's keyboard types too, and a gamepad works dialogs with keys that it makes up.
      if (isTrusted && !(device === 'touch' && target instanceof HTMLInputElement))
        noteDevice('keyboard');
    },
    { capture: true },
  );
}
