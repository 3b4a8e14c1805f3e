import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { mapValues } from '../../core/json.ts';
import { refuseFile } from '../sources.ts';

type Node = Record<string, unknown>;

const NUMBERS = new Set(
  `id gid firstgid x y width height rotation opacity offsetx offsety parallaxx parallaxy tilewidth tileheight
  margin spacing hexsidelength tileid duration pixelsize`.split(/\s+/),
);
const FLAGS = new Set('visible infinite repeatx repeaty wrap bold italic underline strikeout'.split(' '));

const LAYER_TYPES = new Map([
  ['layer', 'tilelayer'],
  ['objectgroup', 'objectgroup'],
  ['imagelayer', 'imagelayer'],
  ['group', 'group'],
]);

/** A map, tileset or template in the shape that Tiled gives it in JSON. */
export function fromXml(path: string, text: string): unknown {
  try {
    return convert(parseXml(text.trimStart()).root!);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    return refuseFile(path, `The XML is broken here: ${error.message.replace(/ \(line \d.*/s, '')}.`, error.line);
  }
}

const elementsOf = (element: XmlElement, name?: string) =>
  element.children.filter((child) => child instanceof XmlElement).filter((child) => !name || child.name === name);

function convert(element: XmlElement): Node {
  const node: Node = mapValues(element.attributes, (value, name) =>
    FLAGS.has(name) ? value !== '0' : NUMBERS.has(name) ? Number(value) : value,
  );
  const add = (key: string, item: Node) => ((node[key] ??= []) as Node[]).push(item);
  if (element.name === 'map') node.layers = [];
  for (const child of elementsOf(element)) {
    const { name, attributes } = child;
    const layerType = LAYER_TYPES.get(name);
    if (element.name === 'tile' && name === 'objectgroup') node.objectgroup = convert(child);
    else if (layerType) add('layers', { ...convert(child), type: layerType });
    else if (name === 'properties') node.properties = elementsOf(child, 'property').map(convertProperty);
    else if (element.name === 'template' || name === 'tileoffset') node[name] = convert(child);
    else if (name === 'tileset' || name === 'tile' || name === 'object') add(`${name}s`, convert(child));
    else if (name === 'ellipse' || name === 'capsule' || name === 'point') node[name] = true;
    else if (name === 'polygon' || name === 'polyline') node[name] = pointsOf(attributes.points ?? '');
    else if (name === 'text') node.text = { ...convert(child), text: child.text };
    else if (name === 'animation') node.animation = elementsOf(child, 'frame').map(convert);
    else if (name === 'data') Object.assign(node, convertData(child));
    else if (name === 'image') {
      const { source, width, height, trans } = convert(child);
      Object.assign(node, { image: source, imagewidth: width, imageheight: height, transparentcolor: trans });
    }
  }
  return node;
}

/** With no encoding, each cell is an element. */
function convertData(element: XmlElement): Node {
  const { encoding, compression } = element.attributes;
  const dataOf = (holder: XmlElement) =>
    encoding ? holder.text : elementsOf(holder, 'tile').map(({ attributes }) => Number(attributes.gid ?? 0));
  const chunks = elementsOf(element, 'chunk').map((chunk) => ({
    ...mapValues(chunk.attributes, Number),
    data: dataOf(chunk),
  }));
  return { encoding, compression, ...(chunks.length > 0 ? { chunks } : { data: dataOf(element) }) };
}

function pointsOf(text: string): Node[] {
  return (text.match(/\S+/g) ?? []).map((pair) => pair.split(',').map(Number)).map(([x, y]) => ({ x, y }));
}

/** Unlike in JSON, a class's members keep their types: its value is a list of properties. */
function convertProperty(element: XmlElement): Node {
  const { name, propertytype, type = 'string', value = element.text } = element.attributes;
  if (type === 'class') return { name, type, propertytype, value: convert(element).properties ?? [] };
  if (type === 'list') return { name, type, propertytype, value: elementsOf(element, 'item').map(convertProperty) };
  if (type === 'bool') return { name, type, propertytype, value: value === 'true' };
  return { name, type, propertytype, value: ['int', 'float', 'object'].includes(type) ? Number(value) : value };
}
