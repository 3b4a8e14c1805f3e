// One game on each engine, in its fastest idiom: 5,000 entities with 20 columns, and seven systems.
import * as bitecs from 'bitecs';
import * as koota from 'koota';
import * as miniplex from 'miniplex';
import { fromBitecs } from '../../dist/lib/attach-bitecs.js';
import { fromKoota } from '../../dist/lib/attach-koota.js';
import { fromMiniplex } from '../../dist/lib/attach-miniplex.js';

const COUNT = 5000;
const COMPONENTS = {
  Position: ['x', 'y'],
  Velocity: ['x', 'y'],
  Force: ['x', 'y'],
  Target: ['x', 'y'],
  Heading: ['angle', 'turn'],
  Health: ['left', 'most'],
  Gun: ['heat', 'reload'],
  Body: ['mass', 'radius'],
  Glow: ['phase', 'light'],
  Drive: ['top', 'thrust'],
};

/** What each does for one entity. `Position.x` stands for however the engine reaches that value. */
const SYSTEMS = {
  seek: `const dx = Target.x - Position.x, dy = Target.y - Position.y, far = Math.sqrt(dx * dx + dy * dy) + 1;
    Force.x = (dx / far) * Drive.thrust; Force.y = (dy / far) * Drive.thrust;`,
  accelerate: `const x = Velocity.x + (Force.x / Body.mass) * dt, y = Velocity.y + (Force.y / Body.mass) * dt;
    const kept = Math.min(1, Drive.top / (Math.sqrt(x * x + y * y) + 1e-6)); Velocity.x = x * kept; Velocity.y = y * kept;`,
  move: `Position.x += Velocity.x * dt; Position.y += Velocity.y * dt;`,
  face: `const turn = Math.atan2(Velocity.y, Velocity.x) - Heading.angle; Heading.turn = turn; Heading.angle += turn * 0.2;`,
  cool: `Gun.heat = Gun.heat * Math.exp(-dt * Body.radius) + Math.abs(Heading.turn); Gun.reload = (Gun.reload + dt) % 2;`,
  heal: `Health.left = Math.min(Health.most, Health.left + dt / (1 + Gun.heat));`,
  pulse: `Glow.phase += dt * Body.radius; Glow.light = 0.5 + 0.5 * Math.sin(Glow.phase);`,
};

const valueOf = (entity, column) => 1.5 + ((entity * 31 + column * 17) % 97) * (column < 8 ? 5.1 : 0.11);
const FIELD = /\b([A-Z]\w+)\.([a-z]+)\b(?<!Math\.\w+)/g;
const fieldsIn = (body) => [...new Set(body.match(FIELD))].map((path) => path.split('.'));
const namesIn = (body) => [...new Set(fieldsIn(body).map(([name]) => name))];
const mapped = (record, map) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]));

function valuesOf(entity) {
  let column = 0;
  return mapped(COMPONENTS, (fields) => Object.fromEntries(fields.map((field) => [field, valueOf(entity, column++)])));
}

/** A loop over entity ids, with each column in a constant. */
function columnLoop(body, stores, idsOf, id = 'ids[at]') {
  const columns = fieldsIn(body).map(([name, field]) => `${name}_${field} = stores.${name}.${field}`);
  const loop = `for (let at = 0; at < ids.length; at++) { const e = ${id}; ${body.replace(FIELD, '$1_$2[e]')} }`;
  return new Function('stores', 'idsOf', `const ${columns}; return (dt) => { const ids = idsOf(); ${loop} };`)(
    stores,
    idsOf,
  );
}

/** Each gives an adapter and its systems. */
export const GAMES = {
  bitECS() {
    const world = bitecs.createWorld();
    const stores = mapped(COMPONENTS, (fields) =>
      Object.fromEntries(fields.map((field) => [field, new Float32Array(COUNT + 1)])),
    );
    for (let entity = 0; entity < COUNT; entity++) {
      const eid = bitecs.addEntity(world, ...Object.values(stores));
      mapped(valuesOf(entity), (values, name) => mapped(values, (value, field) => (stores[name][field][eid] = value)));
    }
    const systemOf = (body) => {
      const terms = namesIn(body).map((name) => stores[name]);
      return columnLoop(body, stores, () => bitecs.query(world, terms));
    };
    return { adapter: fromBitecs(world, stores), systems: mapped(SYSTEMS, systemOf) };
  },

  koota() {
    const world = koota.createWorld();
    const traits = mapped(valuesOf(0), (values) => koota.trait(values));
    for (let entity = 0; entity < COUNT; entity++) {
      world.spawn(...Object.entries(valuesOf(entity)).map(([name, values]) => traits[name](values)));
    }
    const stores = mapped(traits, (trait) => koota.getStore(world, trait));
    const systemOf = (body) => {
      const query = koota.createQuery(...namesIn(body).map((name) => traits[name]));
      return columnLoop(body, stores, () => world.query(query), 'ids[at].id()');
    };
    return { adapter: fromKoota(world, traits), systems: mapped(SYSTEMS, systemOf) };
  },

  miniplex() {
    const world = new miniplex.World();
    const literal = new Function(
      'values',
      `return { ${Object.entries(COMPONENTS).map(([name, [a, b]]) => `${name}: { ${a}: values.${name}.${a}, ${b}: values.${name}.${b} }`)} };`,
    );
    for (let entity = 0; entity < COUNT; entity++) world.add(literal(valuesOf(entity)));
    const systemOf = (body) => {
      const loop = `for (let at = 0; at < entities.length; at++) { const { ${namesIn(body)} } = entities[at]; ${body} }`;
      return new Function('query', `return (dt) => { const { entities } = query; ${loop} };`)(
        world.with(...namesIn(body)),
      );
    };
    return { adapter: fromMiniplex(world), systems: mapped(SYSTEMS, systemOf) };
  },
};
