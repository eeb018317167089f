(** * The rule [doubling]

    With m for every parameter, the _order_ (s, j) stands for 2^(s·m) · m^j. That is the growth with
    degree s and j logarithms at n = 2^m, so orders are written as growths.

    Premises: the family is a defined symbol applied to constructor terms, and its size has at most
    the order (S, 0), where S ≥ 1 is its _scale_. For shallow inputs all its counts are linear. It
    has a derivation that is endless, or pays a product of at least the order (S·k, j).

    Conclusion: n^k log^j n is a lower bound. The member m = (log n − O(1)) / S counts at n. *)

From Coq Require Import Bool List NArith.
From Spancert Require Import Spec Util.Result Util.Lists Util.Growths Certificate.Lower.
From Spancert Require Import Lower.Count Lower.Family Lower.Cost Lower.Statement Lower.Derivation.
From Spancert Require Import Lower.Witness.
Import ListNotations.
Local Open Scope N_scope.

Definition factor_order (a : factor) : growth :=
  match a with Linear _ => growth_log | Doubling _ => growth_linear end.

Definition product_order : product -> growth :=
  fold_right (fun a => growth_mul (factor_order a)) growth_one.

Definition count_order (p : count) : growth :=
  largest_growth (map (fun entry => product_order (fst entry)) p).

(** By how much a linear count rises if every parameter rises by 1. *)
Definition count_slope : count -> N :=
  fold_right (fun entry sum => match fst entry with [] => sum | _ => snd entry + sum end) 0.

(** An iteration with several holes multiplies the size with each layer. *)
Fixpoint size_order (t : family) : growth :=
  match t with
  | Apply _ ts => largest_growth (map size_order ts)
  | Iterate context times base =>
      let copies := N.of_nat (holes context) in
      if copies <=? 1 then growth_max (size_order base) (count_order times * size_order context)
      else (whole (count_slope times * N.log2_up copies)
            * growth_max (size_order base) (size_order context))%G
  | _ => growth_one
  end.

Definition size_scale (t : family) : N :=
  let order := size_order t in
  if (logs order =? 0) && (1 <=? degree order) then degree order else degree order + 1.

(** Whether each iteration passes a test of its context, its count and its base. *)
Definition all_iterations (test : family -> count -> family -> bool) : family -> bool :=
  fix walk t :=
    match t with
    | Apply _ ts => all walk ts
    | Iterate context times base => test context times base && walk context && walk base
    | Any _ | Inert | Hole => true
    | _ => false
    end.

(** Whether [size_order] bounds the size. A well-formed family has no hole in a base. *)
Definition has_size_order : family -> bool :=
  all_iterations (fun context times base =>
    is_closed base && (Nat.leb (holes context) 1 || is_linear times)).

Definition has_linear_height : family -> bool :=
  all_iterations (fun _ times base => is_closed base && is_linear times).

Definition check_doubling (here : scope) (i : inputs) (f : symbol) (ts : list family) (g : growth)
    (run : derivation) : result unit :=
  let first := Apply f ts in
  do _ <- check_limit g;
  do _ <- ensure (growth_one <? g)%G "the growth is constant" [];
  do _ <- ensure (is_basic (scope_system here) f ts) "the start term is not basic" [];
  do _ <- ensure (has_size_order first)
                 "an iteration with several holes has a count that is not linear" [];
  do _ <- ensure (match i with AnyInputs => true | ShallowInputs => has_linear_height first end)
                 "the start term is not shallow: a count is not linear" [];
  do (finish, cost) <- replay here None (names first) first run;
  let needed := {| degree := size_scale first * degree g; logs := logs g |} in
  let suffices m := (needed <=? product_order m)%G in
  ensure (is_unbounded finish || any suffices (known_products (names first) cost))
         "the derivation does not cost 2^(% m) m^%" [degree needed; logs needed].
