(** Lower bounds: families of derivations, in the problem or in its relative system. *)

From Coq Require Import Bool List NArith.
From Spancert Require Import Spec Util.Result Util.Lists Terms.System Certificate.Lower Findings.
From Spancert Require Import Lower.Family Lower.Statement Lower.Derivation.
From Spancert Require Import Lower.Induction Lower.Endless Lower.Witness Lower.Doubling.
From Spancert Require Import Lower.Substitution.
From Spancert Require Lower.Confluence Lower.Relative.
Import ListNotations.

(** What earlier steps have established. The latest lemma is the first. *)
Record state := { lemmas : list statement; relative : option system }.

Definition initial : state := {| lemmas := []; relative := None |}.

Definition add_lemma (s : statement) (before : state) : state :=
  {| lemmas := s :: lemmas before; relative := relative before |}.

(** Every step that builds the relative system builds the same, so the first is kept. *)
Definition add_relative (built : system) (before : state) : state :=
  match relative before with
  | Some _ => before
  | None => {| lemmas := lemmas before; relative := Some built |}
  end.

(** The measure of the problem that a witness bounds. *)
Definition bounded_measure (m : counted) : measure :=
  match m with Direct direct => direct | RelativeWork => Span end.

Definition too_weak (proved : lower_bound) : result unit :=
  match proved with
  | AtLeast k => Fault "the derivation proves only the bound %" [degree k]
  | _ => Fault "the derivation proves only the bound exponential" []
  end.

Definition read_start (sys : system) (written : family) : result family :=
  do _ <- ensure (is_uniform written) "the start term has layers or parts that differ" [];
  read_family sys written.

Section Step.
  Variables (sys : system) (function : option symbol).

  (** The system that the measure speaks of. *)
  Definition system_for (before : state) (m : counted) : option system :=
    match m with Direct _ => Some sys | RelativeWork => relative before end.

  Definition scope_for (before : state) (m : counted) : result scope :=
    do counted_in <- require (system_for before m) "no step has built the relative system" [];
    Ok {| scope_system := counted_in; scope_measure := m; scope_lemmas := lemmas before |}.

  (** In the relative system a start symbol is sharp: its number is shifted. *)
  Definition root_shift (m : counted) : N :=
    match m with Direct _ => 0 | RelativeWork => symbol_count sys end.

  Definition is_original (f : symbol) : bool := N.ltb f (symbol_count sys).

  (** The relative system has more constructors, which no start term may hold. *)
  Definition check_start (f : symbol) (ts : list family) : result unit :=
    do _ <- ensure (match function with Some g => N.eqb g f | None => true end)
                   "the start term is not a call of the proof's function" [];
    ensure (is_basic sys f ts && is_original f && all (all_symbols is_original) ts)
           "the family is not a start term of the problem" [].

  (** The lower bound that a witness proves. *)
  Definition witnessed (before : state) (m : counted) (start : family) (run : derivation)
    : result lower_bound :=
    do here <- scope_for before m;
    do first <- read_start (scope_system here) start;
    match start, first with
    | Apply _ written, Apply sharp ts =>
        do proved <- check_witness here sharp ts run;
        do _ <- ensure (N.leb (root_shift m) sharp)
          "the family is not a start term of the problem" [];
        let f := (sharp - root_shift m)%N in
        do _ <- check_family sys (Apply f written);
        do _ <- check_start f ts;
        Ok proved
    | _, _ => Fault "the start term is not basic" []
    end.

  Definition doubled (before : state) (m : measure) (i : inputs) (start : family) (g : growth)
      (run : derivation) : result unit :=
    do here <- scope_for before (Direct m);
    do first <- read_start sys start;
    match start, first with
    | Apply _ _, Apply f ts => do _ <- check_doubling here i f ts g run; check_start f ts
    | _, _ => Fault "the start term is not basic" []
    end.

  Definition with_lemma (before : state) (l : lemma) (further : list derivation) : result state :=
    do here <- scope_for before (lemma_measure l);
    do s <- check_lemma here l further;
    Ok (add_lemma s before).

  Definition apply (before : state) (known : findings) (r : lower_rule) :
    result (state * findings) :=
    match r with
    | Confluence criterion overlaps =>
        do _ <- Confluence.check sys criterion overlaps;
        Ok (before, prove_confluent known)
    | Relative tuples =>
        do _ <- ensure (found_confluent known)
                       "the relative system needs confluence, which no step has shown" [];
        do built <- Relative.build sys tuples;
        Ok (add_relative built before, known)
    | ByInduction l => do after <- with_lemma before l []; Ok (after, known)
    | ByLongerInduction l further => do after <- with_lemma before l further; Ok (after, known)
    | EndlessRun m call round =>
        do here <- scope_for before m;
        do s <- check_endless here call round;
        Ok (add_lemma s before, known)
    | Witness m start bound run =>
        do proved <- witnessed before m start run;
        do _ <- if lower_leb bound proved then Ok tt else too_weak proved;
        Ok (before, prove_lower AnyInputs (bounded_measure m) bound known)
    | DoublingWitness (Direct m) i start g run =>
        do _ <- doubled before m i start g run;
        Ok (before, prove_lower i m (AtLeast g) known)
    | DoublingWitness RelativeWork _ _ _ _ =>
        Fault "a doubling witness is not about the relative system" []
    end.
End Step.
