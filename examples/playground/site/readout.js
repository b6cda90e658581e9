/* exported showReadout */
/* global byId, make, figure */
'use strict';

/**
 * Shows the figures, the key and the inspection as they stand.
 * @param {Engine} engine
 * @param {Stage} stage
 * @param {Player} player
 */
function showReadout(engine, stage, { costs, playing }) {
  const { time, status, figures, inspection } = engine.progress();
  byId('time').textContent = `${time.toFixed(2)} s`;
  // A browser's clock ticks in tenths of a millisecond at best.
  byId('step-cost').textContent = costs.step < 0.1 ? '<0.1 ms' : `${costs.step.toFixed(1)} ms`;
  byId('paint-cost').textContent = `${costs.paint.toFixed(1)} ms`;
  byId('rate').textContent = playing ? costs.rate.toFixed(0) : '–';
  const lines = [status, ...figures.map(({ name, value }) => `${name} ${figure(value)}`)];
  byId('figures').textContent = lines.filter(Boolean).join(' · ');

  const { inks, teamColors } = engine.catalog;
  const explained = inks.filter(({ meaning }, ink) => meaning && stage.inksInUse.has(ink));
  byId('key').replaceChildren(
    ...engine.scene.teams.map((name, team) => keyEntry('body', teamColors[team], name)),
    ...explained.map(({ color, meaning }) => keyEntry('line', color, meaning)),
  );

  byId('inspection').hidden = byId('let-go', HTMLButtonElement).disabled = !inspection;
  byId('inspect-hint').hidden = Boolean(inspection);
  if (inspection) showInspection(inspection, engine.scene.bodies);
}

/**
 * @param {string} kind
 * @param {string} color
 * @param {string} name
 * @returns {HTMLElement}
 */
function keyEntry(kind, color, name) {
  const mark = make('i', { className: kind });
  mark.style.background = color;
  return make('li', {}, mark, name);
}

/**
 * An arrow along the velocity, and its speed.
 * @param {Point} velocity
 * @param {number} speed
 * @returns {(Node | string)[]}
 */
function velocityText({ x, y }, speed = Math.hypot(x, y)) {
  const arrow = make('span', { className: 'arrow', ariaHidden: 'true' }, speed < 0.005 ? '·' : '→');
  arrow.style.rotate = `${-Math.atan2(y, x)}rad`;
  return [arrow, `${speed.toFixed(2)} m/s`];
}

/**
 * @param {Part} part
 * @returns {HTMLElement}
 */
function partRow({ name, depth, desired, speed, weight, turns, overruled }) {
  const heading = make('th', { scope: 'row' }, name);
  heading.style.paddingLeft = `${depth * 0.8}rem`;
  const heeded = weight > 0 && !overruled;
  const silence = overruled ? 'overruled' : turns ? 'only turns' : 'no opinion';
  return make('tr', { className: heeded || turns ? '' : 'silent' }, heading,
    make('td', {}, ...(heeded ? velocityText(desired, speed) : [silence])),
    make('td', {}, heeded ? figure(weight) : ''));
}

/**
 * @param {Inspection} inspection
 * @param {number} bodies
 */
function showInspection({ agent, position, velocity, parts, facts }, bodies) {
  const [outermost] = parts;
  byId('agent').textContent = `${agent + 1} of ${bodies}`;
  byId('position').textContent = `${position.x.toFixed(2)}, ${position.y.toFixed(2)} m`;
  byId('velocity').replaceChildren(...velocityText(velocity));
  const desired = outermost?.weight > 0 ? velocityText(outermost.desired, outermost.speed) : ['none'];
  byId('desired').replaceChildren(...desired);
  byId('facts').replaceChildren(...facts.flatMap(({ name, text }) => [make('dt', {}, name), make('dd', {}, text)]));
  byId('parts').replaceChildren(...parts.map(partRow));
}
