/* exported byId, make, say, figure */
'use strict';

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} [type]
 * @returns {T}
 */
function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof (type ?? HTMLElement))) throw new Error(`the page lacks #${id}`);
  return /** @type {T} */ (found);
}

/**
 * A new element. Strings among the children become text, never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * Shows a message over the scene. A problem stays until it is dismissed or replaced.
 * @param {string} text
 * @param {'news' | 'problem'} kind
 */
function say(text, kind = 'news') {
  byId('message-text').textContent = text;
  byId('message').className = text ? kind : '';
  for (const fading of byId('message').getAnimations()) fading.currentTime = 0;
}

/**
 * @param {number} value
 * @param {number} decimals The most that it shows.
 * @returns {string}
 */
function figure(value, decimals = 2) {
  return String(Number(value.toFixed(decimals)));
}
