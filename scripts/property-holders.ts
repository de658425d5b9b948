/** Finds which properties can meet on one object. Those that cannot may share a short name. */
import { parseAst } from "rollup/parseAst";

/** The parts of a syntax node that matter here. */
interface Node {
  readonly type: string;
  readonly name?: string;
  readonly id?: Node | null;
  readonly init?: Node | null;
  readonly superClass?: Node | null;
  readonly key?: Node;
  readonly object?: Node;
  readonly property?: Node;
  readonly properties?: Node[];
}

function nodesIn(tree: unknown): Node[] {
  if (typeof tree !== "object" || tree === null) return [];
  const below = Object.values(tree).flatMap(nodesIn);
  return "type" in tree ? [tree as Node, ...below] : below;
}

/** The members of a class, and whatever it names on `this`. */
const ownNames = (definition: Node): (string | undefined)[] =>
  nodesIn(definition).map(({ type, key, object, property }) =>
    type.endsWith("Definition") ? key?.name : object?.type === "ThisExpression" ? property?.name : undefined,
  );

/** For each object literal and each class of a bundle, the names that its objects have. */
export function holdersIn(code: string): Set<string | undefined>[] {
  const nodes = nodesIn(parseAst(code));
  const isClass = (node: Node | null | undefined): node is Node => /^Class(Expr|Decl)/.test(node?.type ?? "");
  const named = new Map<string | undefined, Node>();
  for (const node of nodes) {
    const definition = node.init ?? node;
    if (isClass(definition) && node.id) named.set(node.id.name, definition);
  }
  const allNames = (definition: Node | undefined): (string | undefined)[] =>
    definition === undefined ? [] : [...ownNames(definition), ...allNames(named.get(definition.superClass?.name))];
  const literals = nodes.filter(({ type }) => type === "ObjectExpression");
  return [
    ...nodes.filter(isClass).map((definition) => new Set(allNames(definition))),
    ...literals.map(({ properties = [] }) => new Set(properties.map(({ key }) => key?.name))),
  ];
}
