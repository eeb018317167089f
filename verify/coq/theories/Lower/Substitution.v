(** Substitution in families. It applies their equations, so its results can be compared. *)

From Coq Require Import Bool List NArith.
From Spancert Require Import Spec Util.Result Util.Lists Util.Polynomial Terms.System.
From Spancert Require Import Certificate.Lower Lower.Count Lower.Family Lower.Varied.
Import ListNotations.

Record values := { term_for : variable -> family; number_for : N -> count }.

Definition unchanged : values := {| term_for := Any; number_for := parameter |}.

Definition renaming (offset : N) : values :=
  {| term_for := fun x => Any (x + offset)%N; number_for := fun n => parameter (n + offset) |}.

Definition renamed (offset : N) (a : name) : name :=
  match a with OfTerm x => OfTerm (x + offset)%N | OfNumber n => OfNumber (n + offset) end.

(** [σ] for the listed names, and [τ] for all others. *)
Definition override (listed : list name) (σ τ : values) : values := {|
  term_for := fun x => term_for (if has_name (OfTerm x) listed then σ else τ) x;
  number_for := fun n => number_for (if has_name (OfNumber n) listed then σ else τ) n
|}.

Definition value_names (σ : values) (a : name) : list name :=
  match a with OfTerm x => names (term_for σ x) | OfNumber n => count_names (number_for σ n) end.

(** ** Iterations with an index *)

Definition with_count (n : N) (value : count) (σ : values) : values :=
  {| term_for := term_for σ;
     number_for := fun other => if N.eqb other n then value else number_for σ other |}.

(** Whether no value brings a parameter into the context that would become its index there. *)
Definition avoids (σ : values) (i : N) (context : family) : bool :=
  all (fun a => negb (has_name (OfNumber i) (value_names σ a))) (without_index i (names context)).

Section Indexed.
  (** The context, with a count for its index. *)
  Variable context_at : count -> result family.

  Fixpoint add_layers (layers : nat) (below : count) (inner : family) : result family :=
    match layers with
    | O => Ok inner
    | S others =>
        do context <- context_at below;
        do _ <- ensure (is_small context 1 inner) "a family is too deep or too large" [];
        add_layers others (add one below) (plug context inner)
    end.

  (** Writes out as many layers as the constant of the count says, each with its own index. *)
  Definition iterate_indexed (i : N) (avoided : bool) (times : count) (base : family)
    : result family :=
    let (layers, rest) := split_constant times in
    do _ <- ensure (N.leb layers most_layers) "a family is too deep or too large" [];
    do inner <- match rest with
                | [] => Ok base
                | _ =>
                    do _ <- ensure avoided "a value has the parameter %, which is an index" [i];
                    do context <- context_at (parameter i);
                    Ok (Indexed i context rest base)
                end;
    add_layers (N.to_nat layers) rest inner.
End Indexed.

(** ** All families *)

Fixpoint instantiate (σ : values) (t : family) : result family :=
  match t with
  | Any x => Ok (term_for σ x)
  | Inert | Hole => Ok t
  | Apply f ts => do us <- map_each (instantiate σ) ts; Ok (Apply f us)
  | Iterate context times base =>
      do new_times <- instantiate_count (number_for σ) times;
      do new_context <- instantiate σ context;
      do new_base <- instantiate σ base;
      iterate new_context new_times new_base
  | Indexed i context times base =>
      do new_times <- instantiate_count (number_for σ) times;
      do new_base <- instantiate σ base;
      iterate_indexed (fun below => instantiate (with_count i below σ) context)
                      i (avoids σ i context) new_times new_base
  | Part x path => select (term_for σ x) path
  | Varied x path l times base =>
      do source <- select (term_for σ x) path;
      do new_times <- instantiate_count (number_for σ) times;
      do new_base <- instantiate σ base;
      read_layers source l new_times new_base
  end.

(** Every family that a certificate brings passes through here. *)
Definition read_family (sys : system) (t : family) : result family :=
  do _ <- check_family sys t; instantiate unchanged t.
