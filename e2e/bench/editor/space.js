// What drawing in three dimensions costs the page, against three.js used by hand.
import { join } from 'node:path';
import { ROOT } from '../../../scripts/places.js';
import { target } from '../report.js';
import { medianOf, serving, withEditor } from './harness.js';
import { memoryOf } from './instruments.js';

const COUNT = 50_000;
const FRAMES = 5;
const SHAPES = ['box', 'cone', 'cylinder'];

const PROJECT = {
  'orrery.json': JSON.stringify({
    orrery: 1,
    configs: Object.fromEntries(
      SHAPES.map((shape) => [shape, { traits: { Transform3D: {}, Mesh: { shape }, Material: {} } }]),
    ),
    entities: [{ id: 'sun', traits: { Transform3D: { rotationX: -1 }, Light: {} } }],
    spawners: [
      {
        id: 'things',
        count: COUNT,
        configs: Object.fromEntries(SHAPES.map((shape) => [shape, 1])),
        placement: { shape: 'box', width: 400, height: 400, depth: 400 },
      },
    ],
    scripts: ['move.ts'],
  }),
  'move.ts': `import { has, system } from 'orrery-ecs';
import { Mesh, Transform3D } from './orrery.gen';
export default [system({ name: 'move', updates: [Transform3D], run({ world, dt }) {
  world.query(Transform3D, has(Mesh)).each((pose) => { pose.x += dt; pose.rotationY += dt; });
} })];`,
};

export async function spaceTargets(browser) {
  const editor = await withEditor(browser, PROJECT, editorCosts, (page) => page.addInitScript(tapWebGL));
  const bare = await bareTime(browser, editor.size);
  const { early, late } = await memoryOverProjects(browser);
  return [
    target('draw calls for 50,000 moving entities of three meshes', editor.calls, 10, ''),
    target("the page's script time for a frame of them", editor.time, undefined, ' ms'),
    target('the same against bare three.js, given their poses', editor.time / bare, 1.5),
    target('draw calls in two seconds of a paused 3D view', editor.atRest, 0, ''),
    target('memory after 100 changes of 3D project, against 20', late.memory / early.memory, 1.1),
    target('buffers, textures and programs of WebGL that those add', late.objects - early.objects, 0, ''),
  ];
}

/** Runs in the page. `gl` counts the frames that drew, the draw calls, and the objects that are alive. */
function tapWebGL() {
  const gl = (window.gl = { frames: new Set(), calls: 0, objects: 0 });
  const wrap = (name, note) => {
    const original = WebGL2RenderingContext.prototype[name];
    WebGL2RenderingContext.prototype[name] = function (...operands) {
      note();
      return original.apply(this, operands);
    };
  };
  for (const name of ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced']) {
    wrap(name, () => {
      gl.frames.add(document.timeline.currentTime);
      gl.calls++;
    });
  }
  for (const kind of ['Buffer', 'Texture', 'Program', 'Framebuffer']) {
    wrap(`create${kind}`, () => gl.objects++);
    wrap(`delete${kind}`, () => gl.objects--);
  }
}

const countsOf = (page) => page.evaluate(() => ({ frames: window.gl.frames.size, calls: window.gl.calls }));
const drawn = (page, frames) =>
  page.waitForFunction((frames) => window.gl.frames.size >= frames, frames, { polling: 200, timeout: 240_000 });

/** Milliseconds of script on the page's thread for each frame that is drawn. */
async function scriptTime(page) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const reading = async () => ({
    seconds: (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ScriptDuration').value,
    ...(await countsOf(page)),
  });
  await drawn(page, (await reading()).frames + FRAMES);
  return medianOf(3, async () => {
    const before = await reading();
    await drawn(page, before.frames + FRAMES);
    const after = await reading();
    return ((after.seconds - before.seconds) * 1000) / (after.frames - before.frames);
  });
}

async function editorCosts(editor) {
  const { page } = editor;
  page.setDefaultTimeout(120_000);
  await drawn(page, 1);
  await editor.button('Play').click();
  const time = await scriptTime(page);
  const played = await countsOf(page);
  await editor.button('Pause').click();
  await page.waitForFunction(() => window.tap.answers.status.mode === 'paused');
  await page.waitForTimeout(5000);
  const paused = await countsOf(page);
  await page.waitForTimeout(2000);
  const atRest = (await countsOf(page)).calls - paused.calls;
  const size = await page.getByRole('application').boundingBox();
  return { time, calls: Math.ceil(played.calls / played.frames), atRest, size };
}

async function bareTime(browser, size) {
  const page = await browser.newPage();
  await page.addInitScript(tapWebGL);
  // No request leaves the browser: each is answered here.
  await page.route('**/*', (route) => {
    const name = new URL(route.request().url()).pathname;
    return route.fulfill(
      name === '/' ? { contentType: 'text/html' } : { path: join(ROOT, 'node_modules/three', name) },
    );
  });
  await page.goto('http://bare.invalid/');
  await page.evaluate(drawBare, { count: COUNT, ...size });
  const time = await scriptTime(page);
  await page.close();
  return time;
}

/** Runs in the page. Its poses stand ready in arrays, and nothing is spent on moving them. */
async function drawBare({ count, width, height }) {
  const three = await import(`${location.origin}/build/three.module.js`);
  const renderer = new three.WebGLRenderer({ antialias: true });
  renderer.setSize(width, height);
  document.body.append(renderer.domElement);
  const scene = new three.Scene().add(new three.DirectionalLight());
  const camera = new three.PerspectiveCamera(50, width / height, 1, 5000).translateZ(900);
  const geometries = [
    new three.BoxGeometry(),
    new three.ConeGeometry(0.5, 1, 8),
    new three.CylinderGeometry(0.5, 0.5, 1, 8),
  ];
  const meshes = geometries.map((geometry) => {
    const mesh = new three.InstancedMesh(geometry, new three.MeshStandardMaterial(), Math.round(count / 3));
    mesh.instanceMatrix.setUsage(three.DynamicDrawUsage);
    mesh.frustumCulled = false;
    scene.add(mesh);
    return {
      mesh,
      poses: Float32Array.from({ length: mesh.count * 9 }, (_, at) => (at % 9 < 6 ? (Math.random() - 0.5) * 400 : 1)),
    };
  });
  const { position, scale, matrix, quaternion } = new three.Object3D();
  const angles = new three.Euler();
  renderer.setAnimationLoop(() => {
    for (const { mesh, poses } of meshes) {
      for (let index = 0, at = 0; index < mesh.count; index++, at += 9) {
        quaternion.setFromEuler(angles.set(poses[at + 3], poses[at + 4], poses[at + 5], 'YXZ'));
        mesh.setMatrixAt(
          index,
          matrix.compose(position.fromArray(poses, at), quaternion, scale.fromArray(poses, at + 6)),
        );
      }
      mesh.instanceMatrix.needsUpdate = true;
    }
    renderer.render(scene, camera);
  });
}

/** A small world with a shadow. A larger one would take minutes more to draw in software. */
const sceneOf = (number) => ({
  orrery: 1,
  entities: [
    { id: `sun ${number}`, traits: { Transform3D: { rotationX: -1 }, Light: { shadows: true } } },
    {
      id: 'thing',
      traits: { Transform3D: {}, Mesh: { shape: SHAPES[number % 3] }, Material: { roughness: 1 / number } },
    },
  ],
});

/** Each change opens a new project, which the page takes for an example. */
function memoryOverProjects(browser) {
  return serving([], async (url) => {
    const page = await browser.newPage({ viewport: { width: 800, height: 500 } });
    await page.addInitScript(tapWebGL);
    await page.goto(url);
    await page.getByRole('treeitem').first().waitFor();
    let number = 0;
    await page.route('**/examples/lighthouse/orrery.json', (route) => route.fulfill({ json: sceneOf(++number) }));
    const after = async (changes) => {
      for (let change = 0; change < changes; change++) {
        const { frames } = await countsOf(page);
        const sun = page.getByRole('treeitem', { name: `sun ${number + 1}`, exact: true });
        await page.evaluate(() => (location.hash = 'example=lighthouse'));
        await sun.waitFor();
        await drawn(page, frames + 1);
      }
      await page.waitForTimeout(2000);
      return { memory: await memoryOf(browser, page), objects: await page.evaluate(() => window.gl.objects) };
    };
    const early = await after(20);
    const late = await after(80);
    await page.close();
    return { early, late };
  });
}
