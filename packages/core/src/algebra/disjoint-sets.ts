/** The connected components of a graph that grows edge by edge. */
export class DisjointSets {
  private readonly parents: Int32Array;

  constructor(count: number) {
    this.parents = new Int32Array(count);
    for (let item = 0; item < count; item++) this.parents[item] = item;
  }

  /** Joins the components of two items under the root of the second, and tells whether they were apart. */
  join(a: number, b: number): boolean {
    const left = this.find(a);
    const right = this.find(b);
    this.parents[left] = right;
    return left !== right;
  }

  /** The root of an item's component: the one member that stands for it until the next `join`. */
  find(item: number): number {
    const { parents } = this;
    let at = item;
    for (; parents[at] !== at; at = parents[at]) parents[at] = parents[parents[at]];
    return at;
  }

  /** Makes an item a component of its own again. The rest of its old component must be reset too before it is used. */
  reset(item: number): void {
    this.parents[item] = item;
  }
}
