(** * The rule [witness]

    Premises: the family is a defined symbol applied to constructor terms, its size is linear in its
    parameters, and it has a derivation.

    Conclusion: the growth of the derivation's cost is a lower bound. With n for every parameter,
    the family is a start term of size O(n), and it costs at least each product that is paid. *)

From Coq Require Import Bool List NArith.
From Spancert Require Import Spec Util.Result Util.Lists Terms.System Certificate.Lower Findings.
From Spancert Require Import Lower.Count Lower.Family Lower.Cost Lower.Statement Lower.Derivation.
Import ListNotations.

Definition all_symbols (test : symbol -> bool) : family -> bool :=
  fix walk t :=
    match t with
    | Apply f ts => test f && all walk ts
    | Iterate context _ base => walk context && walk base
    | Any _ | Inert | Hole => true
    | _ => false
    end.

Definition is_basic (sys : system) (f : symbol) (ts : list family) : bool :=
  is_defined sys f && all (all_symbols (fun g => negb (is_defined sys g))) ts.

Fixpoint has_no_iteration (t : family) : bool :=
  match t with
  | Apply _ ts => all has_no_iteration ts
  | Any _ | Inert | Hole => true
  | _ => false
  end.

Fixpoint has_linear_size (t : family) : bool :=
  match t with
  | Apply _ ts => all has_linear_size ts
  | Iterate context times base =>
      has_no_iteration context && Nat.eqb (holes context) 1 && is_linear times
        && has_linear_size base
  | Any _ | Inert | Hole => true
  | _ => false
  end.

Definition is_doubling (a : factor) : bool :=
  match a with Doubling _ => true | Linear _ => false end.

Definition product_growth (m : product) : lower_bound :=
  if any is_doubling m then Exponential else Polynomial (length_N m).

(** A product counts only if all its parameters are known: one from a lemma's result may be 0. *)
Definition known_products (known : list name) (cost : estimate) : list product :=
  filter (fun m => all (fun a => has_name a known) (product_names m)) (flat_map paid_products cost).

Definition best_growth (known : list name) (cost : estimate) : lower_bound :=
  fold_right lower_max (Polynomial 0) (map product_growth (known_products known cost)).

(** The lower bound that a derivation of [f] applied to [ts] proves. *)
Definition check_witness (here : scope) (f : symbol) (ts : list family) (run : derivation)
  : result lower_bound :=
  let first := Apply f ts in
  do _ <- ensure (is_basic (scope_system here) f ts) "the start term is not basic" [];
  do _ <- ensure (has_linear_size first) "the size of the start term is not linear" [];
  do (finish, cost) <- replay here None (names first) first run;
  Ok (if is_unbounded finish then Endless else best_growth (names first) cost).
