// A shape's parts as buffers for the programs of shaders.ts: one for all its facets, and one for all its edges.
import { BufferGeometry, Float32BufferAttribute, InstancedBufferAttribute, InstancedBufferGeometry } from 'three';
import type { Edge, Shape } from '../scene/model.js';
import { ORIGIN, type Point } from '../space.js';
import { type Theme, channelsOf, fillOf, strokeOf } from '../theme.js';
import { EDGE_CORNERS } from './shaders.js';

export function pointGeometry(positions: readonly number[]): BufferGeometry {
  return new BufferGeometry().setAttribute('position', new Float32BufferAttribute(Float32Array.from(positions), 3));
}

/** Each facet is a fan of triangles. */
export function facetGeometry(shape: Shape, theme: Theme): BufferGeometry {
  const corners = shape.facets.flatMap((facet) => {
    const { shade, lit, weight } = fillOf(facet, shape, theme);
    const normal = shape.isSolid ? facet.normal : ORIGIN;
    const common = { normal, shade: channelsOf(shade), lit: channelsOf(lit), weight: [weight] };
    const [first, ...rest] = facet.corners;
    const fan = rest.slice(1).flatMap((corner, index) => [first, rest[index], corner]);
    return fan.map((position) => ({ position, ...common }));
  });
  const geometry = new BufferGeometry();
  for (const name of ['position', 'normal', 'shade', 'lit', 'weight'] as const) {
    const values = corners.flatMap((corner) => corner[name]);
    geometry.setAttribute(name, new Float32BufferAttribute(values, name === 'weight' ? 1 : 3));
  }
  return geometry;
}

/** Each edge is an instance of one strip. Guides have no shape. */
export function edgeGeometry(edges: readonly Edge[], shape: Shape | undefined, theme: Theme): BufferGeometry {
  const instances = edges.map((edge) => {
    const { color, width, dash } = strokeOf(edge, shape, theme);
    const [leftNormal = ORIGIN, rightNormal = ORIGIN] = edge.sides.map((side) => shape?.facets[side].normal);
    const style: Point = [width, dash, edge.arrow ?? -1];
    return { start: edge.from, end: edge.to, leftNormal, rightNormal, tint: channelsOf(color), style };
  });
  const geometry = new InstancedBufferGeometry();
  geometry.instanceCount = edges.length;
  geometry.setAttribute('position', new Float32BufferAttribute(EDGE_CORNERS, 3));
  for (const name of ['start', 'end', 'leftNormal', 'rightNormal', 'tint', 'style'] as const) {
    const values = Float32Array.from(instances.flatMap((instance) => instance[name]));
    geometry.setAttribute(name, new InstancedBufferAttribute(values, 3));
  }
  return geometry;
}
