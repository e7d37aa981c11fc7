// The connections of a closed triangle mesh, and the three local changes that keep it closed.
// Triangle t has the half-edges 3t, 3t + 1 and 3t + 2, anticlockwise from outside.

function nextOf(edge: number): number {
  return edge % 3 === 2 ? edge - 2 : edge + 1;
}

function previousOf(edge: number): number {
  return edge % 3 === 0 ? edge + 2 : edge - 1;
}

export class HalfEdges {
  count = 0;
  /** By half-edge: the vertex that it leaves, which makes this the index buffer, and the one that runs back. */
  readonly from: Int32Array;
  readonly twin: Int32Array;
  /** By vertex: any half-edge that leaves it. */
  readonly leaving: Int32Array;

  constructor(vertexRoom: number) {
    // A closed surface has about two triangles a vertex, and four more for each hole through it.
    this.from = new Int32Array(vertexRoom * 6 + 1536);
    this.twin = new Int32Array(this.from.length);
    this.leaving = new Int32Array(vertexRoom);
  }

  /** Takes the triangles of a closed surface. */
  connect(indices: readonly number[]): void {
    const { from, leaving } = this;
    from.set(indices);
    this.count = indices.length;
    // The half-edges that leave each vertex, as linked lists.
    const others = new Int32Array(this.count);
    leaving.fill(-1);
    for (let edge = 0; edge < this.count; edge++) {
      others[edge] = leaving[from[edge]];
      leaving[from[edge]] = edge;
    }
    for (let edge = 0; edge < this.count; edge++) {
      let back = leaving[this.to(edge)];
      while (back >= 0 && this.to(back) !== from[edge]) back = others[back];
      this.twin[edge] = back;
    }
  }

  copy(other: HalfEdges, vertices: number): void {
    this.count = other.count;
    this.from.set(other.from.subarray(0, other.count));
    this.twin.set(other.twin.subarray(0, other.count));
    this.leaving.set(other.leaving.subarray(0, vertices));
  }

  to(edge: number): number {
    return this.from[nextOf(edge)];
  }

  /** The third corner of its triangle. */
  apex(edge: number): number {
    return this.from[previousOf(edge)];
  }

  /** The next half-edge that leaves the same vertex. */
  turn(edge: number): number {
    return this.twin[previousOf(edge)];
  }

  areJoined(a: number, b: number): boolean {
    const first = this.leaving[a];
    let edge = first;
    do if (this.to(edge) === b) return true;
    while ((edge = this.turn(edge)) !== first);
    return false;
  }

  /** Joins the two apexes in its place. They must not be joined already. */
  flip(edge: number): void {
    const { from, twin } = this;
    const back = twin[edge];
    const [a, b, c, d] = [from[edge], from[back], this.apex(edge), this.apex(back)];
    const [bc, ca] = [twin[nextOf(edge)], twin[previousOf(edge)]];
    const [ad, db] = [twin[nextOf(back)], twin[previousOf(back)]];
    this.write(edge, d, back);
    this.write(nextOf(edge), c, ca);
    this.write(previousOf(edge), a, ad);
    this.write(back, c, edge);
    this.write(nextOf(back), d, db);
    this.write(previousOf(back), b, bc);
  }

  /** Puts a new vertex in the middle of an edge, which makes two more triangles. */
  split(edge: number, middle: number): void {
    const back = this.twin[edge];
    const [near, far] = [this.count, this.count + 3];
    this.count += 6;
    this.halve(edge, near, middle, far);
    this.halve(back, far, middle, near);
  }

  /** Whether the surface would still be one sheet with the edge's ends made one. */
  mayCollapse(edge: number): boolean {
    const end = this.to(edge);
    let shared = 0;
    let spoke = edge;
    do shared += Number(this.areJoined(end, this.to(spoke)));
    while ((spoke = this.turn(spoke)) !== edge);
    return shared === 2 && !this.isOnTetrahedron(edge);
  }

  /** Hands the edges of the vertex that it leaves to the one that it reaches. Two triangles go. */
  collapse(edge: number): void {
    const { from, twin, leaving } = this;
    const back = twin[edge];
    this.rename(from[edge], from[back]);
    for (const side of [edge, back]) {
      const [before, after] = [twin[previousOf(side)], twin[nextOf(side)]];
      twin[before] = after;
      twin[after] = before;
      leaving[from[before]] = before;
      leaving[from[after]] = after;
    }
    this.removeTriangleOf(Math.max(edge, back));
    this.removeTriangleOf(Math.min(edge, back));
  }

  rename(vertex: number, name: number): void {
    const first = (this.leaving[name] = this.leaving[vertex]);
    let edge = first;
    do this.from[edge] = name;
    while ((edge = this.turn(edge)) !== first);
  }

  private isOnTetrahedron(edge: number): boolean {
    const back = this.twin[edge];
    return (
      this.apex(this.turn(edge)) === this.apex(back) &&
      this.apex(this.turn(back)) === this.apex(edge)
    );
  }

  private write(edge: number, vertex: number, twin: number): void {
    this.from[edge] = vertex;
    this.leaving[vertex] = edge;
    this.twin[edge] = twin;
    this.twin[twin] = edge;
  }

  /** The edge keeps its first half, and the triangle at `added` takes the second. */
  private halve(edge: number, added: number, middle: number, addedOpposite: number): void {
    const next = nextOf(edge);
    this.write(added + 1, this.from[next], this.twin[next]);
    this.write(added + 2, this.apex(edge), next);
    this.from[next] = this.from[added] = middle;
    this.leaving[middle] = next;
    this.twin[edge] = addedOpposite;
    this.twin[addedOpposite] = edge;
  }

  /** The last triangle takes its place. */
  private removeTriangleOf(edge: number): void {
    const first = edge - (edge % 3);
    this.count -= 3;
    if (first === this.count) return;
    for (let i = 0; i < 3; i++)
      this.write(first + i, this.from[this.count + i], this.twin[this.count + i]);
  }
}
