/* exported readLink, writeLink, wholeNumber */
'use strict';

/**
 * @param {string | null} text
 * @param {number} otherwise
 * @returns {number} One that fits in 32 bits.
 */
function wholeNumber(text, otherwise) {
  const value = text?.trim() ? Math.floor(Number(text)) : NaN;
  return value >= 0 ? Math.min(value, 2 ** 32 - 1) : otherwise;
}

/**
 * @param {string} hash Such as `#scene=flock&seed=3&agents=500&max_speed=9`.
 * @returns {Choices}
 */
function readLink(hash) {
  const fields = new URLSearchParams(hash.slice(1));
  const settings = new Map();
  for (const [key, text] of fields) {
    if (text.trim() && Number.isFinite(Number(text))) settings.set(key, Number(text));
  }
  return {
    scene: fields.get('scene') ?? 'crowd-in-level',
    seed: wholeNumber(fields.get('seed'), 1),
    agents: wholeNumber(fields.get('agents'), 0),
    settings,
  };
}

/**
 * @param {Choices} choices
 * @returns {string}
 */
function writeLink({ scene, seed, agents, settings }) {
  const fields = new URLSearchParams({ scene, seed: String(seed) });
  if (agents > 0) fields.set('agents', String(agents));
  for (const [key, value] of settings) fields.set(key, String(value));
  return `#${fields}`;
}
