(** The steps that exhibit derivations, as plain data. *)

From Coq Require Import BinNat.
From Spancert Require Import Spec.

(** A parameter n, or 2^n − 1. *)
Inductive factor := Linear (parameter : N) | Doubling (parameter : N).

(** A sum of products, each with its coefficient. *)
Definition count := list (list factor * N).

(** The symbols that all layers of a [Varied] family share, with one hole. *)
Inductive layer := LayerAny | LayerHole | LayerApply (f : symbol) (arguments : list layer).

(** A term for each choice of normal forms for its variables and naturals for its parameters. *)
Inductive family :=
| Any (x : variable)
| Inert
| Hole
| Apply (f : symbol) (arguments : list family)
| Iterate (context : family) (times : count) (base : family)
(** In the context, the parameter [index] is the number of layers below. *)
| Indexed (index : N) (context : family) (times : count) (base : family)
(** What the value of [x] has at a path of argument numbers. *)
| Part (x : variable) (path : list N)
(** Each [LayerAny] is what that part of [x] has in the same place. *)
| Varied (x : variable) (path : list N) (l : layer) (times : count) (base : family).

(** Values for variables and for parameters, each by ascending number. *)
Record instance := {
  instance_terms : list (variable * family);
  instance_numbers : list (N * count)
}.

Inductive action :=
| Rewrite (call : family) (rule : N)
| Stuck (call : family)
| Leave (call : family) (result : option variable)
| Use (call : family) (back : N) (values : instance) (offset : N).

Record derivation := { derivation_with : instance; derivation_actions : list action }.

(** What a derivation counts: a measure of the problem, or the work of the relative system. *)
Inductive counted := Direct (m : measure) | RelativeWork.

Record lemma := {
  lemma_measure : counted;
  lemma_call : family;
  lemma_result : option family;
  lemma_tail : bool;
  lemma_cost : count;
  lemma_induction : N;
  lemma_base : derivation;
  lemma_step : derivation
}.

Inductive criterion := NonOverlapping | TrivialOverlaps.

Record relative_tuple := { relative_rule : N; relative_left : term; relative_right : term }.

Inductive lower_rule :=
| Confluence (c : criterion) (overlaps : list (N * N))
| Relative (tuples : list relative_tuple)
| ByInduction (l : lemma)
| ByLongerInduction (l : lemma) (further : list derivation) (** The base cases for 1, 2, ... *)
| EndlessRun (m : counted) (call : family) (round : derivation)
| Witness (m : counted) (start : family) (bound : lower_bound) (run : derivation)
| DoublingWitness (m : counted) (i : inputs) (start : family) (g : growth) (run : derivation).
