import { describe, expect, it } from 'vitest';
import { cleanText, parseNumbers, toWorldName } from '../../../shared/protocol/text.ts';

describe('typed text', () => {
  it.each([
    'Zoë',
    '山田太郎',
    'مرحبا بالعالم',
    'नमस्ते',
    'می‌خواهم',
    '👩‍👩‍👧‍👦🏳️‍🌈🇮🇸',
    '<b>&amp;</b>',
    "O'Neil; --",
  ])('keeps %s as it is', (text) => {
    expect(cleanText(text, 24)).toBe(text);
  });

  it('is cut between letters, never inside one', () => {
    expect(cleanText('👩‍👩‍👧‍👦'.repeat(5), 2)).toBe('👩‍👩‍👧‍👦👩‍👩‍👧‍👦');
  });

  it('loses line breaks, control characters, direction overrides and towers of accents', () => {
    expect(cleanText(` a\r\nb\u0000\u001b[31m\u202ec\ud800 z${'\u0301'.repeat(50)}d `, 24)).toBe(
      'a b [31m c d',
    );
  });
});

describe('a world’s name', () => {
  it('has one spelling', () => {
    expect(['My World', ' my-world ', 'MY   WORLD'].map(toWorldName)).toEqual(
      Array(3).fill('my-world'),
    );
    expect(toWorldName('Cafe\u0301 🌋')).toBe('caf\u00e9-🌋');
  });

  it.each(['', '  ', '..', 'a/b', 'a\\b', 'a\u0000', 'x'.repeat(65)])('cannot be %j', (text) => {
    expect(() => toWorldName(text)).toThrow(/name/);
  });
});

describe('a list of numbers', () => {
  it('is read whole or not at all', () => {
    expect(parseNumbers('1, -2.5,1e8')).toEqual([1, -2.5, 1e8]);
    expect(['', '1,', '1,x', 'NaN', '1,Infinity'].map(parseNumbers)).toEqual(
      Array(5).fill(undefined),
    );
  });
});
