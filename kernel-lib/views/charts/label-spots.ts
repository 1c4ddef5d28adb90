// Places short labels beside points, so that none covers another or a point. All in pixels, with y downwards.

export interface Spot {
  readonly x: number;
  readonly y: number;
}

/** Room for two bold digits. */
const LABEL = { width: 17, height: 14 };
const POINT_RADIUS = 4;
const NEAREST = 14;
const RING_STEP = 8;
/** In eighths of a half turn from the lower left, which is empty beside a frontier. */
const TURNS = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6, 7, -7, 8];

/** The centre of each anchor's label: the nearest free spot within `size`. */
export function labelSpots(anchors: readonly Spot[], points: readonly Spot[], size: Spot): Spot[] {
  const spots: Spot[] = [];
  const isFree = (spot: Spot): boolean =>
    Math.abs(spot.x - size.x / 2) <= (size.x - LABEL.width) / 2 &&
    Math.abs(spot.y - size.y / 2) <= (size.y - LABEL.height) / 2 &&
    spots.every((other) => areApart(spot, other, LABEL.width, LABEL.height)) &&
    points.every((point) => areApart(spot, point, LABEL.width / 2 + POINT_RADIUS, LABEL.height / 2 + POINT_RADIUS));
  for (const anchor of anchors) spots.push([...spotsAround(anchor, size.y)].find(isFree) ?? anchor);
  return spots;
}

function* spotsAround({ x, y }: Spot, furthest: number): Generator<Spot> {
  for (let radius = NEAREST; radius < furthest; radius += RING_STEP) {
    for (const turn of TURNS) {
      const angle = ((6 + turn) * Math.PI) / 8;
      yield { x: x + radius * Math.cos(angle), y: y + radius * Math.sin(angle) };
    }
  }
}

function areApart(a: Spot, b: Spot, across: number, down: number): boolean {
  return Math.abs(a.x - b.x) >= across || Math.abs(a.y - b.y) >= down;
}
