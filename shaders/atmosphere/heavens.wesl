// What is beyond the clouds: the sun, the moon and the stars. shared/film/scanline/heavens.ts follows this.
import package::common::daylight::daylight;
import package::common::frame::frame;
import package::common::noise::noise;

const MOON_RADIUS = 0.042;
const MOON_COLOUR = vec3f(0.95, 1.0, 1.05);
const MOON_HALO = vec3f(0.07, 0.11, 0.2);
const GALAXY = vec3f(0.022, 0.024, 0.05);
// The sky is a ball of this radius in a lattice, and each cell that it cuts may have a star.
const STAR_CELLS = 44.0;
// In radians. A star is drawn no smaller than a pixel, or it would flicker as the view turns.
const STAR_RADIUS = 0.0019;
const MOONLIT_GREY = vec3f(0.55, 0.9, 1.9);

fn sunDisc(direction: vec3f) -> vec3f {
  let offSun = distance(direction, daylight.toSun);
  let edge = 0.028 + 0.012 * daylight.dusk;
  let disc = saturate((edge - offSun) / 0.003 + 0.5);
  let halo = 0.9 / (1.0 + offSun * offSun * 260.0);
  return daylight.disc * (disc * 6.0 + halo);
}

// In axes that turn with the moon, so that the stars wheel with it.
fn onStarChart(direction: vec3f) -> vec3f {
  let third = cross(daylight.pole, daylight.toMoon);
  return vec3f(dot(direction, daylight.toMoon), dot(direction, daylight.pole), dot(direction, third));
}

// Three numbers from 0 to 1 for a cell of the lattice.
fn scramble(cell: vec3f) -> vec3f {
  let stirred = fract(cell * 0.3719 + cell.yzx * 0.6137 + cell.zxy * cell * 0.0713);
  return fract(stirred * (stirred.yzx + 3.0) * 43.0);
}

fn starlight(place: vec3f, crowding: f32) -> vec3f {
  let cell = floor(place * STAR_CELLS);
  let luck = scramble(cell);
  let star = cell + 0.3 + 0.4 * luck;
  // One that lies far off the ball would be seen across its cell's border, and cut by it.
  let isShown = abs(length(star) - STAR_CELLS) < 0.18 + 0.12 * crowding;
  let rank = fract(luck.x * 17.0 + luck.y * 29.0);
  let squared = rank * rank;
  let size = STAR_RADIUS * (0.7 + 0.7 * squared);
  let radius = max(size, 1.1 * frame.pixelAngle);
  let cover = saturate(1.0 - distance(place, normalize(star)) / radius) * size / radius;
  let colour = mix(vec3f(0.65, 0.8, 1.0), vec3f(1.0, 0.85, 0.65), luck.z * luck.z);
  return colour * cover * (0.16 + 2.2 * squared * squared * squared) * f32(isShown);
}

fn nightSky(direction: vec3f) -> vec3f {
  let place = onStarChart(direction);
  let offMoon = distance(direction, daylight.toMoon);
  let moon = saturate((MOON_RADIUS - offMoon) / 0.002 + 0.5);
  // One reading gives the moon its seas, and the galaxy its lanes of dust.
  let mottle = noise(place * select(5.0, 42.0, moon > 0.0) + 1.5).w;
  let across = dot(place, vec3f(0.45, 0.4, 0.8)) * 5.0;
  let galaxy = saturate(0.6 + 0.7 * mottle) / (1.0 + across * across * across * across);
  let stars = (starlight(place, galaxy) + GALAXY * galaxy) * saturate(direction.y * 5.0) * daylight.night;
  let face = MOON_COLOUR * (1.0 - 0.4 * smoothstep(0.0, 0.3, mottle));
  return (mix(stars, face, moon) + MOON_HALO / (1.0 + offMoon * offMoon * 90.0)) * daylight.night;
}

// In dim light the eye loses colours, and sees what is left as blue. What a lamp lights keeps its own.
fn underMoon(colour: vec3f) -> vec3f {
  let brightness = dot(colour, vec3f(0.3, 0.55, 0.15));
  let warmth = saturate((colour.r - 0.5 * colour.b) * 9.0);
  return mix(colour, MOONLIT_GREY * brightness, 0.5 * daylight.night * (1.0 - warmth) * saturate(1.5 - 4.0 * brightness));
}
