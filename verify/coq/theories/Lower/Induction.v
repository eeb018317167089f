(** * The rule [lemma]

    Premises: for the parameter's values 0, ..., k − 1 and n + k, a derivation leads from the call
    to the result, and its cost covers the claim. The last may use the lemma for n, ..., n + k − 1.

    Conclusion: for some c > 0, each instance has a run to the result that costs at least c × the
    claim, or else runs of every cost. *)

From Coq Require Import List NArith.
From Spancert Require Import Spec Util.Result Util.Lists Util.Polynomial Certificate.Lower.
From Spancert Require Import Lower.Count Lower.Family Lower.Cost Lower.Statement Lower.Derivation.
From Spancert Require Import Lower.Substitution.
Import ListNotations.

Definition ends_in (expected found : ending) : bool :=
  match expected, found with
  | Returned s, Returned t | Tail s, Tail t => family_eqb s t
  | Unfinished, _ => true
  | _, _ => false
  end.

Definition raised (n k : N) : count := ([], k) :: parameter n.

Definition setting (n : N) (value : count) : values := with_count n value unchanged.

(** Checks the statement where the parameter [n] is [value], and returns the cost that it claims
    there. *)
Definition check_case (here : scope) (assumption : hypothesis) (goal : statement)
    (n : N) (value : count) (run : derivation) : result count :=
  let known := known_names goal in
  do chosen <- read_values (scope_system here) (derivation_with run) (unknown_names goal);
  do case <- instantiate_statement (override known (setting n value) chosen) goal;
  do (finish, cost) <- replay here assumption known (statement_call case) run;
  do _ <- ensure (ends_in (statement_end case) finish)
    "the derivation does not end in the result" [];
  do _ <- ensure (any (fun a => is_covered (statement_cost case) (assumed a) (paid_products a))
    cost)
                 "the paid steps do not cover the cost" [];
  Ok (statement_cost case).

Definition check_base (here : scope) (goal : statement) (n : N) (case : N * derivation)
  : result count :=
  let (value, run) := case in
  (if N.eqb value 0 then within "the base" [] else within "the base for %" [value])
    (check_case here None goal n (constant value) run).

Definition check_lemma (here : scope) (l : lemma) (further : list derivation) : result statement :=
  let n := lemma_induction l in
  do call <- read_call (scope_system here) (lemma_call l);
  do finish <- match lemma_result l with
               | Some written =>
                   do t <- read_family (scope_system here) written;
                   Ok (if lemma_tail l then Tail t else Returned t)
               | None => Ok Unfinished
               end;
  let goal := {| statement_measure := scope_measure here; statement_call := call;
                 statement_end := finish; statement_cost := lemma_cost l |} in
  let known := known_names goal in
  do _ <- ensure (all (fun a => has_name a known) (OfNumber n :: count_names (lemma_cost l)))
                 "a parameter is not in the lemma's call" [];
  let bases := lemma_base l :: further in
  let k := length_N bases in
  do _ <- map_each (check_base here goal n) (numbered bases);
  do _ <- within "the step" []
                 (check_case here (Some (goal, Some (n, k))) goal n (raised n k) (lemma_step l));
  Ok goal.
