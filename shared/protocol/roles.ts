// Who may do what in a world. Each role may do all that the ones before it may.

export const ROLES = ['visitor', 'builder', 'designer', 'owner'] as const;
export type Role = (typeof ROLES)[number];

/** What someone who opens a world's link starts as. */
export const GUEST_ROLE: Role = 'builder';

export function hasRole(role: Role, needed: Role): boolean {
  return ROLES.indexOf(role) >= ROLES.indexOf(needed);
}
