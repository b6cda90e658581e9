import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { launchBrowser, Visit } from './visit.mjs';

const browser = await launchBrowser();
after(() => browser.close());

const phone = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

/**
 * A test of one visit, which also fails on any console error.
 * @param {string} name
 * @param {string} link
 * @param {(visit: Visit, page: import('playwright-core').Page) => Promise<void>} body
 * @param {import('playwright-core').BrowserContextOptions} options
 */
function visiting(name, link, body, options = {}) {
  test(name, async (context) => {
    const visit = await Visit.open(browser, link, options);
    context.after(() => visit.page.close());
    await body(visit, visit.page);
    assert.deepEqual(visit.faults, []);
  });
}

/**
 * @param {Point} point
 * @param {number} x
 * @param {number} y
 */
function assertNear(point, x, y, tolerance = 0.2) {
  assert.ok(Math.hypot(point.x - x, point.y - y) < tolerance, `${point.x}, ${point.y} is not near ${x}, ${y}`);
}

/**
 * @param {string[]} rows
 * @returns {string}
 */
function mapFile(...rows) {
  return `type octile\nheight ${rows.length}\nwidth ${rows[0].length}\nmap\n${rows.join('\n')}\n`;
}

visiting('every scene moves, draws, explains an agent and gives its C++', '', async (visit, page) => {
  const scenes = await page.locator('#scene option').allTextContents();
  assert.ok(scenes.includes('seek') && scenes.includes('company'));
  let samples = '#include <veer/veer.hpp>\n';
  for (const [index, scene] of scenes.entries()) {
    await page.selectOption('#scene', scene);
    const start = await visit.positionAfter(1);
    assert.match(await visit.text('#parts th'), /^[A-Z][A-Za-z]+$/, scene);
    // A shopper may wait at home for this long.
    assert.notDeepEqual(await visit.positionAfter(scene === 'queue' ? 900 : 60), start, scene);
    assert.ok(await visit.paintedPixels() > 200, scene);
    const code = await visit.text('#code');
    assert.doesNotMatch(code, /\$/, scene);
    samples += `void sample_${index}() { // ${scene}\n${code}}\n`;

    for (const end of /** @type {const} */ (['min', 'max'])) {
      await page.$$eval('.slider input', (/** @type {HTMLInputElement[]} */ sliders, which) => {
        for (const slider of sliders) Object.assign(slider, { value: slider[which] }).dispatchEvent(new Event('input'));
      }, end);
      const { x, y } = await visit.positionAfter(20);
      assert.ok(Math.hypot(x, y) < 300, `${scene} with every slider at its ${end}`);
    }
  }
  if (process.env.VEER_SAMPLES) writeFileSync(process.env.VEER_SAMPLES, samples);
});

visiting('it plays, pauses, steps, and restarts the same run', 'scene=wander', async (visit, page) => {
  await page.waitForFunction(() => parseFloat(document.getElementById('time')?.textContent ?? '') > 0.2);
  await page.click('#play');
  const paused = await visit.text('#time');
  await page.waitForTimeout(200);
  assert.equal(await visit.text('#time'), paused);
  assert.match(await visit.text('#step-cost'), /\d ms$/);

  await page.click('#restart');
  await page.click('#step');
  assert.equal(await visit.text('#time'), '0.02 s');
  const inspectedLate = await visit.step(118).then(() => visit.positionAfter(1));
  await page.click('#restart');
  assert.deepEqual(await visit.positionAfter(120), inspectedLate, 'inspecting must not change the run');
}, { reducedMotion: 'no-preference' });

visiting('a dragged target changes where the vehicle goes', 'scene=arrive', async (visit, page) => {
  assertNear(await visit.positionAfter(360), 7, 1);
  await page.click('#restart');
  await visit.drag(await visit.pixelOf(7, 1), await visit.pixelOf(-4, 6));
  assertNear(await visit.positionAfter(360), -4, 6);
});

visiting('sliders change the motion, the C++ and the link', 'scene=combine', async (visit, page) => {
  const usual = await visit.positionAfter(60);
  await page.getByLabel('Top speed').fill('1');
  await page.click('#restart');
  const slow = await visit.positionAfter(60);
  assert.ok(usual.x > -11.5 && slow.x < -13, `${usual.x} and ${slow.x}`);
  assert.match(await visit.text('#vehicle-sliders'), /Top speed1 m\/s/);

  await page.getByLabel('Weight of Arrive').fill('0');
  await page.fill('#seed', '7');
  await page.press('#seed', 'Enter');
  assertNear(await visit.positionAfter(60), -14, 0);
  const code = await visit.text('#code');
  assert.match(code, /max_speed = 1\.0F;[^]*weight\(0\.0F, cross\)/);

  await page.waitForURL(/#scene=combine&seed=7&max_speed=1&cross_weight=0$/);
  await page.reload();
  await page.waitForSelector('#time:not(:empty)');
  assert.equal(await visit.text('#code'), code);
  assertNear(await visit.positionAfter(60), -14, 0);
});

visiting('a stall speed is kept within the top speed', 'scene=plane&max_speed=10', async (visit, page) => {
  assert.match(await visit.text('#code'), /min_speed = 10\.0F/);
  await page.getByLabel('Top speed').fill('30');
  assert.match(await visit.text('#code'), /min_speed = 15\.0F/);
});

visiting('the link and the C++ can be copied', 'scene=flock&seed=3&agents=200&cohesion=2', async (visit, page) => {
  const copiedBy = async (/** @type {string} */ button) => {
    await page.click(button);
    await page.getByText('Copied').waitFor();
    await page.click('#dismiss');
    return page.evaluate(() => navigator.clipboard.readText());
  };
  assert.match(await copiedBy('#copy-link'), /index\.html#scene=flock&seed=3&agents=200&cohesion=2$/);
  assert.equal(await copiedBy('#copy-code'), await visit.text('#code'));
}, { permissions: ['clipboard-read', 'clipboard-write'] });

visiting('a bad link is put right', 'scene=<b>x</b>', async (visit, page) => {
  assert.equal(await visit.text('#message-text'), 'There is no scene “<b>x</b>”.');
  await page.evaluate(() => { location.hash = 'scene=door&seed=-4&agents=1e99&max_speed=1e99&mass=x&other=1'; });
  await page.waitForURL(/#scene=door&seed=1&agents=500&max_speed=4.5$/);
});

visiting('a drawn wall is gone round, and an erased one is not', 'scene=combine', async (visit, page) => {
  const free = await visit.positionAfter(90);
  assert.equal(Math.abs(free.y), 0);
  await page.check('#wall');
  await visit.drag(await visit.pixelOf(-10, -2), await visit.pixelOf(-10, 2));
  await page.click('#restart');
  assert.ok(Math.abs((await visit.positionAfter(90)).y) > 1.5);
  assert.equal(await visit.text('#parts th'), 'ContextSteering');
  assert.match(await visit.text('#code'), /around_walls\(vehicle, dt\)/);

  await page.check('#erase');
  await visit.drag(await visit.pixelOf(-10, -2), await visit.pixelOf(-10, 2));
  await page.click('#restart');
  assertNear(await visit.positionAfter(90), free.x, free.y);
});

visiting('agents are added by the hundred, up to large crowds', 'scene=flock', async (visit, page) => {
  await page.click('#more');
  await visit.positionAfter(1);
  assert.equal(await visit.text('#agent'), '1 of 261');
  for (const [scene, agents, bodies] of [['flock', 10000, 10001], ['crowd-in-level', 2000, 2000]]) {
    await page.selectOption('#scene', `${scene}`);
    await page.fill('#agents', `${agents}`);
    await page.press('#agents', 'Enter');
    const start = await visit.positionAfter(1);
    assert.notDeepEqual(await visit.positionAfter(30), start);
    assert.equal(await visit.text('#agent'), `1 of ${bodies}`);
    assert.ok(await visit.paintedPixels() > 3 * Number(bodies));
  }
});

visiting('a clicked agent is explained', 'scene=seek', async (visit, page) => {
  await page.mouse.click(...await visit.pixelOf(6, 0));
  assert.equal(await visit.text('#agent'), '2 of 2');
  assert.deepEqual(await page.locator('#parts th').allTextContents(), ['Priority', 'Flee', 'Arrive']);
  assert.equal(await visit.text('#parts tr:nth-child(2) td'), 'no opinion');
  await page.mouse.click(...await visit.pixelOf(3, 0));
  await visit.step(1);
  assert.equal(await visit.text('#desired'), '→4.00 m/s');
  assert.equal(await visit.text('#velocity'), '→0.27 m/s');
  assert.equal(await visit.text('#parts tr:nth-child(3) td'), 'overruled');

  await page.selectOption('#scene', 'race');
  await visit.positionAfter(240);
  assert.match(await visit.text('#facts'), /Neighbours[1-7] within 16 m.*Context map.*Route\d+% of \d+ m/);
  await page.selectOption('#scene', 'context-seek');
  await visit.positionAfter(30);
  assert.match(await visit.text('#facts'), /Context map[1-9]\d* of 16 directions in danger/);
  assert.match(await visit.text('#key'), /interest.*danger/);
  await page.selectOption('#scene', 'guard');
  await visit.positionAfter(2);
  assert.deepEqual(await page.locator('#parts th').allTextContents(), ['ContextSteering', 'AnyBehavior', 'Arrive']);
  await page.selectOption('#scene', 'crossing');
  await visit.positionAfter(1);
  assert.match(await visit.text('#facts'), /Neighbours12 within 5 m/);
});

visiting('a dropped map is walked, and its tiles can be changed', 'scene=seek', async (visit, page) => {
  const size = { x: 17, y: 5 };
  await visit.drop('bend.map', mapFile('...............', '@@@@@@@@@@@@@@.', '...............'));
  assert.equal(await page.inputValue('#scene'), 'level');
  await page.fill('#agents', '1');
  await page.press('#agents', 'Enter');
  const callTo = async (/** @type {number} */ x, /** @type {number} */ y) => {
    await page.check('#point');
    await visit.drag(await visit.pixelOf(0, 0, size), await visit.pixelOf(x, y, size));
  };
  await callTo(-7, 1);
  assertNear(await visit.positionAfter(1200), -7, 1);
  await callTo(-7, -1);
  assert.ok((await visit.positionAfter(180)).x > -3, 'the only way is round the far end');

  await page.check('#erase');
  await page.mouse.click(...await visit.pixelOf(-6, 0, size));
  assertNear(await visit.positionAfter(360), -7, -1);
  await page.check('#wall');
  await visit.drag(await visit.pixelOf(-5, 0, size), await visit.pixelOf(-7, 0, size));
  await callTo(-7, 1);
  assert.ok((await visit.positionAfter(180)).x > -3, 'the gap is shut again');
});

visiting('a bad map gets a message, in which its name and text stay text', 'scene=seek', async (visit, page) => {
  await visit.drop('<i>good</i>.map', mapFile('...', '...'));
  assert.equal(await visit.text('#map-name'), '<i>good</i>.map');
  const markup = '<b>"a"\\</b>';
  const vast = mapFile(...Array(1500).fill('.'.repeat(1500)));
  for (const [name, content, cause] of [
    ['<b>bold</b>.map', markup, `line 1 should be 'type', 'height', 'width' or 'map', not '${markup}'`],
    ['empty.map', '', 'it is empty'],
    ['solid.map', mapFile('@@'), 'it has no open tile'],
    ['ragged.map', mapFile('...', '..'), 'line 6 has 2 tiles, but the width is 3'],
    ['vast.map', vast, 'it has 2250000 tiles, and the playground takes up to 2000000'],
  ]) {
    await visit.drop(name, content);
    assert.equal(await visit.text('#message-text'), `Cannot open “${name}”: ${cause}.`);
    assert.equal(await page.locator('#message-text *, #map-name *').count(), 0);
  }
  await page.click('#restart');
  assert.equal(await page.getAttribute('#agents', 'max'), '6', 'the good map is still in use');
});

visiting('it works by keyboard', 'scene=seek', async (visit, page) => {
  const press = async (/** @type {string} */ key, times = 1) => {
    for (let time = 0; time < times; time++) await page.keyboard.press(key);
  };
  await press('n');
  assert.equal(await page.inputValue('#scene'), 'arrive');
  await press('Tab', 5);
  assert.equal(await page.evaluate(() => document.activeElement?.id), 'view');
  await press(']');
  await press('ArrowLeft', 6);
  await press('s');
  assert.equal(await visit.text('#time'), '0.03 s');
  assertNear(await visit.positionAfter(360), 3, 1);

  await press('2');
  await press('Shift+ArrowUp', 3);
  await press('s');
  assert.equal(await visit.text('#parts th'), 'ContextSteering');
  await press('Space');
  assert.equal(await visit.text('#play'), 'Pause');
});

visiting('it fits a phone, and works by touch', 'scene=arrive', async (visit, page) => {
  const screen = await page.context().newCDPSession(page);
  /** @param {[number, number][][]} moments Where each finger is, in turn. */
  const touch = async (...moments) => {
    for (const [index, fingers] of moments.entries()) {
      const touchPoints = fingers.map(([x, y], id) => ({ x, y, id }));
      await screen.send('Input.dispatchTouchEvent', { type: index === 0 ? 'touchStart' : 'touchMove', touchPoints });
    }
    await screen.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  };
  await touch([await visit.pixelOf(-14, -7)]);
  assert.equal(await visit.text('#agent'), '1 of 3');
  await touch([await visit.pixelOf(7, 1)], [await visit.pixelOf(4, 0)], [await visit.pixelOf(0, -1)]);
  assertNear(await visit.positionAfter(360), 0, -1);

  const before = await visit.paintedPixels();
  const spread = (/** @type {number} */ x) => Promise.all([visit.pixelOf(-x, 0), visit.pixelOf(x, 0)]);
  await touch(await spread(2), await spread(4), await spread(6));
  assert.ok(await visit.paintedPixels() > 1.2 * before, 'a pinch zooms in');
  assertNear(await visit.positionAfter(60), 0, -1);

  await page.selectOption('#scene', 'crowd-in-level');
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), phone.viewport.width);
}, phone);
