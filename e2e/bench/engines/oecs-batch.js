// oecs with a whole table changed at once. It has no batch that makes or destroys entities.
import { ECS } from '@oasys/oecs';
import { times } from '../cases.js';

export function tag() {
  const world = new ECS();
  const Data = world.register_component(['value'], 'f32');
  const Tag = world.register_tag();
  times(1000, () => world.add_component(world.create_entity(), Data, { value: 0 }));
  const plain = world.query(Data).not(Tag);
  const tagged = world.query(Tag);
  const add = (table) => world.batch_add_component(table, Tag);
  const remove = (table) => world.batch_remove_component(table, Tag);
  let seen = 0;
  return {
    run() {
      plain.for_each(add);
      seen += tagged.count();
      tagged.for_each(remove);
    },
    checksum: () => seen + tagged.count(),
  };
}
