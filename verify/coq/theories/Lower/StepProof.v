(** Each lower step keeps its lemmas proved, and the findings true. *)

From Coq Require Import Bool List NArith.
From Spancert Require Import Spec Util.Result Util.Lists.
From Spancert Require Import Terms.Evaluation Terms.System Terms.SystemProof.
From Spancert Require Import Certificate.Lower Findings FindingsProof Semantics.Growth.
From Spancert Require Import Lower.Statement Lower.StatementProof.
From Spancert Require Import Lower.Derivation Lower.DerivationProof.
From Spancert Require Import Lower.InductionProof Lower.EndlessProof Lower.Witness.
From Spancert Require Import Lower.WitnessProof Lower.DoublingProof Lower.Step.
From Spancert Require Lower.ConfluenceProof Lower.RelativeProof.
Import ListNotations.

Section Step.
  Variables (sys : system) (function : option symbol).

  Record invariant (now : state) : Prop := {
    each_lemma_proved : forall s, In s (lemmas now) ->
      exists counted_in, system_for sys now (statement_measure s) = Some counted_in /\
                         proved (rules counted_in) (measure_of (statement_measure s)) s;
    relative_built : forall built, relative now = Some built ->
      deterministic (rules sys) /\ exists tuples, Relative.build sys tuples = Ok built
  }.

  Lemma initial_invariant : invariant initial.
  Proof. split; [contradiction | discriminate]. Qed.

  Lemma add_relative_invariant now tuples built : invariant now ->
    deterministic (rules sys) -> Relative.build sys tuples = Ok built ->
    invariant (add_relative built now).
  Proof.
    intros Invariant Deterministic Built. unfold add_relative.
    destruct (relative now) eqn:Earlier; [exact Invariant|]. split.
    - intros s (counted_in & Found & Proved)%(each_lemma_proved _ Invariant). exists counted_in.
      destruct (statement_measure s); simpl in *; [auto | congruence].
    - intros other [= <-]. eauto.
  Qed.

  Lemma add_lemma_invariant now m here s : invariant now -> scope_for sys now m = Ok here ->
    statement_measure s = scope_measure here /\ proved (scope_rules here) (scope_counts here) s ->
    invariant (add_lemma s now).
  Proof.
    intros [Lemmas Built] Scope [Measure Proved]. take Scope as counted_in Found.
    injection Scope as <-.
    split; [|exact Built]. intros other [<-|Earlier]; [|exact (Lemmas _ Earlier)].
    exists counted_in. rewrite Measure. split; [exact Found | exact Proved].
  Qed.

  Hypothesis WellFormed : well_formed sys.

  Lemma scope_for_sound now m here :
    invariant now -> scope_for sys now m = Ok here -> exists D, sound_scope here D.
  Proof.
    intros [Lemmas Built] Scope. take Scope as counted_in Found. injection Scope as <-.
    destruct (common_constant (rules counted_in) (measure_of m)
                (filter (fun s => counted_eqb (statement_measure s) m) (lemmas now)))
                  as (D & Positive & Each).
    { apply Forall_forall. intros s [(same & Same & Proved)%Lemmas <-%counted_eqb_ok]%filter_In.
      congruence. }
    exists D. split; [|exact Positive|]; simpl.
    - destruct m; [injection Found as <-; exact WellFormed|].
      destruct (Built _ Found) as (_ & tuples & Made%RelativeProof.build_well_formed). apply Made.
    - intros s Member Measure. apply (proj1 (Forall_forall _ _) Each), filter_In.
      split; [exact Member|]. rewrite Measure. destruct m as [[]|]; reflexivity.
  Qed.

  Lemma with_lemma_invariant before l further after :
    invariant before -> with_lemma sys before l further = Ok after -> invariant after.
  Proof.
    intros Invariant Added. take Added as here Scope. take Added as s Checked.
    injection Added as <-. destruct (scope_for_sound _ _ _ Invariant Scope) as [D Sound].
    exact (add_lemma_invariant _ _ _ _ Invariant Scope (check_lemma_sound _ _ Sound _ _ _ Checked)).
  Qed.

  Lemma check_start_ok f ts n : check_start sys function f ts = Ok tt ->
    start (rules sys) function (App f (members ts n)) /\
    RelativeProof.original sys (App f (members ts n)).
  Proof.
    intros Checked. take Checked as [] Chosen. apply ensure_ok in Checked.
    rewrite !andb_true_iff in Checked.
    destruct Checked
      as [[Basic%(is_basic_ok _ _ _ n WellFormed) Root] Below%(members_symbols _ _ n)].
    split; [split|].
    - exists f, (members ts n). auto.
    - destruct function as [g|]; [apply N.eqb_eq in Chosen as ->|]; auto.
    - apply RelativeProof.original_app. split; [apply N.ltb_lt, Root|].
      revert Below. apply Forall_impl. intros t Each g Inside. apply N.ltb_lt, Each, Inside.
  Qed.

  Lemma witnessed_sound now m first run bound : invariant now ->
    witnessed sys function now m first run = Ok bound ->
    has_lower (rules sys) function AnyInputs (bounded_measure m) bound.
  Proof.
    intros Invariant Checked. take Checked as here Scope. take Checked as family Read.
    destruct first as [| | |root written| | | |], family as [| | |sharp ts| | | |];
      try discriminate.
    take Checked as best Witness. take Checked as [] Shifted. take Checked as [] Written.
    take Checked as [] Start. injection Checked as <-.
    destruct (scope_for_sound _ _ _ Invariant Scope) as [D Sound].
    refine (check_witness_sound here D sharp ts Sound _ _ _
      (sharp - root_shift sys m)%N _ _ _ _ Witness).
    - intros n. apply check_start_ok, Start.
    - intros n c. take Scope as counted_in Found. injection Scope as <-. destruct m as [direct|].
      + injection Found as <-. simpl. rewrite N.sub_0_r. trivial.
      + destruct (relative_built _ Invariant _ Found) as (Deterministic & tuples & Built).
        intros Costs.
        apply (RelativeProof.build_sound _ _ _ _ _ _ WellFormed Deterministic Built);
          [apply check_start_ok, Start|].
        apply N.leb_le in Shifted. rewrite N.add_comm, N.sub_add by exact Shifted. exact Costs.
  Qed.

  Lemma doubled_sound now m i first g run : invariant now ->
    doubled sys function now m i first g run = Ok tt ->
    has_lower (rules sys) function i m (AtLeast g).
  Proof.
    intros Invariant Checked. take Checked as here Scope. take Checked as family Read.
    destruct first as [| | |root written| | | |], family as [| | |f ts| | | |];
      try discriminate.
    take Checked as [] Doubles. destruct (scope_for_sound _ _ _ Invariant Scope) as [D Sound].
    injection Scope as <-. refine (check_doubling_sound _ D function _ _ _ _ _ Sound _ Doubles).
    intros n. apply check_start_ok, Checked.
  Qed.

  Theorem apply_sound before known r after learned :
    invariant before -> findings_hold (rules sys) function known ->
    apply sys function before known r = Ok (after, learned) ->
    invariant after /\ findings_hold (rules sys) function learned.
  Proof.
    intros Invariant Hold Applied.
    destruct r as [criterion overlaps|tuples|l|l further|m call round|m first bound run
                  |[m|] i first g run];
      unfold apply in Applied.
    - take Applied as [] Checked. injection Applied as <- <-.
      split; [exact Invariant|]. apply (prove_confluent_holds _ _ _ Hold).
      eapply ConfluenceProof.check_sound; eassumption.
    - take Applied as [] Confluent. take Applied as built Built. injection Applied as <- <-.
      split; [|exact Hold].
      apply (add_relative_invariant _ tuples); [exact Invariant | | exact Built].
      exact (found_deterministic _ _ _ Hold Confluent).
    - take Applied as next Added. injection Applied as <- <-. eauto using with_lemma_invariant.
    - take Applied as next Added. injection Applied as <- <-. eauto using with_lemma_invariant.
    - take Applied as here Scope. take Applied as s Checked. injection Applied as <- <-.
      destruct (scope_for_sound _ _ _ Invariant Scope) as [D Sound]. split; [|exact Hold].
      exact (add_lemma_invariant _ _ _ _ Invariant Scope
        (check_endless_sound _ _ Sound _ _ _ Checked)).
    - take Applied as best Witnessed. take Applied as [] Compared. injection Applied as <- <-.
      split; [exact Invariant|]. apply (prove_lower_holds _ _ _ _ _ _ Hold).
      destruct (lower_leb bound best) eqn:Weaker; [|destruct best; discriminate].
      apply (bounded_below_weaken _ _ _ _ _ Weaker).
      exact (witnessed_sound _ _ _ _ _ Invariant Witnessed).
    - take Applied as [] Doubled. injection Applied as <- <-. split; [exact Invariant|].
      exact (prove_lower_holds _ _ _ _ _ _ Hold (doubled_sound _ _ _ _ _ _ Invariant Doubled)).
    - discriminate.
  Qed.
End Step.
