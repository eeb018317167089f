open Fields
open Values

let compare_factors (a : Checker.factor) (b : Checker.factor) : int =
  match (a, b) with
  | Linear i, Linear j | Doubling i, Doubling j -> compare_naturals i j
  | Linear _, Doubling _ -> -1
  | Doubling _, Linear _ -> 1

let product (text : string) : Checker.factor list * Checker.n =
  let malformed () = invalid "\"%s\" is not a product" (Text.shown text) in
  let factor word : Checker.factor =
    match (numbered 'n' word, numbered 'e' word) with
    | Some parameter, _ -> Linear parameter
    | None, Some parameter -> Doubling parameter
    | None, None -> malformed ()
  in
  let coefficient, factors =
    match String.split_on_char '*' text with
    | first :: rest when not (Text.has_at first 0 "n" || Text.has_at first 0 "e") -> (first, rest)
    | factors -> ("1", factors)
  in
  match parse_index coefficient with
  | None | Some N0 -> malformed ()
  | Some coefficient -> (List.sort compare_factors (List.map factor factors), coefficient)

(* Written [2*n0*n1 + e0 + 1]. *)
let count (text : string) : Checker.count =
  let products = if text = "0" then [] else List.map product (Scan.split text " + ") in
  match sort_distinct (List.compare compare_factors) products with
  | Some count -> count
  | None -> invalid "a product is in its sum twice"

let present = function Some value -> value | None -> raise Malformed

(* Written [f3(?,_)]. *)
let layer : string -> Checker.layer =
  nested ~kind:"layer" (fun cursor ~inner : Checker.layer ->
      match Scan.take_while cursor (fun byte -> not (String.contains "(,)" byte)) with
      | "?" -> LayerAny
      | "_" -> LayerHole
      | head ->
          let symbol = present (numbered 'f' head) in
          LayerApply (symbol, arguments cursor inner))

(* Written [x0.1.0]. *)
let part (text : string) : Checker.n * Checker.n list =
  match String.split_on_char '.' text with
  | variable :: path ->
      (present (numbered 'x' variable), List.map (fun word -> present (parse_small word)) path)
  | [] -> raise Malformed

(* What follows the opening bracket of an iteration. [head] stands before that: nothing, an index
   as in [n9:], or a source as in [x0.1:]. *)
let iteration (head : string) (cursor : Scan.t) (inner : unit -> Checker.family) : Checker.family =
  let name () = match Scan.cut head ":" with Some (name, "") -> name | _ -> raise Malformed in
  let count_and_base () =
    let times = count (present (Scan.take_until cursor "](")) in
    let base = inner () in
    expect cursor ")";
    (times, base)
  in
  if Text.has_at head 0 "x" then
    let variable, path = part (name ()) in
    let layer = layer (present (Scan.take_until cursor "]^[")) in
    let times, base = count_and_base () in
    Varied (variable, path, layer, times, base)
  else
    let context = inner () in
    expect cursor "]^[";
    let times, base = count_and_base () in
    if head = "" then Iterate (context, times, base)
    else Indexed (present (numbered 'n' (name ())), context, times, base)

(* Written [f0(x0,v,[f2(_)]^[n0 + 1](f1))]. *)
let family : string -> Checker.family =
  nested ~kind:"family" (fun cursor ~inner : Checker.family ->
      match Scan.take_while cursor (fun byte -> not (String.contains "(,)[]" byte)) with
      | head when Scan.take cursor "[" -> iteration head cursor inner
      | "v" -> Inert
      | "_" -> Hole
      | head when Text.has_at head 0 "x" -> (
          match part head with
          | variable, [] -> Any variable
          | variable, path -> Part (variable, path))
      | head ->
          let symbol = present (numbered 'f' head) in
          Apply (symbol, arguments cursor inner))

(* Written [x0=f1; n0=n0 + 1]. *)
let instance (text : string) : Checker.instance =
  let binding text =
    let name, value = Option.value (Scan.cut text "=") ~default:("", "") in
    match (numbered 'x' name, numbered 'n' name) with
    | Some variable, _ -> Either.Left (variable, family value)
    | None, Some parameter -> Either.Right (parameter, count value)
    | None, None -> invalid "\"%s\" does not give a new name a value" (Text.shown text)
  in
  let entries = if text = "" then [] else Scan.split text "; " in
  let terms, numbers = List.partition_map binding entries in
  match (sort_distinct compare_naturals terms, sort_distinct compare_naturals numbers) with
  | Some instance_terms, Some instance_numbers -> { instance_terms; instance_numbers }
  | _ -> invalid "\"%s\" gives one name two values" (Text.shown text)

let values (fields : Fields.t) : Checker.instance =
  attribute fields "with" instance ~default:{ Checker.instance_terms = []; instance_numbers = [] }

let action (fields : Fields.t) : Checker.action =
  let get name parse = attribute fields name parse in
  match name fields with
  | "rewrite" -> Rewrite (get "call" family, get "rule" index)
  | "stuck" -> Stuck (get "call" family)
  | "leave" -> Leave (get "call" family, optional_attribute fields "result" index)
  | "use" ->
      let offset = attribute fields "offset" small ~default:Checker.N0 in
      Use (get "call" family, get "back" index, values fields, offset)
  | other -> unknown other

let derivation (fields : Fields.t) : Checker.derivation =
  { derivation_with = values fields; derivation_actions = other_children fields action }

let counted (text : string) : Checker.counted =
  if text = "relative" then RelativeWork else Direct (measure text)

let lemma (fields : Fields.t) : Checker.lemma =
  { lemma_measure = attribute fields "measure" counted;
    lemma_call = attribute fields "call" family;
    lemma_result = optional_attribute fields "result" family;
    lemma_tail = attribute fields "tail" boolean ~default:false;
    lemma_cost = attribute fields "cost" count;
    lemma_induction = attribute fields "induction" index;
    lemma_base = child fields "base" derivation;
    lemma_step = child fields "step" derivation }

let criterion : string -> Checker.criterion = function
  | "non-overlapping" -> NonOverlapping
  | "trivial-overlaps" -> TrivialOverlaps
  | other -> unknown other

let overlap (fields : Fields.t) : Checker.n * Checker.n =
  (attribute fields "first" index, attribute fields "second" index)

let relative_tuple (fields : Fields.t) : Checker.relative_tuple =
  { relative_rule = attribute fields "rule" index;
    relative_left = attribute fields "left" term;
    relative_right = attribute fields "right" term }

let rule fields : Checker.lower_rule =
  let get name parse = attribute fields name parse in
  match name fields with
  | "confluence" -> Confluence (get "criterion" criterion, children fields "overlap" overlap)
  | "relative" -> Relative (children fields "tuple" relative_tuple)
  | "lemma" -> (
      match children fields "further" derivation with
      | [] -> ByInduction (lemma fields)
      | further -> ByLongerInduction (lemma fields, further))
  | "endless" ->
      EndlessRun (get "measure" counted, get "call" family, child fields "round" derivation)
  | "witness" ->
      let run = child fields "run" derivation in
      Witness (get "measure" counted, get "start" family, get "bound" lower_bound, run)
  | "doubling" ->
      let run = child fields "run" derivation and start = get "start" family in
      DoublingWitness (get "measure" counted, get "inputs" inputs, start, get "growth" growth, run)
  | other -> unknown other
