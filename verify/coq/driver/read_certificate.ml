open Fields
open Values

(* Reads each element, and names the one at fault by its number from [first]. *)
let each (kind : string) ~(first : int) (read : Fields.t -> 'a) (elements : Xml.element list) :
    'a list =
  let one index element =
    try record read element with Invalid reason -> invalid "%s %d: %s" kind (first + index) reason
  in
  List.mapi one elements

let legal_name (name : string) : string =
  match Text.name_fault name with Some fault -> invalid "%s" fault | None -> name

let symbol (fields : Fields.t) : string * Checker.n =
  (attribute fields "name" legal_name, attribute fields "arity" index)

let count_variables (term : Checker.term) : int =
  let seen = Hashtbl.create 8 in
  let rec visit : Checker.term -> unit = function
    | Var variable -> Hashtbl.replace seen variable ()
    | App (_, arguments) -> List.iter visit arguments
  in
  visit term;
  Hashtbl.length seen

let rule (fields : Fields.t) : Checker.rule =
  let lhs = attribute fields "left" term in
  let variables = List.map (text legal_name) (elements fields "variable") in
  if List.length variables <> count_variables lhs then invalid "not every variable has one name";
  { lhs; rhs = attribute fields "right" term; free = attribute fields "free" boolean }

let problem (fields : Fields.t) : (string * Checker.n) list * Checker.rule list =
  let symbols = children fields "symbol" symbol and seen = Hashtbl.create 64 in
  let declare (name, arity) =
    if Hashtbl.mem seen name then invalid "\"%s\" is declared twice" (Text.shown name);
    if compare_naturals arity (Numbering.natural 10_000) > 0 then
      invalid "its problem is past the limit of 10000 arguments";
    Hashtbl.add seen name ()
  in
  List.iter declare symbols;
  (symbols, each "rule" ~first:0 rule (elements fields "rule"))

let carry_rule (fields : Fields.t) : Checker.carry_rule =
  match name fields with
  | "span-below-work" -> SpanBelowWork
  | "no-parallel-calls" -> NoParallelCalls
  | "no-paid-parallel-calls" -> NoPaidParallelCalls
  | "shallow" -> CarryShallow
  | other -> unknown other

let growth_bounds (fields : Fields.t) : Checker.bounds =
  { lower = attribute fields "lower" lower_growth;
    upper = optional_attribute fields "upper" growth }

let claim (fields : Fields.t) : Checker.proof_rule =
  if name fields <> "bounds" then unknown (name fields);
  let span = child fields "span" growth_bounds and work = child fields "work" growth_bounds in
  ClaimStep (attribute fields "inputs" inputs, span, work)

let step (fields : Fields.t) : Checker.n * Checker.proof_rule =
  let rule : Checker.proof_rule =
    match name fields with
    | "upper" -> UpperStep (other_child fields Read_upper.rule)
    | "sizes" -> SizesStep (other_child fields Read_sizes.rule)
    | "lower" -> LowerStep (other_child fields Read_lower.rule)
    | "carry" -> CarryStep (other_child fields carry_rule)
    | "claim" -> other_child fields claim
    | other -> unknown other
  in
  (attribute fields "step" index, rule)

let bounds (fields : Fields.t) : Checker.bounds =
  { lower = attribute fields "lower" lower_bound;
    upper = Option.map whole (optional_attribute fields "upper" small) }

let proof (fields : Fields.t) : Checker.proof =
  let proof_span = child fields "span" bounds and proof_work = child fields "work" bounds in
  { proof_function = optional_attribute fields "function" index;
    proof_span;
    proof_work;
    proof_steps = each "step" ~first:1 step (other_elements fields) }

let version (text : string) : Checker.n =
  match parse_small text with
  | Some number when List.mem number (List.map Numbering.natural [ 1; 2; 3 ]) -> number
  | _ -> invalid "format version %s is unknown; this checker reads 1 to 3" (Text.shown text)

let certificate (fields : Fields.t) : string list * Checker.certificate =
  if name fields <> "certificate" then
    invalid "the root element is <%s>, not <certificate>" (Text.shown (name fields));
  (* Another version may hold anything, so this comes first. *)
  let certificate_version = attribute fields "version" version in
  (* The checker compares the rules themselves. *)
  attribute fields "sha256" ignore;
  let symbols, certificate_rules = child fields "problem" problem in
  let certificate_proofs =
    match elements fields "proof" with
    | [ only ] -> [ record proof only ]
    | proofs -> each "proof" ~first:1 proof proofs
  in
  let names, certificate_arities = List.split symbols in
  (names, { certificate_version; certificate_arities; certificate_rules; certificate_proofs })

let read = record certificate
