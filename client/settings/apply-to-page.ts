// Ties the settings to the page: to the system's preferences, to other tabs and to the style sheets.
import { settings } from './settings.ts';

export function applySettingsToPage(): void {
  const root = document.documentElement;
  const lessMotion = matchMedia('(prefers-reduced-motion: reduce)');
  const followSystem = (): void => settings.prefer({ reducedMotion: lessMotion.matches });
  followSystem();
  lessMotion.addEventListener('change', followSystem);
  addEventListener('storage', () => settings.reload());
  settings.watch('interfaceSize', (size) => root.style.setProperty('--interface-size', `${size}`));
  settings.watch('reducedMotion', (isOn) => root.classList.toggle('reduced-motion', isOn));
}
