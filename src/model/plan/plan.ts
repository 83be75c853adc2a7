// The plan says what becomes of each declaration: it is bound, carried, kept or left out. The emitters write
// the output from it. `makePlan` joins three parts:
// - `rules.ts` says what each declaration needs directly.
// - `graph.ts` finds the needs that cannot be met.
// - `planner.ts` walks the needs that can be met, and makes the decisions.
import { flatMap, remember } from "../../base/collections.js";
import type { Diagnostic } from "../../base/diagnostic.js";
import type { Node } from "../../syntax/expressions.js";
import type { Container, Declaration, Field } from "../../syntax/tree.js";
import { containerOf } from "../../syntax/walk.js";
import { type Library, type LoadedModule, moduleOf } from "../load/library.js";
import type { Offers } from "../markers/offers.js";
import type { Code } from "../uses/code.js";
import type { Use } from "../uses/use.js";
import type { Facts } from "./facts.js";
import { diagnose } from "./failure.js";
import type { Requirement } from "./graph.js";
import { Planner } from "./planner.js";
import { Rules } from "./rules.js";

/** What becomes of a declaration. A declaration without a decision is not in the API, even as a stub. */
export interface Decision {
  kind: "bound" | "carried" | "kept" | "left out" | "only in tests";
  /** The declaration or container that first needed it. Absent if its own marker asked for it. */
  readonly neededBy?: Declaration | Container;
  /** Why it is left out. */
  reason?: string;
  /** Whether it is meant for consumers. False if it is in the API only because other code there uses it. */
  isOffered: boolean;
  isUsedByOtherFiles: boolean;
  isUsedAsValue: boolean;
  runsAtComptime: boolean;
  /**
   * For a function that compiles only in a test, which the shared library therefore lacks: whether the API
   * carries its body for consumers' tests.
   */
  runsInTests: boolean;
  /** What its text in the API uses. */
  readonly uses: Use[];
}

/** What goes into the API. */
export interface Plan {
  readonly library: Library;
  readonly code: Code;
  readonly offers: Offers;
  readonly facts: Facts;
  readonly decisions: ReadonlyMap<Declaration, Decision>;
  /** The containers that are kept, with what their fields use. */
  readonly containers: ReadonlyMap<Container, readonly Use[]>;
  /** The containers that are a branch of a kept constant but cannot be kept, each with the reason. */
  readonly leftOutBranches: ReadonlyMap<Container, string>;
  /** The sealed fields whose default has a callback that the API cannot have. */
  readonly withheldDefaults: ReadonlySet<Field>;
  /** The embedded files and ZON that kept code names. */
  readonly assets: ReadonlySet<string>;
  /** An error for each missing asset, and for each demand of a marker that cannot be met. */
  readonly refusals: readonly Diagnostic[];
}

/**
 * `ignoresDefaults` leaves out the defaults of fields. It is for the plan that is made before the probe, when
 * it is not yet known which defaults sealing will drop.
 */
export function makePlan(
  code: Code,
  offers: Offers,
  facts: Facts,
  { ignoresDefaults = false }: { ignoresDefaults?: boolean } = {},
): Plan {
  const { library } = code.resolver;
  const withheldDefaults = new Set<Field>();
  // A default whose callback fails is withheld. That changes what its type needs, so planning starts again.
  const attempt = (): [Planner, Requirement[]] => {
    const planner = new Planner(new Rules(code, offers, facts, ignoresDefaults ? "all" : withheldDefaults));
    const failures = planner.run(library.modules.map(({ root }) => root));
    const failing = planner.failingDefaults();
    for (const field of failing) withheldDefaults.add(field);
    return failing.length > 0 ? attempt() : [planner, failures];
  };
  const [planner, failures] = attempt();
  const unmet = failures.map(diagnose);
  const { decisions, containers, leftOutBranches, assets } = planner;
  const missing = [...assets].flatMap((path) => library.missingAssets.get(path) ?? []);
  return {
    library,
    code,
    offers,
    facts,
    decisions,
    containers,
    leftOutBranches,
    withheldDefaults,
    assets,
    refusals: [...missing, ...unmet],
  };
}

const decidedInSourceOrder = new WeakMap<Plan["decisions"], Declaration[]>();

/** The declarations with one kind of decision, in the order of the source. */
export function declarationsThatAre({ library, decisions }: Plan, kind: Decision["kind"]): Declaration[] {
  const decided = remember(decidedInSourceOrder, decisions, () => {
    const found: Declaration[] = [];
    const search = (container: Container): void => {
      for (const declaration of container.declarations.values()) {
        if (decisions.has(declaration)) found.push(declaration);
        if (declaration.kind === "constant") declaration.containers.forEach(search);
      }
    };
    library.files.forEach(search);
    return found;
  });
  return decided.filter((declaration) => decisions.get(declaration)?.kind === kind);
}

/** What the API has for the default of a sealed field. */
export function defaultOf(
  { facts, withheldDefaults }: Plan,
  field: Field,
): "kept" | "from the library" | "dropped" {
  const seal = facts.sealed.get(field);
  if (withheldDefaults.has(field)) return seal?.holds === "function" ? "from the library" : "dropped";
  return seal?.default === "dropped" ? "dropped" : "kept";
}

/** Whether a declaration is a variable that is not offered. It is bound only if carried code uses it. */
export function isPrivateState({ offers }: Plan, declaration: Declaration): boolean {
  return declaration.kind === "variable" && !offers.isOffered(declaration);
}

/** All that the API's text uses. */
export function usesInApi({ decisions, containers }: Plan): readonly Use[] {
  return flatMap(
    [...Array.from(decisions.values(), ({ uses }) => uses), ...containers.values()],
    (uses) => uses,
  );
}

export interface ImportInApi {
  readonly name: string;
  readonly node: Node;
  readonly importer: LoadedModule;
}

/** The API's imports of named modules, except `std`, `builtin` and `root`, which every module has. */
export function importsInApi(plan: Plan): ImportInApi[] {
  return usesInApi(plan).flatMap((use) => {
    if (use.kind !== "import") return [];
    const name = use.target?.kind === "module" ? use.target.name : use.target?.moduleName;
    if (name === undefined || ["std", "builtin", "root"].includes(name)) return [];
    return {
      name,
      node: use.node,
      importer: moduleOf(plan.library.modules, containerOf(use.node).file.path),
    };
  });
}
