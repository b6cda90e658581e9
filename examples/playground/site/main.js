/* global byId, say, readLink, writeLink, wholeNumber, listScenes, showScene, showReadout */
/* global loadVeer, Engine, Stage, Player, Tools */
'use strict';

/** Joins the page's controls to the engine. */
class Playground {
  /** Bytes. The largest map that the format allows is smaller. */
  static #largestFile = 20e6;
  /** @type {Record<string, string>} */
  static #hints = {
    point: 'Click an agent to see why it moves.',
    wall: 'Drag to draw a wall. With keys: arrows move the brush, and draw while Shift is held.',
    erase: 'Drag over walls to erase them. With keys: arrows move the brush, and erase while Shift is held.',
    pan: 'Drag or press the arrows to look around. Scroll or pinch to zoom.',
  };

  #linkTimer = 0;

  /** @param {Engine} engine */
  constructor(engine) {
    this.engine = engine;
    this.stage = new Stage(engine);
    /** @type {Player} */
    this.player = new Player(engine, this.stage, () => showReadout(engine, this.stage, this.player));
    this.tools = new Tools(engine, this.stage, this.player, (agent) => this.#inspect(agent));
    listScenes(engine.catalog);
    this.#bindButtons();
    this.#bindFields();
    this.#bindShortcuts();
    this.#bindFiles();
    this.#play(!matchMedia('(prefers-reduced-motion: reduce)').matches);
    this.#open(readLink(location.hash));
    addEventListener('hashchange', ({ newURL }) => this.#open(readLink(new URL(newURL).hash)));
    new ResizeObserver(() => this.player.refresh()).observe(byId('view'));
  }

  /**
   * @param {Choices} choices
   * @param {string} mapName
   */
  #open(choices, mapName = '') {
    const known = this.engine.catalog.scenes.some(({ name }) => name === choices.scene);
    say(known ? '' : `There is no scene “${choices.scene.slice(0, 40)}”.`, 'problem');
    this.engine.choose(known ? choices : readLink(''), mapName);
    this.stage.camera.zoom = 1;
    this.#restart();
  }

  /** @param {string} scene */
  #openScene(scene, mapName = '') {
    this.#open({ scene, seed: this.engine.choices.seed, agents: 0, settings: new Map() }, mapName);
  }

  #restart() {
    this.engine.restart();
    this.stage.camera.halfView = this.engine.scene.halfView;
    this.stage.camera.move(1);
    showScene(this.engine, () => this.#showChoices());
    this.#showChoices();
    this.#showHint();
  }

  #showChoices() {
    this.#showCode();
    this.player.refresh();
    // Browsers limit how often the address may change, and a dragged slider would exceed that.
    clearTimeout(this.#linkTimer);
    this.#linkTimer = window.setTimeout(() => history.replaceState(null, '', writeLink(this.engine.choices)), 150);
  }

  #showCode() {
    byId('code').textContent = this.engine.code();
  }

  #showHint() {
    const { chosen } = this.tools;
    const drags = chosen === 'point' && this.engine.scene.hasTarget;
    byId('hint').textContent = `${drags ? 'Drag anywhere to move the target. ' : ''}${Playground.#hints[chosen]}`;
    byId('view').dataset.tool = chosen;
  }

  /** @param {boolean} playing */
  #play(playing) {
    this.player.playing = playing;
    byId('play').textContent = playing ? 'Pause' : 'Play';
  }

  /** @param {number | null} agent */
  #inspect(agent) {
    this.engine.inspect(agent);
    // An agent is explained while it is steered.
    if (agent !== null && !this.player.playing) this.player.step();
  }

  /** @param {1 | -1} by */
  #inspectAnother(by) {
    const { bodies } = this.engine.scene;
    this.#inspect(((this.engine.markers().inspected ?? (by > 0 ? -1 : 0)) + by + bodies) % bodies);
  }

  /** @param {1 | -1} by */
  #openAnother(by) {
    const { scenes } = this.engine.catalog;
    this.#openScene(scenes[(this.engine.sceneIndex + by + scenes.length) % scenes.length].name);
  }

  /** @param {number} agents */
  #setAgents(agents) {
    this.engine.choices.agents = Math.max(1, Math.min(agents, this.engine.scene.mostAgents));
    this.#restart();
  }

  /**
   * @param {string} text
   * @param {string} news
   */
  async #copy(text, news) {
    try {
      await navigator.clipboard.writeText(text);
      say(news);
    } catch {
      say('The browser did not allow copying. Copy the address or the code by hand.', 'problem');
    }
  }

  /** @param {File} file */
  async #openMap(file) {
    const problem = file.size > Playground.#largestFile ? 'is too large to be a map' : await file.arrayBuffer().then(
      (bytes) => this.engine.loadMap(new Uint8Array(bytes)),
      () => 'cannot be read',
    );
    if (problem) say(`Cannot open “${file.name}”: ${problem.startsWith('line') ? '' : 'it '}${problem}.`, 'problem');
    else this.#openScene('level', file.name || 'A dropped map');
  }

  #bindButtons() {
    const { engine, player, stage } = this;
    /** @type {Record<string, () => void>} */
    const actions = {
      'play': () => this.#play(!player.playing),
      'step': () => { this.#play(false); player.step(); },
      'restart': () => this.#restart(),
      'reset': () => this.#openScene(engine.choices.scene),
      'act': () => engine.act(),
      'previous-scene': () => this.#openAnother(-1),
      'next-scene': () => this.#openAnother(1),
      'previous-agent': () => this.#inspectAnother(-1),
      'next-agent': () => this.#inspectAnother(1),
      'let-go': () => this.#inspect(null),
      'fewer': () => this.#setAgents(engine.scene.agents - 100),
      'more': () => this.#setAgents(engine.scene.agents + 100),
      'many-more': () => this.#setAgents(engine.scene.agents + 1000),
      'zoom-in': () => stage.camera.move(1.5),
      'zoom-out': () => stage.camera.move(1 / 1.5),
      'open-map': () => byId('map-file').click(),
      'dismiss': () => say(''),
      'copy-code': () => this.#copy(engine.code(), 'Copied the C++.'),
      'copy-link': () => this.#copy(new URL(writeLink(engine.choices), location.href).href,
        'Copied a link to the scene, seed and settings. It holds no walls and no map.'),
    };
    for (const [id, action] of Object.entries(actions)) {
      byId(id).onclick = () => { action(); player.refresh(); };
    }
  }

  #bindFields() {
    const { engine } = this;
    const scene = byId('scene', HTMLSelectElement);
    const [seed, agents] = ['seed', 'agents'].map((id) => byId(id, HTMLInputElement));
    scene.onchange = () => this.#openScene(scene.value);
    agents.onchange = () => this.#setAgents(wholeNumber(agents.value, engine.scene.agents));
    seed.onchange = () => {
      engine.choices.seed = wholeNumber(seed.value, engine.choices.seed);
      this.#restart();
    };
    byId('tools').onchange = () => this.#showHint();
    byId('tools').onsubmit = (event) => event.preventDefault();
    // A first wall adds a line to the code.
    for (const type of ['pointerup', 'keyup']) byId('view').addEventListener(type, () => this.#showCode());
  }

  /** Each shortcut clicks the control that names it. */
  #bindShortcuts() {
    addEventListener('keydown', (event) => {
      const { target } = event;
      const types = target instanceof Element && target.matches('select, input[type=number]');
      const presses = event.key === ' ' && target !== document.body && target !== byId('view');
      if (types || presses || event.ctrlKey || event.metaKey || event.altKey) return;
      const key = { ' ': 'Space', '=': '+' }[event.key] ?? event.key;
      const control = document.querySelector(`[data-key="${CSS.escape(key.toLowerCase())}"]`);
      if (!(control instanceof HTMLElement)) return;
      event.preventDefault();
      control.click();
    });
  }

  #bindFiles() {
    const picker = byId('map-file', HTMLInputElement);
    picker.onchange = () => {
      if (picker.files?.[0]) this.#openMap(picker.files[0]);
      picker.value = '';
    };
    addEventListener('dragover', (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.add('dropping');
    });
    addEventListener('dragleave', () => document.body.classList.remove('dropping'));
    addEventListener('drop', (event) => {
      document.body.classList.remove('dropping');
      const files = event.dataTransfer?.files;
      if (!files?.length) return;
      event.preventDefault();
      if (files.length > 1) say('Drop one map at a time.', 'problem');
      else this.#openMap(files[0]);
    });
  }
}

addEventListener('error', ({ message }) => say(`The playground has stopped: ${message}`, 'problem'));
loadVeer().then((veer) => new Playground(new Engine(veer))).catch((error) => {
  say(`The playground could not start. It needs a browser with WebAssembly SIMD. ${error}`, 'problem');
});
