(** What a lemma says, and the values that a certificate gives to its names. *)

From Coq Require Import Bool List NArith.
From Spancert Require Import Spec Util.Result Util.Lists Util.Table Util.Polynomial Terms.System.
From Spancert Require Import Certificate.Lower Lower.Count Lower.Family Lower.Patterns.
From Spancert Require Import Lower.Substitution.
Import ListNotations.

(** How far a term was evaluated. *)
Inductive ending :=
| Returned (value : family)
| Tail (call : family) (** To a call on normal forms, with nothing around it. *)
| Unfinished
| Unbounded. (** To a term with an endless run. *)

Record statement := {
  statement_measure : counted;
  statement_call : family;
  statement_end : ending;
  statement_cost : count
}.

Definition counted_eqb (a b : counted) : bool :=
  match a, b with
  | Direct Span, Direct Span | Direct Work, Direct Work | RelativeWork, RelativeWork => true
  | _, _ => false
  end.

Definition measure_of (m : counted) : measure :=
  match m with Direct direct => direct | RelativeWork => Work end.

Definition ending_names (e : ending) : list name :=
  match e with Returned t | Tail t => names t | _ => [] end.

(** The names of the call. A statement holds for all their values. *)
Definition known_names (s : statement) : list name := add_names (names (statement_call s)) [].

(** The other names. A statement holds for some of their values. *)
Definition unknown_names (s : statement) : list name :=
  let known := known_names s in
  filter (fun a => negb (has_name a known))
         (add_names (ending_names (statement_end s) ++ count_names (statement_cost s)) []).

Definition instantiate_ending (σ : values) (e : ending) : result ending :=
  match e with
  | Returned t => do u <- instantiate σ t; Ok (Returned u)
  | Tail t => do u <- instantiate σ t; Ok (Tail u)
  | _ => Ok e
  end.

Definition instantiate_statement (σ : values) (s : statement) : result statement :=
  do call <- instantiate σ (statement_call s);
  do finish <- instantiate_ending σ (statement_end s);
  do cost <- instantiate_count (number_for σ) (statement_cost s);
  Ok {| statement_measure := statement_measure s; statement_call := call;
        statement_end := finish; statement_cost := cost |}.

Section Reading.
  Variable sys : system.

  (** A defined symbol applied to normal forms. *)
  Definition read_call (written : family) : result family :=
    do call <- read_family sys written;
    match call with
    | Apply f ts =>
        do _ <- ensure (is_defined sys f) "the family is not a call" [];
        do _ <- check_each (check_normal sys) ts;
        Ok call
    | _ => Fault "the family is not a call" []
    end.

  Definition read_value (entry : variable * family) : result (variable * family) :=
    do value <- read_family sys (snd entry);
    do _ <- check_normal sys value;
    Ok (fst entry, value).

  (** Checks that [given] has a normal form or a natural for each expected name, and nothing
      else. *)
  Definition read_values (given : instance) (expected : list name) : result values :=
    let named := map (fun entry => OfTerm (fst entry)) (instance_terms given)
                 ++ map (fun entry => OfNumber (fst entry)) (instance_numbers given) in
    do _ <- ensure (Nat.eqb (length named) (length expected)
                    && all (fun a => has_name a named) expected)
                   "the values are not for the lemma's names" [];
    do entries <- map_each read_value (instance_terms given);
    let terms := of_bindings entries in
    let numbers := map_table normalise (of_bindings (instance_numbers given)) in
    Ok {| term_for := fun x => match lookup x terms with Some t => t | None => Any x end;
          number_for := fun n =>
            match lookup n numbers with Some p => p | None => parameter n end |}.
End Reading.
