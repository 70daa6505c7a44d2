// The three programs: for facets, edges and dots. Edges and dots have their size in pixels, and are lifted towards the eye
// by about that size, so that the facets on which they lie do not cut them.
import { ARROW, BACK_WEIGHT, DASH_SHARE, HIDDEN, LAMP, RIM_SHADE } from '../theme.js';

const float = (value: number): string => value.toFixed(3);

const COMMON = /* glsl */ `
  uniform vec2 size;
  uniform float scale, convergence, pixelRatio, transparency;
  // Each shape is drawn in two passes: what faces away, and the rest.
  uniform bool isFarPass;
  // See Lens.looksInto.
  uniform bool looksInto;
  varying vec4 paint;

  const vec4 NOWHERE = vec4(2.0, 2.0, 2.0, 1.0);

  vec3 toEye(vec3 point) {
    return (modelViewMatrix * vec4(point, 1.0)).xyz;
  }

  // A zero normal, as a flat shape has, never faces away.
  bool facesAway(vec3 outwards, vec3 point) {
    return dot(normalMatrix * outwards, vec3(0.0, 0.0, 1.0) - convergence * point) < 0.0;
  }

  // Pixels from the centre of the canvas, and the depth after a lift by so many pixels.
  vec3 toScreen(vec3 point, float lift) {
    vec4 exact = projectionMatrix * vec4(point, 1.0);
    vec4 lifted = projectionMatrix * vec4(point + vec3(0.0, 0.0, min(lift / scale, 0.5)), 1.0);
    return vec3(exact.xy / exact.w * size / 2.0, lifted.z / lifted.w);
  }

  vec4 toClip(vec3 pixel) {
    return vec4(2.0 * pixel.xy / size, pixel.z, 1.0);
  }
`;

export interface Program {
  readonly vertexShader: string;
  readonly fragmentShader: string;
}

export const FACETS: Program = {
  vertexShader: /* glsl */ `${COMMON}
    attribute vec3 shade, lit;
    attribute float weight;
    void main() {
      vec3 point = toEye(position);
      bool isBack = facesAway(normal, point);
      vec3 seen = (normalMatrix * normal) * (isBack ? -1.0 : 1.0);
      float light = clamp(0.3 + 0.7 * dot(seen / max(length(seen), 1e-9), vec3(${LAMP.map(float)})), 0.0, 1.0);
      float opacity = 1.0 - pow(max(transparency, 1e-20), weight * (isBack && !looksInto ? ${float(BACK_WEIGHT)} : 1.0));
      paint = vec4(mix(shade, lit, light), opacity);
      gl_Position = isBack == isFarPass ? projectionMatrix * vec4(point, 1.0) : NOWHERE;
    }`,
  fragmentShader: /* glsl */ `
    varying vec4 paint;
    void main() {
      gl_FragColor = paint;
    }`,
};

/** The corners of one edge: a strip of two triangles, and an arrowhead. Each is along, across, and whether of the head. */
export const EDGE_CORNERS = [0, -1, 0, 1, -1, 0, 1, 1, 0, 0, -1, 0, 1, 1, 0, 0, 1, 0, 0, -1, 1, 1, 0, 1, 0, 1, 1];

export const EDGES: Program = {
  vertexShader: /* glsl */ `${COMMON}
    attribute vec3 start, end, leftNormal, rightNormal, tint;
    // The width, the length of a dash, and the place of the arrowhead or -1.
    attribute vec3 style;
    varying float dashes;
    void main() {
      vec3 point = toEye(start);
      bool isHidden = !looksInto && facesAway(leftNormal, point) && facesAway(rightNormal, point);
      bool isHead = position.z > 0.5;
      float lift = isHidden ? 0.0 : isHead ? 14.0 : 5.0;
      vec3 from = toScreen(point, lift);
      vec3 span = toScreen(toEye(end), lift) - from;
      float extent = max(length(span.xy), 1e-6);
      float dash = style.y > 0.0 ? style.y : isHidden ? ${float(HIDDEN.dash)} : 0.0;
      float halfWidth = isHead ? ${float(ARROW.halfWidth)} : style.x / 2.0 * (isHidden ? ${float(HIDDEN.width)} : 1.0);
      float share = isHead ? style.z - (1.0 - position.x) * ${float(ARROW.length)} / extent : position.x;
      vec3 pixel = from + share * span + vec3(-span.y, span.x, 0.0) * position.y * halfWidth / extent;
      dashes = isHead || dash == 0.0 ? 0.0 : share * extent / dash;
      paint = vec4(tint, isHidden ? ${float(HIDDEN.opacity)} : 1.0);
      bool isLeftOut = isHead && (style.z < 0.0 || extent < ${float(2 * ARROW.length)});
      gl_Position = isHidden == isFarPass && !isLeftOut ? toClip(pixel) : NOWHERE;
    }`,
  fragmentShader: /* glsl */ `
    varying vec4 paint;
    varying float dashes;
    void main() {
      if (fract(abs(dashes)) > ${float(DASH_SHARE)}) discard;
      gl_FragColor = paint;
    }`,
};

export const DOTS: Program = {
  vertexShader: /* glsl */ `${COMMON}
    uniform vec3 tint;
    uniform float radius, rank;
    void main() {
      gl_Position = toClip(toScreen(toEye(position), 3.0 * radius + 6.0 + 2.0 * rank));
      gl_PointSize = (2.0 * radius + 2.0) * pixelRatio;
      paint = vec4(tint, 1.0);
    }`,
  fragmentShader: /* glsl */ `
    uniform float radius, pixelRatio;
    varying vec4 paint;
    void main() {
      float inset = radius + 0.4 - length(gl_PointCoord - 0.5) * (2.0 * radius + 2.0);
      float cover = clamp(inset * pixelRatio + 0.5, 0.0, 1.0);
      if (cover < 0.1) discard;
      float rim = radius > 2.0 ? clamp((0.8 - inset) * pixelRatio + 0.5, 0.0, 1.0) : 0.0;
      gl_FragColor = vec4(paint.rgb * (1.0 - ${float(RIM_SHADE)} * rim), cover);
    }`,
};
