/* exported listScenes, showScene */
/* global byId, make, figure */
'use strict';

/** @param {Catalog} catalog */
function listScenes({ scenes }) {
  const groups = [...new Set(scenes.map(({ group }) => group))];
  byId('scene').replaceChildren(...groups.map((label) => make('optgroup', { label },
    ...scenes.filter(({ group }) => group === label).map(({ name }) => new Option(name)))));
}

/**
 * Sets the controls to the scene that has just started.
 * @param {Engine} engine
 * @param {() => void} onSlide
 */
function showScene(engine, onSlide) {
  const { scene, choices, mapName } = engine;
  const { summary } = engine.catalog.scenes[engine.sceneIndex];
  document.title = `${choices.scene} · Veer playground`;
  byId('summary').textContent = `${summary[0].toUpperCase()}${summary.slice(1)}.`;
  byId('scene', HTMLSelectElement).value = choices.scene;
  byId('seed', HTMLInputElement).value = String(choices.seed);
  Object.assign(byId('act'), { textContent: scene.action, hidden: !scene.action });

  byId('crowd').hidden = scene.mostAgents === 0;
  byId('fixed-cast').hidden = scene.mostAgents > 0;
  Object.assign(byId('agents'), { value: scene.agents, max: scene.mostAgents });
  byId('fewer', HTMLButtonElement).disabled = scene.agents <= 100;
  for (const id of ['more', 'many-more']) byId(id, HTMLButtonElement).disabled = scene.agents >= scene.mostAgents;
  byId('map-name').textContent = mapName || 'Or drop a Moving AI .map file on the page.';

  for (const id of ['wall', 'erase']) {
    const tool = byId(id, HTMLInputElement);
    tool.disabled = !scene.takesWalls;
    if (tool.disabled && tool.checked) byId('point', HTMLInputElement).checked = true;
  }

  for (const ofVehicle of [false, true]) {
    const rows = scene.sliders.filter((slider) => slider.ofVehicle === ofVehicle);
    const list = byId(ofVehicle ? 'vehicle-sliders' : 'scene-sliders');
    list.replaceChildren(...rows.map((slider) => sliderRow(engine, slider, onSlide)));
    list.hidden = rows.length === 0;
  }
}

/**
 * @param {Engine} engine
 * @param {Slider} slider
 * @param {() => void} onSlide
 * @returns {HTMLElement}
 */
function sliderRow(engine, { key, label, unit, least, most, step, usual }, onSlide) {
  const input = make('input', { type: 'range', id: `slider-${key}`, min: `${least}`, max: `${most}`, step: `${step}` });
  const shown = make('span', { className: 'value' });
  const showValue = () => {
    const value = engine.choices.settings.get(key) ?? usual;
    input.valueAsNumber = value;
    input.ariaValueText = shown.textContent = `${figure(value, 3)} ${unit}`;
    shown.classList.toggle('changed', value !== usual);
  };
  input.oninput = () => {
    engine.setSlider(key, input.valueAsNumber);
    showValue();
    onSlide();
  };
  showValue();
  return make('div', { className: 'slider' }, make('label', { htmlFor: input.id }, label), shown, input);
}
